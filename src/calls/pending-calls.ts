import { CodedError } from '../messages/errors'
import { MAX_PENDING_CALLS, MAX_PENDING_CALLS_OF_FRAMES } from '../messages/limits'
import { type App, appKey } from '../permissions/app'
import type { Call } from './call'
import { siteOf } from './intake'

function tooMany(limit: number, source: string): CodedError {
  return new CodedError('ERR_LIMIT_EXCEEDED', `${limit} calls from ${source} are already waiting.`)
}

/** The calls that have no outcome yet, within the limits on their number. */
export class PendingCalls {
  readonly #ofApps = new Map<string, Set<string>>()
  readonly #ofSites = new Map<string, number>()

  of(app: App): string[] {
    return [...(this.#ofApps.get(appKey(app)) ?? [])]
  }

  all(): string[] {
    return [...this.#ofApps.values()].flatMap((ids) => [...ids])
  }

  /** Returns the function that takes the call out again. */
  add({ id, app, delivery }: Call): () => void {
    const [party, site] = [appKey(app), siteOf(app)]
    const ids = this.#ofApps.get(party) ?? new Set()
    // A call that is sent again may already have happened, so it should get as far as its receipt.
    const slack = delivery === 'first' ? 1 : 2
    if (ids.size >= MAX_PENDING_CALLS * slack) throw tooMany(MAX_PENDING_CALLS, 'this app')
    if (ids.size > 0 && (this.#ofSites.get(site) ?? 0) >= MAX_PENDING_CALLS_OF_FRAMES * slack) {
      throw tooMany(MAX_PENDING_CALLS_OF_FRAMES, 'the frames in this site')
    }
    this.#ofApps.set(party, ids.add(id))
    this.#count(site, 1)
    return () => {
      ids.delete(id)
      if (ids.size === 0) this.#ofApps.delete(party)
      this.#count(site, -1)
    }
  }

  #count(site: string, change: number): void {
    const count = (this.#ofSites.get(site) ?? 0) + change
    if (count === 0) this.#ofSites.delete(site)
    else this.#ofSites.set(site, count)
  }
}
