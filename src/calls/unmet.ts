import { CodedError } from '../messages/errors'
import type { Offer } from '../methods/method'
import type { Need } from '../permissions/scope'
import type { Account } from '../wallet/account'

/**
 * Unwinds a call that has to ask the user. It starts over with the answer, so nothing that it
 * found out or held before the prompt is relied on after it. Never reaches an app.
 */
export class Unmet extends CodedError {
  readonly account: Account
  readonly lacking: Need[]
  readonly offer: Offer | undefined

  constructor(account: Account, lacking: Need[], offer?: Offer) {
    super('ERR_PERMISSION_DENIED', 'The user must be asked.')
    // A stack would keep the attempt's arguments alive for as long as the prompt is open.
    this.stack = undefined
    this.account = account
    this.lacking = lacking
    this.offer = offer
  }
}
