/** What the wallet offers beside a question's own items, so that one prompt covers a whole purpose. */
import { type Connection, holds, wasDeclined } from './connection'
import type { PeerProtocol } from './declaration'
import { covers, distinct, isScope } from './kinds'
import type { Item } from './question'
import type { Scope } from './scope'
import type { Meaning } from './well-known/meanings'
import { PURPOSES } from './well-known/purposes'

export interface Addition {
  scope: Scope
  purpose: Meaning
}

/** An item that is warned of, or that the user has refused before, brings nothing along. */
export function additionsTo(
  items: Item[],
  peerProtocols: PeerProtocol[],
  connection: Connection,
  now: number,
): Addition[] {
  const includes = (some: Item[], scope: Scope): boolean =>
    some.some(({ subject }) => isScope(subject) && covers(subject, scope))
  const welcome = items.filter((item) => item.ticked && item.history !== 'declined')
  const additions = PURPOSES.filter(
    ({ signs, peerProtocol }) =>
      signs.some((scope) => includes(welcome, scope)) ||
      peerProtocols.some(({ name }) => name === peerProtocol),
  ).flatMap(({ signs, rest, meaning }) =>
    [...signs, ...rest].map((scope) => ({ scope, purpose: meaning })),
  )
  return distinct(additions, ({ scope }) => scope).filter(
    ({ scope }) =>
      !includes(items, scope) &&
      !holds(connection, scope, now) &&
      !wasDeclined(connection, scope, now),
  )
}
