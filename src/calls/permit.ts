import { CodedError, denied } from '../messages/errors'
import type { Offer } from '../methods/method'
import { type Connection, isConnected } from '../permissions/connection'
import { covers, isScope } from '../permissions/kinds'
import { nameForApp } from '../permissions/need-words'
import { tooLittle, unmetNeeds } from '../permissions/needs'
import { isUnpayable } from '../permissions/question'
import type { Need, Scope } from '../permissions/scope'
import { type Account, locked } from '../wallet/account'
import type { Verdict } from './rulings'
import { Unmet } from './unmet'

/** The one place where an attempt at a call is let through, stopped, or sent to the user. */
export class Permit {
  readonly #account: Account
  readonly #verdict: () => Verdict
  readonly #onPass: () => void
  #passed: { connection: Connection; needs: Need[] } | undefined

  constructor(account: Account, verdict: () => Verdict, onPass: () => void) {
    this.#account = account
    this.#verdict = verdict
    this.#onPass = onPass
  }

  check(connection: Connection, needs: Need[], now: number): void {
    if (this.#account.isClosed) throw locked()
    const lacking = this.#lacking(connection, needs, now)
    if (connection.suspended) throw new Unmet(this.#account, needs)
    if (lacking.length > 0 || !isConnected(connection)) throw new Unmet(this.#account, lacking)
    this.#passed = { connection, needs }
    this.#account.activity.noteUse(connection, needs, now)
    this.#onPass()
  }

  offer(connection: Connection, offer: Offer, now: number): void {
    const entries = offer.entries.filter(({ scope }) => !this.#wasAnswered(scope))
    const { needs = [] } = offer
    if (!connection.suspended && (entries.length > 0 || !isConnected(connection))) {
      throw new Unmet(this.#account, this.#lacking(connection, needs, now), { ...offer, entries })
    }
    this.check(connection, needs, now)
  }

  /** A method that forgot its check fails, instead of acting or answering unchecked. */
  assertPassed(): void {
    if (!this.#passed) throw new CodedError('WERR_INTERNAL', 'The call was never checked.')
  }

  /** For a result that is about to leave: the user may have locked or revoked while it was made. */
  checkAgain(connection: Connection, now: number): void {
    this.assertPassed()
    if (this.#account.isClosed || connection !== this.#passed?.connection) {
      this.check(connection, this.#passed?.needs ?? [], now)
    }
  }

  /** Throws if the user has already said no, to the call or to one of these. */
  #lacking(connection: Connection, needs: Need[], now: number): Need[] {
    const { denial, approvals, isShort } = this.#verdict()
    if (denial !== undefined) throw denied(denial)
    const lacking = unmetNeeds(connection, needs, approvals, now)
    const refused = lacking.find((need) => isScope(need) && this.#wasAnswered(need))
    if (refused !== undefined) throw denied(`The user did not allow ${nameForApp(refused)}.`)
    if (isShort && lacking.some((subject) => isUnpayable({ subject }))) throw tooLittle()
    return lacking
  }

  #wasAnswered(scope: Scope): boolean {
    return this.#verdict().answered.some((answered) => covers(answered, scope))
  }
}
