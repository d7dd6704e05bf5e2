import { type Connection, holds, splitHeld } from './connection'
import { distinct, GROUP_KINDS, kindOf } from './kinds'
import type { Ignored } from './question'
import type { Scope } from './scope'

export interface Entry {
  scope: Scope
  description?: string
}

/** A level 2 protocol that the app uses with each person it deals with (BRC-116 §5). */
export interface PeerProtocol {
  name: string
  description?: string
}

/** What an app asks for ahead of time. Its text is already made plain. */
export interface Declaration {
  name?: string
  icon?: string
  description?: string
  entries: Entry[]
  peerDescription?: string
  peerProtocols: PeerProtocol[]
  /** Where it takes requests to update and delete facts. */
  dataRights?: string
  ignored: Ignored[]
}

export const NO_DECLARATION: Declaration = { entries: [], peerProtocols: [], ignored: [] }

/** The manifest's shape, with every list present. */
type GroupPermissions = Record<string, object | undefined>

export function toGroupPermissions(entries: Entry[]): GroupPermissions {
  const sections = GROUP_KINDS.map((kind) => {
    const written = distinct(entries, ({ scope }) => scope)
      .filter(({ scope }) => kindOf(scope) === kind)
      .map(({ scope, description }) => ({ ...kind.toEntry(scope), description }))
    return [kind.section, kind.single ? written[0] : written]
  })
  return Object.fromEntries(sections)
}

/** What the app holds of what it asked for, and the rest. */
export function report(
  { entries, ignored }: Declaration,
  connection: Connection,
  now: number,
): { granted: GroupPermissions; denied: GroupPermissions; ignored: Ignored[] } {
  const granted: Entry[] = []
  const denied: Entry[] = []
  for (const { scope, description } of entries) {
    const parts = holds(connection, scope, now)
      ? { granted: [scope], denied: [] }
      : splitHeld(connection, scope, now)
    granted.push(...parts.granted.map((part) => ({ scope: part, description })))
    denied.push(...parts.denied.map((part) => ({ scope: part, description })))
  }
  return { granted: toGroupPermissions(granted), denied: toGroupPermissions(denied), ignored }
}
