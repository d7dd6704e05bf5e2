import { CodedError } from '../messages/errors'
import type { Place } from '../store/engines'
import { type App, isSameApp } from './app'
import { type Connection, newConnection } from './connection'
import type { Change, ConnectionStore } from './connection-store'

/** The connections as one account sees them: an app on another persona is a stranger. */
export class Connections {
  readonly #store: ConnectionStore
  readonly #place: Place

  constructor(store: ConnectionStore, place: Place) {
    this.#store = store
    this.#place = place
  }

  idOf(app: App): string {
    return this.#store.idOf(app)
  }

  keyPartOf(app: App): string {
    return this.#store.keyPartOf(app)
  }

  async get(app: App): Promise<Connection> {
    return this.#own(await this.#store.find(this.#place.network, app), app)
  }

  async list(): Promise<Connection[]> {
    const all = await this.#store.list(this.#place.network)
    return all.filter(({ persona }) => persona === this.#place.persona)
  }

  /** Those of every persona on this network, by the ID that labels their actions. */
  async byId(): Promise<Map<string, Connection>> {
    const all = await this.#store.list(this.#place.network)
    return new Map(all.map((connection) => [this.idOf(connection.app), connection]))
  }

  async othersThan(app: App): Promise<Connection[]> {
    return (await this.list()).filter((other) => !isSameApp(other.app, app))
  }

  /** Reads, changes and stores in one step that no other change can enter. */
  update(app: App, change: Change): Promise<void> {
    return this.#store.update(this.#place.network, app, (stored, writes) => {
      const before = this.#own(stored, app)
      const after = change(before, writes)
      if (after === before) return stored
      if (stored === undefined || stored === before) return after
      throw new CodedError('ERR_INTERRUPTED', 'The app was moved to another persona meanwhile.')
    })
  }

  #own(stored: Connection | undefined, app: App): Connection {
    return stored?.persona === this.#place.persona ? stored : newConnection(app, this.#place)
  }
}
