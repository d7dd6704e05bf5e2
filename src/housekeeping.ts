import type { Host } from './host'
import { DRAFT_KEYS } from './messages/drafts'
import type { PreferenceStore } from './store/preferences'
import type { StoredSession } from './store/stored-session'
import { postpone } from './wallet/postpone'

const UPKEEP_INTERVAL_MS = 60_000

/**
 * Keeps the browser's alarms, rules and drafts in line with the stored session and preferences. These
 * steps follow a change that is already decided, so one that fails is tried again and never reported.
 */
export class Housekeeping {
  /** When to take up again what a change had to leave. */
  retryAt = Infinity

  readonly #host: Host
  readonly #preferences: PreferenceStore
  readonly #stored: StoredSession

  constructor(host: Host, preferences: PreferenceStore, stored: StoredSession) {
    this.#host = host
    this.#preferences = preferences
    this.#stored = stored
  }

  /** Never rejects. If the step fails, all of them are tried again in a while. */
  async finish(step: Promise<unknown>): Promise<void> {
    await step.catch((error: unknown) => {
      postpone(error)
      this.retryAt = this.#host.now() + UPKEEP_INTERVAL_MS
      this.#host.setAlarm('upkeep', this.retryAt).catch(postpone)
    })
  }

  scheduleUpkeep(): Promise<void> {
    return this.finish(this.#host.setAlarm('upkeep', this.#host.now() + UPKEEP_INTERVAL_MS))
  }

  scheduleAutoLock(): Promise<void> {
    const deadline = this.#stored.deadline(this.#preferences.current.autoLockMinutes)
    return this.finish(this.#host.setAlarm('auto-lock', deadline))
  }

  async tellBrowser(isUnlocked: boolean): Promise<void> {
    const host = this.#host
    const { privacySignal, answersForDesktop } = this.#preferences.current
    // An alarm that is set stays, or frequent restarts would put it off for ever.
    const upkeepAt = isUnlocked ? host.now() + UPKEEP_INTERVAL_MS : undefined
    await Promise.all([
      this.finish(host.setAlarm('upkeep', upkeepAt, { unlessSet: true })),
      this.scheduleAutoLock(),
      this.finish(host.setPrivacySignal(privacySignal)),
      this.finish(host.setAnswersForDesktop(answersForDesktop)),
    ])
  }

  /** Unlike the others it may reject, because an erase must not leave a draft behind. */
  async dropDrafts(): Promise<void> {
    const { session } = this.#host
    for (const key of DRAFT_KEYS) {
      if ((await session.get(key)) !== undefined) await session.set(key, undefined)
    }
  }
}
