/** What the worker shows of the wallet's money. Amounts are in satoshis; text is already plain. */
import type { NetworkName } from '../network/settings'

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
  scan?: ScanView
  /** Why the last round with the network failed, if it did. */
  networkProblem?: string
}

export type ActionStatus = 'unsigned' | 'held' | 'unsent' | 'unconfirmed' | 'confirmed' | 'failed'

export interface HistoryEntry {
  reference: string
  /** Absent until it is signed. */
  txid?: string
  at: number
  /** The origin of the app that made it. Its `description` is then the app's own words. */
  app?: string
  description: string
  /** What it added to the wallet's coins: negative for a payment, fee included. */
  satoshis: number
  /** Of the wallet's own transactions. */
  fee?: number
  status: ActionStatus
  /** Why it failed, or why it is still unsent. */
  reason?: string
}

export interface HistoryPage {
  entries: HistoryEntry[]
  more: boolean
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
