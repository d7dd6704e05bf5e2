import { noting } from '../activity/inbox'
import type { Host } from '../host'
import type { TokenKey } from '../keys/token-key'
import { fetchManifest } from '../manifest/fetch-manifest'
import { readManifest } from '../manifest/read-manifest'
import type { App } from '../permissions/app'
import type { Connection } from '../permissions/connection'
import type { ConnectionStore } from '../permissions/connection-store'
import { Lock } from '../store/lock'
import type { Records, Write } from '../store/records'
import { locked } from '../wallet/account'
import { CLAIMS } from './claims'
import {
  changedIn,
  DATA_REQUESTS,
  type DataRequest,
  newestOf,
  requestKey,
  type Update,
} from './data-requests'
import { type Attempt, postRequest } from './post-request'
import { afterAttempt, attemptEvents, stopEvent } from './request-outcomes'
import { visibleFacts } from './sharing'

/** For so long a confirmed deletion stays on show. */
const KEPT_MS = 30 * 24 * 60 * 60_000
/** Why an update is held back. Stored requests hold these very sentences, and are known by them. */
const BLOCKED = 'You have blocked the app, so it is told nothing new.'
const SUSPENDED = 'The app was restored from a backup, and is told nothing until you let it go on.'

interface Collaborators {
  host: Host
  records: Records
  connections: ConnectionStore
  keyOf: (request: DataRequest) => Promise<TokenKey>
  isBlocked: (app: App) => boolean
}

function isOld({ update, status, triedAt = 0 }: DataRequest, now: number): boolean {
  return update === undefined && status === 'confirmed' && now - triedAt > KEPT_MS
}

/** A grant may have ended while the update waited. */
function stillAllowed(update: Update, connection: Connection | undefined, now: number): Update {
  const claims = CLAIMS.filter((claim) => claim in update.facts)
  return { ...update, facts: connection ? visibleFacts(connection, claims, now) : {} }
}

function removals(requests: DataRequest[]): Write[] {
  return requests.map((request) => ({ key: requestKey(request) }))
}

function failure(reason: string): Attempt {
  return { status: 'failed', reason }
}

/** Sends the stored data requests until each is confirmed. It cannot make an app comply. */
export class DataRights {
  readonly #with: Collaborators
  /** One attempt at a time for each context, so that a slow server holds up no other. */
  readonly #sending = new Map<string, Lock>()
  #sequence = 0
  #stopped = false

  constructor(collaborators: Collaborators) {
    this.#with = collaborators
  }

  /** The newest request of each context. */
  async list(): Promise<DataRequest[]> {
    const stored = await this.#with.records.list<DataRequest>(DATA_REQUESTS)
    const salts = [...new Set(stored.map(({ salt }) => salt))]
    const newest = salts.map((salt) => this.#current(stored.filter((one) => one.salt === salt)))
    return (await Promise.all(newest)).filter((request) => request !== undefined)
  }

  /** Tries all that are due. */
  async send(): Promise<void> {
    const now = this.#with.host.now()
    const due = (await this.list()).filter(
      (request) => (request.dueAt ?? Infinity) <= now || isOld(request, now),
    )
    await Promise.all(due.map(({ salt }) => this.#attempt(salt, false)))
  }

  /** Tries one now, also if it was given up. */
  retry(salt: string): Promise<void> {
    return this.#attempt(salt, true)
  }

  /** An update stays stored, since the next one delivers its changes too, and must name them. */
  forget(salt: string): Promise<void> {
    const { host, records } = this.#with
    return this.#inTurn(salt, async (request, stored) => {
      const isTrying = request.dueAt !== undefined
      const noted = isTrying ? [noting(request, stopEvent(request, true), host.now())] : []
      if (request.update === undefined) return records.write(...removals(stored), ...noted)
      if (!isTrying) return
      const outcome = request.status === 'sent' ? {} : failure('It was not delivered.')
      const value = { ...request, ...outcome, dueAt: undefined }
      await records.write({ key: requestKey(request), value }, ...noted)
    })
  }

  /** What is under way when the wallet locks is tried again after the next unlock. */
  stop(): void {
    this.#stopped = true
  }

  /** An update that was held back is due as soon as the reason for that is gone. */
  async #current(stored: DataRequest[]): Promise<DataRequest | undefined> {
    const request = newestOf(stored)
    if (request?.reason !== BLOCKED && request?.reason !== SUSPENDED) return request
    const reason = this.#holdOn(request, await this.#connectionOf(request))
    return reason ? { ...request, reason } : { ...request, status: 'waiting', reason, dueAt: 0 }
  }

  /** A backup may bring back a connection that the user has ended since. */
  #holdOn({ app, update }: DataRequest, connection: Connection | undefined): string | undefined {
    if (update === undefined) return undefined
    if (this.#with.isBlocked(app)) return BLOCKED
    return connection?.suspended ? SUSPENDED : undefined
  }

  /** Absent once the connection that the request was made for has ended. */
  async #connectionOf({ app, network, salt }: DataRequest): Promise<Connection | undefined> {
    const connection = await this.#with.connections.find(network, app)
    return connection?.sharing?.salt === salt ? connection : undefined
  }

  #attempt(salt: string, forced: boolean): Promise<void> {
    const { host, records } = this.#with
    return this.#inTurn(salt, async (request, stored) => {
      if (isOld(request, host.now())) return records.write(...removals(stored))
      const isDue = forced || (request.dueAt ?? Infinity) <= host.now()
      if (!isDue || request.status === 'confirmed') return
      const { attempt, update = request.update } = await this.#post(request, forced)
      if (this.#stopped) return
      const now = host.now()
      const value = afterAttempt(request, attempt, now)
      const events = attemptEvents(request, { ...value, update })
      await records.write(
        ...removals(stored.slice(0, -1)),
        { key: requestKey(request), value },
        ...events.map((event) => noting(request, event, now)),
      )
      host.changed()
    })
  }

  /** Gives the update as it was sent. */
  async #post(
    stored: DataRequest,
    forced: boolean,
  ): Promise<{ attempt: Attempt } & Pick<DataRequest, 'update'>> {
    const { host, keyOf } = this.#with
    // "Try again" is the user's own word that a restored app may be told.
    const holdOn = (connection: Connection | undefined): string | undefined =>
      this.#holdOn(stored, forced ? undefined : connection)
    const url = holdOn(await this.#connectionOf(stored)) ? stored.url : await this.#urlOf(stored)
    const key = await keyOf(stored)
    // What may be sent is decided after the manifest has come, since its server can delay it.
    const connection = await this.#connectionOf(stored)
    const hold = holdOn(connection)
    if (hold !== undefined) return { attempt: failure(hold) }
    const update = stored.update && stillAllowed(stored.update, connection, host.now())
    if (update !== undefined && changedIn(update).length === 0) {
      return { attempt: failure('Its access ended before it could be told.') }
    }
    const now = host.now()
    // From the clock, so that it still rises after an old backup is restored.
    const sequence = (this.#sequence = Math.max(this.#sequence + 1, now))
    const sender = { key, sequence, now, fetch: this.#fetch }
    return { attempt: await postRequest({ ...stored, url, update }, sender), update }
  }

  /** Every request goes through here, so none leaves once the wallet is locked. */
  readonly #fetch: Host['fetch'] = async (url, init) => {
    if (this.#stopped) throw locked()
    const { fetch } = this.#with.host
    return fetch(url, init)
  }

  /** The first attempt may have failed because the address has moved. */
  async #urlOf({ app: { origin }, url, attempts }: DataRequest): Promise<string> {
    if (attempts === 0) return url
    return fetchManifest(origin, this.#fetch)
      .then((bytes) => readManifest(bytes, origin).dataRights ?? url)
      .catch(() => url)
  }

  async #inTurn(
    salt: string,
    work: (request: DataRequest, stored: DataRequest[]) => Promise<void>,
  ): Promise<void> {
    const lock = this.#sending.get(salt) ?? new Lock()
    this.#sending.set(salt, lock)
    try {
      await lock.run(async () => {
        if (this.#stopped) throw locked()
        const stored = await this.#with.records.list<DataRequest>([...DATA_REQUESTS, salt])
        const request = await this.#current(stored)
        if (request !== undefined) await work(request, stored)
      })
    } finally {
      if (!lock.held) this.#sending.delete(salt)
    }
  }
}
