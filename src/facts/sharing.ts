/** Which values one app may see and has seen, and pure functions over that. */
import { invalid } from '../messages/errors'
import { type Connection, holds } from '../permissions/connection'
import { factNeed } from '../permissions/kinds/fact'
import { addFact, type Book, findFact, twinOf } from './book'
import { CLAIMS, type Claim, type FactValue, type FactValues } from './claims'
import { readFact } from './read-fact'
import type { FactSource } from './schemas'

export interface SharedFact {
  value: FactValue
  /** The persona's value that it follows. Absent when it is for this app only. */
  factId?: string
}

export interface Sharing {
  /** Random. With the persona's key it gives the context's key, and so the `contextId`. */
  salt: string
  facts: Partial<Record<Claim, SharedFact>>
  /** The claims that the app has ever been given. */
  told: Claim[]
  /** Where it takes requests to update and delete, as its manifest last said. */
  dataRights?: string
  /** How many such requests there have been. */
  requests: number
}

/** A connection, with the book of its persona. */
export interface Shares {
  connection: Connection
  book: Book
}

export function sharingOf({ sharing }: Connection): Sharing {
  return sharing ?? { salt: crypto.randomUUID(), facts: {}, told: [], requests: 0 }
}

export function withShared(connection: Connection, claim: Claim, fact: SharedFact): Connection {
  const sharing = sharingOf(connection)
  return { ...connection, sharing: { ...sharing, facts: { ...sharing.facts, [claim]: fact } } }
}

/** Lets the app see what the user picked or typed. A typed value that is to be saved joins the book. */
export function withSource({ connection, book }: Shares, claim: Claim, source: FactSource): Shares {
  if ('factId' in source) {
    const { id: factId, value, claim: itsClaim } = findFact(book, source.factId)
    if (itsClaim !== claim) throw invalid('factId', 'must name a value of that claim')
    return { connection: withShared(connection, claim, { value, factId }), book }
  }
  const value = readFact(claim, source.value)
  if (!source.save) return { connection: withShared(connection, claim, { value }), book }
  const [larger, { id: factId }] = addFact(book, claim, value)
  return { connection: withShared(connection, claim, { value, factId }), book: larger }
}

/** Of these claims, the values that the app may see now. */
export function visibleFacts(connection: Connection, claims: Claim[], now: number): FactValues {
  const visible = claims.flatMap((claim) => {
    const fact = connection.sharing?.facts[claim]
    return fact && holds(connection, factNeed(claim), now) ? [[claim, fact.value]] : []
  })
  return Object.fromEntries(visible)
}

/** Notes that the app has been given these claims. Gives the same connection if that is no news. */
export function withTold(connection: Connection, claims: Claim[], url?: string): Connection {
  const before = sharingOf(connection)
  const told = CLAIMS.filter((claim) => claims.includes(claim) || before.told.includes(claim))
  const sharing = { ...before, told, dataRights: url ?? before.dataRights }
  const isNews =
    before !== connection.sharing ||
    told.length > before.told.length ||
    sharing.dataRights !== before.dataRights
  return isNews ? { ...connection, sharing } : connection
}

/** Keeps a grant and its value together: whichever has lost the other goes too. */
export function withoutOrphans(connection: Connection): Connection {
  const { sharing } = connection
  if (sharing === undefined) return connection
  const grants = connection.grants.filter(
    ({ scope }) => scope.kind !== 'fact' || sharing.facts[scope.claim] !== undefined,
  )
  const facts = grants.flatMap(({ scope }) =>
    scope.kind === 'fact' ? [[scope.claim, sharing.facts[scope.claim]]] : [],
  )
  return { ...connection, grants, sharing: { ...sharing, facts: Object.fromEntries(facts) } }
}

/** Takes over the book's changes to the values that the app follows. Of twins, it follows the oldest. */
export function following(connection: Connection, book: Book): Connection {
  const { sharing } = connection
  if (sharing === undefined) return connection
  const facts = Object.entries(sharing.facts).flatMap(([claim, fact]) => {
    if (fact.factId === undefined) return [[claim, fact]]
    const source = book.find(({ id }) => id === fact.factId)
    if (source === undefined) return []
    const { id: factId, value } = twinOf(book.slice(0, book.indexOf(source)), source) ?? source
    return [[claim, { value, factId }]]
  })
  return { ...connection, sharing: { ...sharing, facts: Object.fromEntries(facts) } }
}
