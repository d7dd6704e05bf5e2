import type { App } from '../permissions/app'
import { DamageLog } from './damage'
import type { Database, Preferences } from './database'
import { Lock } from './lock'
import { readPreferences, storedForm } from './read-preferences'
import { type SealedWrite, storeSealed } from './records'

export class PreferenceStore {
  readonly #database: Database
  readonly #lock = new Lock()
  #current: Preferences

  static async load(database: Database): Promise<PreferenceStore> {
    const stored = await database.get('preferences', 'preferences')
    const { preferences, damaged } = readPreferences(stored)
    // The value is not copied, since a released wallet's may hold an API key in the clear.
    if (damaged.length > 0) await new DamageLog(database).note(['preferences', ...damaged], null)
    return new PreferenceStore(database, preferences)
  }

  private constructor(database: Database, current: Preferences) {
    this.#database = database
    this.#current = current
  }

  get current(): Preferences {
    return this.#current
  }

  /** The frames in a blocked site are blocked too, or it would only need another host name. */
  isBlocked({ origin, embedder }: App): boolean {
    return this.#current.blocked.some((blocked) => blocked === origin || blocked === embedder)
  }

  /** For work that stores `next` in a transaction of its own. */
  replaceBy(next: Preferences, work: () => Promise<void>): Promise<void> {
    return this.#lock.run(async () => {
      await work()
      this.#current = next
    })
  }

  /** All or nothing, together with the records `alongside`. */
  update(
    change: (current: Preferences) => Partial<Preferences>,
    alongside: SealedWrite[] = [],
  ): Promise<void> {
    return this.#lock.run(async () => {
      const next = { ...this.#current, ...change(this.#current) }
      const transaction = await this.#database.transaction(['preferences', 'records'], 'readwrite')
      await Promise.all([
        transaction.objectStore('preferences').put(storedForm(next), 'preferences'),
        storeSealed(transaction.objectStore('records'), alongside),
        transaction.done,
      ])
      this.#current = next
    })
  }
}
