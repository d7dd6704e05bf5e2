import type { Host } from '../host'
import { codeOf, messageOf } from '../messages/errors'
import { plainText } from '../messages/plain-text'
import type { Account } from '../wallet/account'
import { postpone } from '../wallet/postpone'
import { followReorganisation } from './reorganisation'
import { sweep } from './sweep'

/** Long enough for payments that come together to be swept together. */
const SOON_MS = 3000

/** The work that no call waits for. All of it is stored, so any round takes up where one stopped. */
export class Upkeep {
  /** Why the last round could not finish. */
  problem: string | undefined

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
    let problem: string | undefined
    const steps = [
      () => side.catchUp(),
      () => followReorganisation(account),
      () => outbox.follow(),
      () => finder.run(now()),
      () => sweep(account, now()),
    ]
    for (const step of steps) {
      try {
        await step()
      } catch (error) {
        if (codeOf(error) === 'ERR_LOCKED') return
        postpone(error)
        problem ??= plainText(messageOf(error))
      }
    }
    this.problem = problem
    this.#host.changed()
  }
}
