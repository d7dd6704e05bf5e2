import type { Fact } from '../facts/book'
import type { Claim } from '../facts/claims'
import type { SharedFact } from '../facts/sharing'
import type { AllowanceStatus } from './ledger'
import type { Need, Payment, Scope } from './scope'
import type { Meaning } from './well-known/meanings'
import type { Words } from './words'

/** An entry of a declaration that could not be offered. */
export interface Ignored {
  path: string
  reason: string
}

export interface Item {
  subject: Scope | Need
  words: Words
  /** The app's own words. */
  description?: string
  /** How the checkbox starts. */
  ticked: boolean
  /** Of an allowance: how the amount starts, where that is below what the app asks. */
  amount?: number
  /** Of a fact: the persona's values to choose from. */
  values?: Fact[]
  /** The waiting call fails without it. */
  needed: boolean
  /** The app held it until it ran out, or the user has said no to it or to a part of it. */
  history?: 'expired' | 'declined'
  /** The app did not ask for it. The wallet added it, and it goes on the line of this meaning. */
  addedFor?: Meaning
  /** In a resuming question: the grant that it stands for, which keeps its end. */
  resumes?: { id: string; expiresAt?: number }
  /** Of a certificate: the fields that the app holds already, which no answer takes back. */
  heldFields?: string[]
  /** Of a certificate: the fields that the waiting call fails without. */
  neededFields?: string[]
}

/** A grant that the app has already. */
export interface Held {
  scope: Scope
  words: Words
  expiresAt?: number
}

/** A payment that the wallet has too little for. It is shown, but cannot be allowed. */
export function isUnpayable({ subject }: Pick<Item, 'subject'>): boolean {
  return subject.kind === 'payment' && Boolean(subject.shortfall)
}

/** The routes of BRC-116 §5.5, in the order in which they are tried. */
export type Flow = 'pact' | 'peer' | 'grouped' | 'single'

export interface Question {
  flow: Flow
  /** The persona that the app is connected to, or that "Allow" would connect it to. */
  persona: number
  /** The app is not connected yet, and "Allow" connects it, whatever is ticked. */
  connecting: boolean
  /** The app was restored from a backup. The items are what it held, and "Allow" resumes it. */
  resuming?: true
  /** The persona that it knew before it was disconnected. */
  knew?: number
  /** What the app says of itself and of the whole request. */
  name?: string
  icon?: string
  description?: string
  /** About `description`. */
  warnings: string[]
  /** The other party, in the `pact` and `peer` flows. */
  counterparty?: string
  /** The most serious first. */
  items: Item[]
  held: Held[]
  ignored: Ignored[]
  /** The values that the app sees, or saw until its grant ended, in a question about facts. */
  shared?: Partial<Record<Claim, SharedFact & { ended: boolean }>>
  /** The app takes requests to update and delete, in a question about facts. */
  hasDataRights?: boolean
  /** The limit in force, in a question about money. */
  allowance?: AllowanceStatus
  /** What was spent already and will count against a new limit, in a question about money. */
  spent?: number
  /** A payment that waits for the offered allowance, and has no item of its own. */
  waitingPayment?: Payment
  /** When the app's last limit ran out, in a question about money. */
  limitEndedAt?: number
  /** A monthly limit that a second button gives along with a small payment. */
  suggestedLimit?: number
}
