import type { DataKey } from '../keys/data-key'
import type { RecordKey } from '../store/database'
import { Lock } from '../store/lock'
import { Recent } from '../store/recent'
import type { Records, Write } from '../store/records'
import { type App, appKey } from './app'
import type { Connection } from './connection'

const TABLE = 'connections'
const MAX_CACHED = 200

/** It may throw to refuse, and may add writes that are stored with the connection or not at all. */
export type Change<Before = Connection> = (connection: Before, writes: Write[]) => Before

/** The persona is not in the key, so an app cannot be connected to two. */
export function connectionKey(dataKey: DataKey, network: string, app: App): RecordKey {
  return [TABLE, network, dataKey.blind(appKey(app))]
}

function cacheKey(network: string, app: App): string {
  return JSON.stringify([network, app.origin, app.embedder])
}

/**
 * Every connection. Each change passes through here, one at a time, and reaches memory only once it
 * is stored. So what is in memory is the stored state, not a guess.
 */
export class ConnectionStore {
  readonly #records: Records
  readonly #dataKey: DataKey
  readonly #lock = new Lock()
  readonly #cached = new Recent<string, Connection | undefined>(MAX_CACHED)

  constructor(records: Records, dataKey: DataKey) {
    this.#records = records
    this.#dataKey = dataKey
  }

  /** Names an app for ever, inside sealed values only. */
  idOf(app: App): string {
    return this.#dataKey.stableId(appKey(app))
  }

  /** Names an app in a record's key without revealing its origin. It changes with the data key. */
  keyPartOf(app: App): string {
    return this.#dataKey.blind(appKey(app))
  }

  async find(network: string, app: App): Promise<Connection | undefined> {
    return (
      this.#cached.get(cacheKey(network, app)) ?? this.#lock.run(() => this.#load(network, app))
    )
  }

  /** Of one network, or of all. */
  list(network?: string): Promise<Connection[]> {
    return this.#records.list<Connection>(network === undefined ? [TABLE] : [TABLE, network])
  }

  /** Reads, changes and stores in one step that no other change can enter. Nothing removes it. */
  update(network: string, app: App, change: Change<Connection | undefined>): Promise<void> {
    return this.#lock.run(async () => {
      const writes: Write[] = []
      const before = await this.#load(network, app)
      const after = change(before, writes)
      if (after !== before) writes.push({ key: this.#keyOf(network, app), value: after })
      if (writes.length > 0) await this.#records.write(...writes)
      this.#cached.set(cacheKey(network, app), after)
    })
  }

  /** The same for all connections on all networks, in one write with `alongside`. */
  updateAll(alongside: Write[], change: Change): Promise<void> {
    return this.#lock.run(async () => {
      const writes = [...alongside]
      for (const before of await this.list()) {
        const after = change(before, writes)
        if (after !== before)
          writes.push({ key: this.#keyOf(after.network, after.app), value: after })
      }
      this.#cached.clear()
      await this.#records.write(...writes)
    })
  }

  #keyOf(network: string, app: App): RecordKey {
    return connectionKey(this.#dataKey, network, app)
  }

  async #load(network: string, app: App): Promise<Connection | undefined> {
    const key = cacheKey(network, app)
    if (!this.#cached.has(key)) {
      this.#cached.set(key, await this.#records.get<Connection>(this.#keyOf(network, app)))
    }
    return this.#cached.get(key)
  }
}
