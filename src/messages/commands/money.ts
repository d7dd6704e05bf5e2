import { z } from 'zod'
import { NETWORK_NAMES } from '../../network/settings'
import type {
  HistoryEntry,
  HistoryPage,
  Hold,
  HomeView,
  PaymentReview,
  ReceiveView,
} from '../money-views'
import { nothing, personaIndex, satoshis } from '../schemas'

const unit = z.enum(['satoshis', 'bsv'])

export const moneyCommands = {
  home: nothing,
  /** Newest first. The rows whose keys are `known` are not read. */
  history: z.object({
    offset: z.int().min(0),
    limit: z.int().min(1),
    known: z.array(z.string()).optional(),
  }),
  /** One row of History, of any persona. */
  payment: z.object({ persona: personaIndex, txid: z.string() }),
  holds: nothing,
  /** Asks the network now what it would otherwise be asked within a minute. */
  refresh: nothing,
  /** Checks every coin against the network, and looks for coins on all keys and personas. */
  rescan: nothing,
  getTestCoins: nothing,
  /** Of the persona on show, unless another is named. */
  receive: z.object({ persona: personaIndex.optional() }),
  nextAddress: nothing,
  /** `to` is an address or a `bitcoin:` link, and `amount` is as typed. Holds no coins. */
  reviewPayment: z.object({ to: z.string(), amount: z.string(), unit, all: z.boolean() }),
  /** Takes the review as it was given. Sending the same review twice pays once. */
  sendPayment: z.object({
    id: z.uuid(),
    persona: personaIndex,
    network: z.enum(NETWORK_NAMES),
    address: z.string(),
    satoshis: satoshis.positive(),
    total: satoshis,
    all: z.boolean(),
    note: z.string().max(300).optional(),
  }),
  /** Gives up an action that is not signed or not sent, and frees its coins. */
  cancelAction: z.object({ reference: z.string() }),
  /** Spends a coin of a cancelled payment back to the wallet, for at most `fee`. */
  voidPayment: z.object({ reference: z.string(), fee: satoshis }),
  /** Sends a payment that a restored backup held as unsent. */
  sendRestored: z.object({ txid: z.string() }),
  setDisplay: z.object({ unit, fiat: z.boolean() }),
  /** US dollars for one BSV. */
  exchangeRate: nothing,
}

export interface MoneyResults {
  home: HomeView
  history: HistoryPage
  payment: { entry?: HistoryEntry }
  holds: Hold[]
  refresh: { isUpToDate: boolean }
  receive: ReceiveView
  reviewPayment: PaymentReview
  sendPayment: { txid: string; status: 'sent' | 'waiting' }
  exchangeRate: number
}
