import { invalid } from '../messages/errors'
import { type Connection, connect, decline, grant, grantLimit, splitHeld } from './connection'
import type { Choice, Decision } from './decision'
import { covers, isScope, kindOf } from './kinds'
import { type Approval, fitsAllowance } from './needs'
import { NO_ONE_OFFS, withOneOff } from './one-offs'
import { isUnpayable, type Question } from './question'
import type { Scope } from './scope'

export function narrow(scope: Scope, choice: Choice | undefined): Scope | undefined {
  if (choice === undefined) return undefined
  const kind = kindOf(scope)
  return kind.narrow === undefined ? scope : kind.narrow(scope, choice)
}

export function choiceFor(decision: Decision, index: number): Choice | undefined {
  if (decision.answer !== 'allow') return undefined
  return decision.choices.find((choice) => choice.index === index)
}

/** The answer without a payment that cannot be made. If nothing else was asked, that leaves a no. */
export function withoutUnpayable({ items }: Question, decision: Decision): Decision {
  const unpayable = items.findIndex(isUnpayable)
  if (decision.answer !== 'allow' || unpayable < 0) return decision
  if (items.length === 1) return { answer: 'deny' }
  return { ...decision, choices: decision.choices.filter(({ index }) => index !== unpayable) }
}

/** What the answer allows for the waiting call alone. */
export function approvalsIn({ items }: Question, decision: Decision): Approval[] {
  return items.flatMap(({ subject }, index): Approval[] => {
    const choice = choiceFor(decision, index)
    if (choice === undefined || isScope(subject)) return []
    if (subject.kind !== 'change') return [subject]
    const changes = subject.changes.filter(({ claim }) => choice.fields?.includes(claim) ?? true)
    return [{ ...subject, changes }]
  })
}

function noteOneOff(
  connection: Connection,
  need: Approval,
  allowed: boolean,
  now: number,
): Connection {
  // Under a new limit, the ledger counts it.
  if (need.kind === 'payment' && fitsAllowance(connection, need.total, now)) return connection
  return {
    ...connection,
    oneOffs: withOneOff(connection.oneOffs ?? NO_ONE_OFFS, need, allowed, now),
  }
}

/** The connection after the user's answer. Throws if the answer goes beyond what was shown. */
export function applyDecision(
  before: Connection,
  question: Question,
  decision: Decision,
  now: number,
): Connection {
  let connection = before
  const lifetime = decision.answer === 'allow' ? decision.lifetime : undefined
  if (decision.answer === 'allow') {
    if (decision.choices.some(({ index }) => index >= question.items.length)) {
      throw invalid('choices', 'must be among the items shown')
    }
    connection = { ...connect(before, now), name: question.name }
  }
  for (const [index, item] of question.items.entries()) {
    const { subject, description } = item
    const choice = choiceFor(decision, index)
    if (subject.kind === 'payment' && choice?.newLimit !== undefined) {
      connection = grantLimit(connection, choice.newLimit, lifetime, now)
    }
    if (!isScope(subject)) {
      connection = noteOneOff(connection, subject, choice !== undefined, now)
      continue
    }
    const scope = narrow(subject, choice)
    const unasked = item.addedFor === undefined ? undefined : true
    if (scope) connection = grant(connection, { scope, description, unasked }, lifetime, now)
    if (scope === undefined || !covers(scope, subject)) {
      const expiresAt = scope && connection.grants.at(-1)?.expiresAt
      const isUntouched =
        decision.answer === 'allow' && !choice && !item.ticked && item.history !== 'declined'
      const spared = isUntouched ? [subject] : splitHeld(connection, subject, now).granted
      connection = decline(connection, { scope: subject, description, expiresAt, spared })
    }
  }
  return connection
}
