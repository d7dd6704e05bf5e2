import type { App } from '../permissions/app'
import { NO_SIGNAL } from '../privacy/signal'
import type { Database, Preferences } from './database'
import { Lock } from './lock'

export const DEFAULT_PREFERENCES: Preferences = {
  network: { name: 'mainnet' },
  networks: {},
  autoLockMinutes: 15,
  display: { unit: 'satoshis', fiat: false },
  blocked: [],
  privacySignal: NO_SIGNAL,
  answersForDesktop: true,
}

async function read(database: Database): Promise<Preferences> {
  return { ...DEFAULT_PREFERENCES, ...(await database.get('preferences', 'preferences')) }
}

export class PreferenceStore {
  readonly #database: Database
  readonly #lock = new Lock()
  #current: Preferences

  static async load(database: Database): Promise<PreferenceStore> {
    return new PreferenceStore(database, await read(database))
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

  /** For work that writes the preferences in a transaction of its own. */
  replaceBy(work: () => Promise<void>): Promise<void> {
    return this.#lock.run(() =>
      work().finally(async () => {
        this.#current = await read(this.#database)
      }),
    )
  }

  update(change: (current: Preferences) => Partial<Preferences>): Promise<void> {
    return this.#lock.run(async () => {
      const next = { ...this.#current, ...change(this.#current) }
      await this.#database.put('preferences', next, 'preferences')
      this.#current = next
    })
  }
}
