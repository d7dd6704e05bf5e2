/** The items of a question: their words, and how their checkboxes start. */
import { type Book, valuesOf } from '../facts/book'
import { type Connection, isLive, liveScopes, replaces, saidNoTo, splitHeld } from './connection'
import type { Declaration, Entry } from './declaration'
import { covers, isScope } from './kinds'
import { isOtherParty } from './names'
import { wordsFor } from './need-words'
import type { Approval } from './needs'
import type { Item } from './question'
import type { Route } from './routing'
import { scanDescription } from './scan'
import type { Need, Scope } from './scope'

/** An allowance above this starts unticked. */
const LARGE_ALLOWANCE = 1_000_000

export interface Situation {
  route: Route
  lacking: Need[]
  declaration: Declaration
  connection: Connection
  book: Book
  now: number
}

function historyOf(scope: Scope, { connection, now }: Situation): Item['history'] {
  if (saidNoTo(connection, scope, now)) return 'declined'
  const ended = connection.grants.some((old) => replaces(scope, old.scope) && !isLive(old, now))
  return ended ? 'expired' : undefined
}

/** A renewal starts from the amount that the user last allowed, not from what the app asks. */
function lastAmount(scope: Scope, { connection }: Situation): number | undefined {
  const last = connection.grants.map((old) => old.scope).find((old) => old.kind === 'spending')
  return scope.kind === 'spending' && last && last.amount < scope.amount ? last.amount : undefined
}

/** No key is on the first screen, so a second server would otherwise read as the first. */
function anotherParty(scope: Scope, { connection, now }: Situation): string | undefined {
  if (scope.kind !== 'protocol' || !isOtherParty(scope.counterparty)) return undefined
  const isSecond = liveScopes(connection, now).some(
    (held) =>
      held.kind === 'protocol' && held.name === scope.name && isOtherParty(held.counterparty),
  )
  return isSecond ? 'This is another party than you allowed before.' : undefined
}

function fieldsIn(subjects: (Scope | Need)[]): string[] {
  return subjects.flatMap((subject) => (subject.kind === 'certificate' ? subject.fields : []))
}

export function scopeItem({ scope, description }: Entry, situation: Situation): Item {
  const { lacking, connection, book, now } = situation
  const amount = scope.kind === 'spending' ? scope.amount : undefined
  const words = wordsFor(scope, now)
  const warnings = [...(words.warnings ?? []), ...scanDescription(description, amount)]
  const note = [words.note, anotherParty(scope, situation)].filter(Boolean).join(' ') || undefined
  const history = historyOf(scope, situation)
  const needs = lacking.filter((need) => isScope(need) && covers(scope, need))
  const needed = needs.length > 0
  const cautious = warnings.length > 0 || (amount ?? 0) > LARGE_ALLOWANCE
  const values = scope.kind === 'fact' ? valuesOf(book, scope.claim) : undefined
  // Or the user would have to fill in, or untick, what the app does not even need.
  const isBlank = scope.kind === 'fact' && scope.optional && values?.length === 0
  return {
    subject: scope,
    words: { ...words, note, warnings },
    description,
    ticked: !cautious && (needed || (history !== 'declined' && !isBlank)),
    values,
    amount: history === 'expired' ? lastAmount(scope, situation) : undefined,
    needed,
    history,
    ...(scope.kind === 'certificate' && {
      heldFields: fieldsIn(splitHeld(connection, scope, now).granted),
      neededFields: fieldsIn(needs),
    }),
  }
}

export function oneTimeItem(need: Approval, now: number): Item {
  const description = need.kind === 'payment' ? need.description : need.reason
  const amount = need.kind === 'payment' ? need.total - need.fee : undefined
  const words = wordsFor(need, now)
  const warnings = [...(words.warnings ?? []), ...scanDescription(description, amount)]
  const ticked = warnings.length === 0
  return { subject: need, words: { ...words, warnings }, description, ticked, needed: true }
}
