/** What decisions, revocations and payments leave in the record. Pure. */
import { plainName, plainText } from '../messages/plain-text'
import { approvalsIn, choiceFor, withoutUnpayable } from '../permissions/apply-decision'
import {
  type Connection,
  counterpartyOf,
  type Grant,
  holds,
  isConnected,
  isLive,
  splitHeld,
} from '../permissions/connection'
import type { Choice, Decision } from '../permissions/decision'
import { covers, isScope, kindOf } from '../permissions/kinds'
import { gather } from '../permissions/lines'
import { isOtherParty } from '../permissions/names'
import type { Question } from '../permissions/question'
import type { Need, Scope } from '../permissions/scope'
import { wordsAmong } from '../permissions/shared-data'
import type { Write } from '../store/records'
import type { Built, Draft } from '../wallet/draft'
import type { Deed, Parties, Permission } from './events'
import { noting } from './inbox'

function fieldsOf(subject: Scope | Need): string[] | undefined {
  if (subject.kind === 'change') return subject.changes.map(({ claim }) => claim)
  return subject.kind === 'certificate' ? subject.fields.map((name) => plainName(name)) : undefined
}

/** A connection before and after a change, and the persona's other connections. */
interface Change {
  before: Connection
  after: Connection
  others: Connection[]
}

/** A grant, or what an item of a prompt is about. */
interface Subject {
  scope: Scope | Need
  expiresAt?: number
}

function describe(subjects: Subject[], others: Connection[], now: number): Permission[] {
  const members = subjects.map((subject) => ({
    ...subject,
    words: wordsAmong(others, subject.scope, now, subject.expiresAt),
  }))
  return gather(members).flatMap((line) =>
    line.members.map(({ scope: subject, expiresAt, words: { title, term } }) => {
      const scope = subject.kind === 'sensitive' ? subject.scope : subject
      const party = isScope(scope) ? counterpartyOf(scope) : undefined
      return {
        title,
        line: line.title === title ? undefined : line.title,
        term,
        fields: fieldsOf(subject),
        party: isOtherParty(party) ? party : undefined,
        endsAt: expiresAt,
      }
    }),
  )
}

/** The grants of `one` that `other` lacks, or has with another scope. */
function beyond(one: Connection, other: Connection): Grant[] {
  return one.grants.filter(
    ({ id, scope }) => !other.grants.some((held) => held.id === id && held.scope === scope),
  )
}

/** The part of an item that the app is left without. */
function refusedPart(
  subject: Scope | Need,
  choice: Choice | undefined,
  after: Connection,
  now: number,
): (Scope | Need)[] {
  if (subject.kind === 'change' && choice !== undefined) {
    const changes = subject.changes.filter(({ claim }) => choice.fields?.includes(claim) === false)
    return changes.length > 0 ? [{ ...subject, changes }] : []
  }
  if (!isScope(subject)) return choice === undefined ? [subject] : []
  if (holds(after, subject, now)) return []
  // The rest of an amount would read as a second limit.
  if (subject.kind === 'spending') return choice === undefined ? [subject] : []
  return splitHeld(after, subject, now).denied
}

function overlaps(grant: Grant, scope: Scope): boolean {
  if (grant.scope.kind !== scope.kind) return false
  const shared = kindOf(scope).split?.(scope, [grant.scope]).granted ?? []
  return shared.length > 0 || covers(grant.scope, scope)
}

/** Read from the connection before and after, so it says what the answer did. */
export function decisionDeed(
  { before, after, others }: Change,
  question: Question,
  answer: Decision,
  now: number,
): Deed {
  const decision = withoutUnpayable(question, answer)
  const items = question.items.map(({ subject }, index) => ({
    subject,
    choice: choiceFor(decision, index),
  }))
  const describeScopes = (scopes: (Scope | Need)[]): Permission[] =>
    describe(
      scopes.map((scope) => ({ scope })),
      others,
      now,
    )
  const unlessEmpty = (permissions: Permission[]): Permission[] | undefined =>
    permissions.length > 0 ? permissions : undefined

  const given = beyond(after, before)
  const narrowed = items.flatMap(({ subject, choice }) =>
    choice && isScope(subject) && !holds(after, subject, now) ? [subject] : [],
  )
  const leftOut = items.flatMap(({ subject, choice }) => (choice ? [] : [subject]))
  const notGiven = [...narrowed, ...leftOut.filter(isScope)]
  const kept = after.grants.filter(
    (grant) =>
      !given.includes(grant) &&
      isLive(grant, now) &&
      notGiven.some((scope) => overlaps(grant, scope)),
  )
  // A wider grant takes nothing away, but a new limit ends the old one.
  const ended = beyond(before, after).filter(
    (grant) =>
      isLive(grant, now) && (grant.scope.kind === 'spending' || !holds(after, grant.scope, now)),
  )
  const rest = {
    refused: describeScopes(
      items.flatMap(({ subject, choice }) => refusedPart(subject, choice, after, now)),
    ),
    asked: unlessEmpty(describeScopes(narrowed)),
    kept: unlessEmpty(describe(kept, others, now)),
    ended: unlessEmpty(describe(ended, others, now)),
  }
  if (answer.answer !== 'allow') return { type: 'denied', ...rest }
  if (decision.answer !== 'allow') return { type: 'denied', ...rest, wasShort: true }
  const once = approvalsIn(question, decision).map((scope) => ({ scope }))
  const allowed = describe([...once, ...given], others, now)
  return { type: 'allowed', connected: !isConnected(before), allowed, ...rest }
}

function limitOf({ grants }: Connection, now: number): number | undefined {
  const limits = grants.filter((grant) => isLive(grant, now)).map(({ scope }) => scope)
  return limits.find((scope) => scope.kind === 'spending')?.amount
}

/** For a change in settings: the grants that it takes away, and a limit that it gives or moves. */
export function changeWrites({ before, after, others }: Change, now: number): Write[] {
  const deeds: Deed[] = []
  const [from, to] = [limitOf(before, now), limitOf(after, now)]
  if (to !== undefined && to !== from) {
    deeds.push(
      from === undefined ? { type: 'limit given', to } : { type: 'limit changed', from, to },
    )
  }
  const revoked = before.grants.filter(({ id, scope }) => {
    const isReplaced = scope.kind === 'spending' && to !== undefined
    return !isReplaced && !after.grants.some((held) => held.id === id)
  })
  if (revoked.length > 0) deeds.push({ type: 'revoked', revoked: describe(revoked, others, now) })
  return deeds.map((deed) => noting(before, deed, now))
}

/** An action that takes nothing from the wallet is no payment, and an app can make any number. */
export function paymentWrites(
  parties: Parties,
  { draft, built }: { draft: Draft; built: Built },
  signed: { txid: string; send: string[] } | undefined,
  now: number,
): Write[] {
  if (signed === undefined || built.amount <= 0) return []
  const description = plainText(draft.args.description)
  const { txid, send } = signed
  const noSend = send.includes(txid) ? undefined : true
  const deed: Deed = { type: 'paid', txid, satoshis: built.amount, description, noSend }
  return [noting(parties, deed, now)]
}
