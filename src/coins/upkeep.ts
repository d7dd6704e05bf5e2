import type { Host } from '../host'
import { codeOf } from '../messages/errors'
import { explainOutage, type Trouble } from '../messages/trouble'
import type { Account } from '../wallet/account'
import { MINED, SPENT_ELSEWHERE, UNDATED, UNMINED, UNTRACED } from '../wallet/history-lists'
import { COINS, DUST, HELD_COINS } from '../wallet/lists'
import { postpone } from '../wallet/postpone'
import { completeHistory } from './dating'
import { followReorganisation } from './reorganisation'
import { sweep } from './sweep'
import { renewAncestors } from './unprove'

/** Whatever a round does to coins or to History changes the total of one of these. */
const WATCHED = [COINS, DUST, HELD_COINS, MINED, UNMINED, SPENT_ELSEWHERE, UNDATED, UNTRACED]

/** Long enough for payments that come together to be swept together. */
const SOON_MS = 3000

/** The work that no call waits for. All of it is stored, so any round takes up where one stopped. */
export class Upkeep {
  /** Why the last round could not finish. */
  problem: Trouble | undefined

  readonly #account: Account
  readonly #host: Host
  #running: Promise<void> | undefined
  #next: Promise<void> | undefined
  #isDueSoon = false

  constructor(account: Account, host: Host) {
    this.#account = account
    this.#host = host
  }

  /** Resolves after a round that began after this call. Never rejects. */
  run(): Promise<void> {
    if (this.#running === undefined) {
      this.#running = this.#round().finally(() => (this.#running = undefined))
      return this.#running
    }
    this.#next ??= this.#running.then(() => {
      this.#next = undefined
      return this.run()
    })
    return this.#next
  }

  soon(): void {
    if (this.#isDueSoon) return
    this.#isDueSoon = true
    this.#host.setAlarm('upkeep', this.#host.now() + SOON_MS).catch(postpone)
  }

  async #round(): Promise<void> {
    const account = this.#account
    const { now } = this.#host
    this.#isDueSoon = false
    const side = await account.loadEngineSide()
    const { outbox, finder } = side
    const before = await this.#summary()
    let problem: Trouble | undefined
    let wasReorganised = false
    const steps = [
      () => side.catchUp(),
      async () => (wasReorganised = await followReorganisation(account)),
      () => renewAncestors(account),
      () => outbox.follow(),
      () => finder.run(now()),
      () => sweep(account, now()),
      () => completeHistory(account),
    ]
    for (const step of steps) {
      try {
        await step()
      } catch (error) {
        if (codeOf(error) === 'ERR_LOCKED') return
        postpone(error)
        problem ??= explainOutage(error)
      }
    }
    this.problem = problem
    // Open pages read all that they show anew, so a round that found nothing does not disturb them.
    const isSame = before !== undefined && before === (await this.#summary())
    if (wasReorganised || !isSame) this.#host.changed()
  }

  /** Nothing, if it cannot be read. The round's steps then meet the same error, and report it. */
  #summary(): Promise<string | undefined> {
    return this.#account
      .withEngine(async ({ storage }) => {
        const { keychain } = await this.#account.loadEngineSide()
        const totals = await Promise.all(WATCHED.map((list) => storage.lists.total(list)))
        const { anchor: _, ...state } = await keychain.state()
        return JSON.stringify([totals, state, this.problem])
      })
      .catch(() => undefined)
  }
}
