/** What the user has told one app, and pure functions over it. */
import type { Sharing } from '../facts/sharing'
import type { Selection } from '../messages/commands/apps'
import type { Place } from '../store/engines'
import type { App } from './app'
import { covers, kindOf } from './kinds'
import {
  type AllowanceStatus,
  allowanceStatus,
  EMPTY_LEDGER,
  type Ledger,
  openPeriod,
} from './ledger'
import type { OneOffs } from './one-offs'
import type { Need, Scope } from './scope'

export interface Grant {
  id: string
  scope: Scope
  description?: string
  grantedAt: number
  /** To the minute. Absent until a call has relied on it. */
  usedAt?: number
  /** An expired grant is kept, so that asking again can be shown as a renewal. */
  expiresAt?: number
  /** The wallet or the user proposed it, and the app never asked for it. */
  unasked?: true
}

/** Something that the user left out, wholly or in part, or took back. It is not offered again. */
interface Declined {
  scope: Scope
  description?: string
  /** A partial no ends with the grant that it narrowed. */
  expiresAt?: number
  /** What the user did not say no to: parts that the app held, or an item that was never ticked. */
  spared?: Scope[]
}

export interface Connection extends Place {
  app: App
  /** What the app calls itself. */
  name?: string
  /** Absent while the user has only ever said no. */
  connectedAt?: number
  /**
   * Random, and new after each connection and each block. An unfinished action lasts only as long as
   * the epoch that it was made in. Absent from the connections of version 0.1.0.
   */
  epoch?: string
  /** It was restored from a backup, and its grants count again once the user has resumed it. */
  suspended?: true
  /** The persona that it was connected to when the user last disconnected it. */
  knew?: number
  grants: Grant[]
  declined: Declined[]
  ledger: Ledger
  /** Absent until facts are granted or asked for. */
  sharing?: Sharing
  /** Absent until the user has been asked about one. */
  oneOffs?: OneOffs
}

/** An app that keeps asking for new things must not grow its record without end. */
const MAX_DECLINED = 1000

export function newConnection(app: App, place: Place): Connection {
  return { ...place, app, grants: [], declined: [], ledger: EMPTY_LEDGER }
}

export function isConnected(connection: Connection): boolean {
  return connection.connectedAt !== undefined
}

/** Whether the app's calls can go ahead with no prompt about the connection itself. */
export function isActive(connection: Connection): boolean {
  return isConnected(connection) && !connection.suspended
}

export function connect(connection: Connection, now: number): Connection {
  return isConnected(connection) ? connection : newEpoch({ ...connection, connectedAt: now })
}

export function newEpoch(connection: Connection): Connection {
  return { ...connection, epoch: crypto.randomUUID() }
}

export function isLive({ expiresAt }: { expiresAt?: number }, now: number): boolean {
  return expiresAt === undefined || now < expiresAt
}

export function liveScopes({ grants }: Connection, now: number): Scope[] {
  return grants.filter((grant) => isLive(grant, now)).map(({ scope }) => scope)
}

/** A level 0 protocol has no grant of its own. */
export function comesWithConnection(subject: Scope | Need): boolean {
  return subject.kind === 'protocol' && subject.level === 0
}

export function holds(connection: Connection, scope: Scope, now: number): boolean {
  if (comesWithConnection(scope)) return isConnected(connection)
  return connection.grants.some((grant) => covers(grant.scope, scope) && isLive(grant, now))
}

export function wasDeclined({ declined }: Connection, scope: Scope, now: number): boolean {
  return declined.some((entry) => covers(entry.scope, scope) && isLive(entry, now))
}

/** Narrower than `wasDeclined`: the user is never told of a no that they did not give. */
export function saidNoTo({ declined }: Connection, scope: Scope, now: number): boolean {
  return declined.some(
    (entry) =>
      covers(entry.scope, scope) &&
      isLive(entry, now) &&
      !entry.spared?.some((part) => covers(part, scope)),
  )
}

/** Of a scope that the app does not hold whole: the parts that it holds, and the rest. */
export function splitHeld(
  connection: Connection,
  scope: Scope,
  now: number,
): { granted: Scope[]; denied: Scope[] } {
  const held = liveScopes(connection, now).filter(({ kind }) => kind === scope.kind)
  return kindOf(scope).split?.(scope, held) ?? { granted: [], denied: [scope] }
}

/** Whether a grant of `scope` takes the place of `old`. */
export function replaces(scope: Scope, old: Scope): boolean {
  return kindOf(scope).single ? scope.kind === old.kind : covers(scope, old)
}

export function allowanceOf(connection: Connection, now: number): AllowanceStatus | undefined {
  const scope = liveScopes(connection, now).find((held) => held.kind === 'spending')
  return scope && allowanceStatus(connection.ledger, scope.amount, now)
}

export function grant(
  connection: Connection,
  given: Pick<Grant, 'scope' | 'description' | 'unasked'>,
  lifetime: number | undefined,
  now: number,
): Connection {
  const { scope } = given
  const duration = scope.kind === 'spending' ? scope.duration : undefined
  const seconds = Math.min(lifetime ?? Infinity, duration ?? Infinity)
  const expiresAt = seconds === Infinity ? undefined : now + seconds * 1000
  const { grants, declined, ledger } = connection
  // A wider grant for a while must not cut short a narrower one that was given for longer.
  const stays = (old: Grant): boolean =>
    !replaces(scope, old.scope) ||
    (!kindOf(scope).single && (old.expiresAt ?? Infinity) > (expiresAt ?? Infinity))
  // A grant that follows another without a gap keeps its ID, and so the actions that rely on it.
  const id = grants.find((old) => !stays(old) && isLive(old, now))?.id ?? crypto.randomUUID()
  const granted: Grant = { id, ...given, grantedAt: now, expiresAt }
  return {
    ...connection,
    grants: [...grants.filter(stays), granted],
    declined: declined.filter((old) => !covers(scope, old.scope)),
    ledger: scope.kind === 'spending' ? openPeriod(ledger, duration && seconds, now) : ledger,
  }
}

export function decline(connection: Connection, entry: Declined): Connection {
  const others = connection.declined.filter(({ scope }) => !covers(entry.scope, scope))
  return { ...connection, declined: [...others, entry].slice(-MAX_DECLINED) }
}

/** A limit that the user sets in a prompt. It is monthly, and ends as that prompt says. */
export function grantLimit(
  connection: Connection,
  amount: number,
  lifetime: number | undefined,
  now: number,
): Connection {
  const old = connection.grants.find(({ scope }) => scope.kind === 'spending')
  const unasked = old === undefined || old.unasked
  return grant(connection, { scope: { kind: 'spending', amount }, unasked }, lifetime, now)
}

/** Changes the allowance in force, and keeps its period and its end. Without one, it is monthly. */
export function setLimit(connection: Connection, amount: number, now: number): Connection {
  const current = connection.grants.find((old) => old.scope.kind === 'spending' && isLive(old, now))
  if (current === undefined) return grantLimit(connection, amount, undefined, now)
  const { expiresAt } = current
  const changed = { ...current, scope: { ...current.scope, amount } }
  const grants = connection.grants.map((old) => (old === current ? changed : old))
  // Lowering is a partial no, or the app's declaration would count as never answered.
  const lowered = !covers(changed.scope, current.scope)
  const next = { ...connection, grants }
  return lowered && !wasDeclined(next, current.scope, now)
    ? decline(next, { scope: current.scope, description: current.description, expiresAt })
    : next
}

export function counterpartyOf(scope: Scope): string | undefined {
  if ('verifier' in scope) return scope.verifier
  return 'counterparty' in scope ? scope.counterparty : undefined
}

function isSelected({ id, scope }: Grant, selection: Selection): boolean {
  if ('grantId' in selection) return id === selection.grantId
  if ('grantIds' in selection) return selection.grantIds.includes(id)
  if ('kind' in selection) return scope.kind === selection.kind
  return counterpartyOf(scope) === selection.counterparty
}

export function revoke(connection: Connection, selection: Selection): Connection {
  const revoked = connection.grants.filter((held) => isSelected(held, selection))
  const grants = connection.grants.filter((held) => !revoked.includes(held))
  return revoked.reduce((next, { scope, description }) => decline(next, { scope, description }), {
    ...connection,
    grants,
  })
}
