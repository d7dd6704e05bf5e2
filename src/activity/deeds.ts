/** What decisions, revocations and payments leave in the record. Pure. */
import { plainName, plainText } from '../messages/plain-text'
import { approvalsIn, choiceFor, withoutUnpayable } from '../permissions/apply-decision'
import { type Connection, counterpartyOf, type Grant, isConnected } from '../permissions/connection'
import type { Decision } from '../permissions/decision'
import { isScope } from '../permissions/kinds'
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

/** The grants of `one` that `other` lacks, or has with another amount. */
function beyond(one: Connection, other: Connection): Grant[] {
  return one.grants.filter(
    ({ id, scope }) => !other.grants.some((held) => held.id === id && held.scope === scope),
  )
}

/** `allowed` is read from the connection, so it is what the user narrowed the question to. */
export function decisionDeed(
  { before, after, others }: Change,
  question: Question,
  answer: Decision,
  now: number,
): Deed {
  const decision = withoutUnpayable(question, answer)
  const leftOut = question.items
    .filter((_, index) => choiceFor(decision, index) === undefined)
    .map(({ subject }) => ({ scope: subject }))
  const refused = describe(leftOut, others, now)
  if (answer.answer !== 'allow') return { type: 'denied', refused }
  if (decision.answer !== 'allow') return { type: 'denied', refused, wasShort: true }
  const once = approvalsIn(question, decision).map((scope) => ({ scope }))
  const allowed = describe([...once, ...beyond(after, before)], others, now)
  return { type: 'allowed', connected: !isConnected(before), allowed, refused }
}

/** For a change in settings: the grants that it takes away, and a limit that it moves. */
export function changeWrites({ before, after, others }: Change, now: number): Write[] {
  const deeds: Deed[] = []
  const revoked: Grant[] = []
  for (const grant of before.grants) {
    const [from, to] = [grant.scope, after.grants.find(({ id }) => id === grant.id)?.scope]
    if (to === undefined) revoked.push(grant)
    else if (from.kind === 'spending' && to.kind === 'spending' && from.amount !== to.amount) {
      deeds.push({ type: 'limit changed', from: from.amount, to: to.amount })
    }
  }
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
