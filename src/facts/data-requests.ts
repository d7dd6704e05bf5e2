/** The stored requests to update or delete what an app was given (smartwallets §6.2). */
import type { Updated } from '../activity/events'
import { noting } from '../activity/inbox'
import type { App } from '../permissions/app'
import type { Connection } from '../permissions/connection'
import type { RecordKey } from '../store/database'
import type { Place } from '../store/engines'
import type { Entry, Write } from '../store/records'
import { CLAIMS, type Claim, type FactValues, isSameValue } from './claims'
import { type Sharing, visibleFacts, withoutOrphans } from './sharing'

export const DATA_REQUESTS: RecordKey = ['data requests']

/** The whole of what the app should hold, so that a later update makes an earlier one needless. */
export interface Update {
  facts: FactValues
  removed: Claim[]
  /** The claims that are news to the app. Release 0.1.0 did not note them. */
  changed?: Claim[]
}

export interface DataRequest extends Place {
  version: 1
  app: App
  salt: string
  /** Counts up for each context. Only the highest is sent. */
  number: number
  url: string
  /** Absent in a request to delete. */
  update?: Update
  madeAt: number
  /** `sent`: the app's server has taken it, and has not said that it is done. */
  status: 'waiting' | 'sent' | 'confirmed' | 'failed'
  attempts: number
  triedAt?: number
  /** Absent once it is confirmed or given up. */
  dueAt?: number
  /** Why it failed. */
  reason?: string
}

export function requestKey({ salt, number }: Pick<DataRequest, 'salt' | 'number'>): RecordKey {
  return [...DATA_REQUESTS, salt, number]
}

/** The claims that an update is about, among those that it carries. */
export function changedIn({ facts, removed, changed = CLAIMS }: Update): Claim[] {
  return changed.filter((claim) => claim in facts || removed.includes(claim))
}

export function updatedIn(update: Update, request: number): Updated {
  const fields = changedIn(update)
  return { fields, removed: update.removed.filter((claim) => fields.includes(claim)), request }
}

/** The newest of a context's requests. It also brings the changes that earlier ones did not deliver. */
export function newestOf(stored: DataRequest[]): DataRequest | undefined {
  const request = stored.at(-1)
  if (request?.update === undefined) return request
  const news = stored.flatMap((one) =>
    one.update && (one === request || one.status !== 'confirmed') ? changedIn(one.update) : [],
  )
  const changed = CLAIMS.filter((claim) => news.includes(claim))
  return { ...request, update: { ...request.update, changed } }
}

function requestWrites(connection: Connection, update: Update | undefined, now: number): Write[] {
  const { app, persona, network, sharing } = connection
  if (sharing?.dataRights === undefined) return []
  const request: DataRequest = {
    version: 1,
    app,
    persona,
    network,
    salt: sharing.salt,
    number: sharing.requests,
    url: sharing.dataRights,
    update,
    madeAt: now,
    status: 'waiting',
    attempts: 0,
    dueAt: now,
  }
  const queued = update
    ? { type: 'update queued' as const, ...updatedIn(update, request.number) }
    : { type: 'deletion asked' as const }
  return [{ key: requestKey(request), value: request }, noting(connection, queued, now)]
}

function updateFor(connection: Connection, { told, facts }: Sharing, now: number): Update {
  const removed = told.filter((claim) => facts[claim] === undefined)
  return { facts: visibleFacts(connection, told, now), removed }
}

/** The connection to store after a change. If the app should hear of it, adds the request. */
export function announcing(
  before: Connection,
  changed: Connection,
  writes: Write[],
  now: number,
): Connection {
  const after = withoutOrphans(changed)
  const { sharing } = after
  if (sharing === undefined || before.sharing === undefined) return after
  const update = updateFor(after, sharing, now)
  const old = updateFor(before, before.sharing, now)
  const news = CLAIMS.filter(
    (claim) =>
      !isSameValue(update.facts[claim], old.facts[claim]) ||
      update.removed.includes(claim) !== old.removed.includes(claim),
  )
  if (news.length === 0) return after
  writes.push(...requestWrites(after, { ...update, changed: news }, now))
  return { ...after, sharing: { ...sharing, requests: sharing.requests + 1 } }
}

/** To be stored with the end of a connection. */
export function deletionWrites(connection: Connection, now: number): Write[] {
  return requestWrites(connection, undefined, now)
}

/** For a backup. By the time that it is restored, the app may have newer values, or be gone. */
export function paused({ key, value }: Entry): Entry {
  // A record's table says what it holds.
  const request = key[0] === DATA_REQUESTS[0] ? (value as DataRequest) : undefined
  if (request?.update === undefined || request.status === 'confirmed') return { key, value }
  const reason = 'It comes from a backup, and may be out of date.'
  return { key, value: { ...request, status: 'failed', reason, dueAt: undefined } }
}
