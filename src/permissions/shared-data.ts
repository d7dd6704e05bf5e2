/** Data that another connected app uses is not an app's own, and its words must not say so. */
import { type Connection, holds } from './connection'
import type { BasketScope } from './kinds/basket'
import type { ProtocolScope } from './kinds/protocol'
import { wordsFor } from './need-words'
import type { Need, Scope } from './scope'
import type { Words } from './words'

/** A protocol or basket that is not well known, which any other app may also have named. */
export function isNamedByApp(
  subject: Scope | Need,
  { meaning }: Words,
): subject is ProtocolScope | BasketScope {
  const hasName = subject.kind === 'protocol' || subject.kind === 'basket'
  return hasName && (meaning === 'own' || meaning === 'peers')
}

/** `others` are the persona's other connections. `endsAt` is when the grant ends, if there is one. */
export function wordsAmong(
  others: Connection[],
  subject: Scope | Need,
  now: number,
  endsAt?: number,
): Words {
  const words = wordsFor(subject, now, endsAt)
  if (!isNamedByApp(subject, words)) return words
  const sharer = others.find((other) => holds(other, subject, now))
  if (sharer === undefined) return words
  return {
    ...words,
    meaning: 'shared',
    plain: 'Read and change data that another app uses',
    note: `${sharer.app.origin} uses it too.`,
  }
}
