/** What the worker shows of the wallet's money. Amounts are in satoshis; text is already plain. */
import type { NetworkName } from '../network/settings'
import type { Trouble } from './trouble'

export type Unit = 'satoshis' | 'bsv'

export interface Display {
  unit: Unit
  /** Also show values in US dollars, which asks WhatsOnChain for the rate. */
  fiat: boolean
}

export interface Pending {
  count: number
  satoshis: number
}

export interface ScanView {
  /** `checking`: whether stored coins are still unspent. `searching`: for coins on the phrase's keys. */
  stage: 'checking' | 'searching'
  done: number
  /** Grows while searching, each time a used key turns up. */
  total: number
}

export interface HomeView {
  /** Absent while a restore checks and searches. */
  balance?: number
  /** A restore's search is not finished, so there may be more. */
  partial: boolean
  /** The part of the balance that can pay for something now. */
  spendable: number
  identityKey: string
  /** Payments to the wallet that wait for a block. Not in the balance yet. */
  incoming: Pending
  /** Payments that the network has not taken yet. The wallet keeps trying. Out of the balance. */
  unsent: Pending
  /** Payments that the network has, and that wait for a block. */
  unconfirmed: Pending
  /** Payments to the wallet that the network has, and that wait for a block. In the balance. */
  arrived: Pending
  /** Payments to the wallet that the network has lost or not taken. Not in the balance. */
  doubtful: Pending
  /** Apps' actions that are not signed or not sent. `satoshis` of the balance wait behind them. */
  held: Pending
  /** Payments from a restored backup that the network lacks, and that wait for the user. */
  restored: HistoryEntry[]
  /** Coins that are too small to pay their own fee. In the balance. */
  dust: Pending
  /** Outputs of one satoshi, which may be tokens. In History, but not in the balance. */
  single: Pending
  /** The phrase was made by this wallet, so History is whole. */
  isNew: boolean
  scan?: ScanView
  /** Why the last round with the network failed, if it did. */
  networkProblem?: Trouble
}

export type ActionStatus =
  'unsigned' | 'held' | 'restored' | 'unsent' | 'unconfirmed' | 'confirmed' | 'failed'

/** Whether a failed payment can still be sent by whoever holds it, and what can be done. */
export type Voiding =
  | { state: 'possible'; fee: number }
  | { state: 'done' | 'under way' | 'no coins' | 'coins held' | 'with its parent' | 'unaffordable' }

export interface HistoryEntry {
  reference: string
  /** Absent until it is signed. */
  txid?: string
  /** The time of its block, where it has one. */
  at: number
  /** The origin of the app that made it. Its `description` is then the app's own words. */
  app?: string
  description: string
  /** What it added to the wallet's coins: negative for a payment, fee included. */
  satoshis: number
  /** The part of that in outputs of one satoshi. */
  single: number
  /** The part of a payment to the wallet that is in coins too small to spend. */
  dust: number
  /** Of the wallet's own transactions. */
  fee?: number
  status: ActionStatus
  /** Why it failed, why it is still unsent, or why it was paid after all. */
  reason?: string
  /** The reason as a service gave it. */
  detail?: string
  voiding?: Voiding
}

export interface HistoryPage {
  /** One for each row, in order. A row gets a new key when it moves, fails or comes back. */
  keys: string[]
  /** Those rows whose keys the caller did not name as known. */
  entries: (HistoryEntry & { key: string })[]
  more: boolean
}

/** An app's unfinished actions of one kind, which keep coins from the user. */
export interface Hold {
  app?: string
  isSigned: boolean
  /** Newest first. */
  references: string[]
  /** What they would pay. */
  pays: number
  /** What cancelling them frees. */
  holds: number
}

export interface ReceiveView {
  /** Never paid before. It changes by itself once a payment to it is seen. */
  address: string
  /** False when so many addresses are unused that a restore could miss a further one. */
  hasNext: boolean
}

export interface PaymentReview {
  id: string
  /** The one that pays. */
  persona: number
  /** The network that it was reviewed on, and the only one that it is sent on. */
  network: NetworkName
  /** The user's other persona that the address belongs to. Paying it links the two. */
  linksTo?: number
  address: string
  satoshis: number
  fee: number
  total: number
  all: boolean
  /** From a `bitcoin:` link, so the words of whoever made it. */
  note?: string
}
