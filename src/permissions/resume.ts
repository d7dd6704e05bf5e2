/** The question that an app's first call after a restore raises, and what its answer does. */

import { formatMoment } from '../messages/format'
import { choiceFor, narrow } from './apply-decision'
import { aboutFacts } from './compose'
import { type Situation, scopeItem } from './compose-items'
import { allowanceOf, type Connection, decline, type Grant, isLive, revoke } from './connection'
import type { Decision } from './decision'
import { covers, isScope } from './kinds'
import { fitsAllowance } from './needs'
import type { Item, Question } from './question'
import { bySeriousness } from './well-known/meanings'

/** It offers only what the app held. Whatever else the call lacks is asked for afterwards. */
export function resumingQuestion(situation: Omit<Situation, 'route'>): Question {
  const { lacking, declaration, connection, now } = situation
  const asStranger: Situation = {
    ...situation,
    route: { flow: 'grouped', offered: [] },
    connection: { ...connection, grants: [], declined: [] },
  }
  const waitingPayment = lacking
    .filter((need) => need.kind === 'payment')
    .find(({ total, shortfall }) => !shortfall && fitsAllowance(connection, total, now))
  const itemFor = (grant: Grant): Item => {
    const item = scopeItem(grant, asStranger)
    const { id, expiresAt } = grant
    const end = expiresAt !== undefined && `It ends by itself: ${formatMoment(expiresAt, now)}.`
    const note = [item.words.note, end].filter(Boolean).join(' ') || undefined
    const needed = item.needed || (grant.scope.kind === 'spending' && waitingPayment !== undefined)
    const words = { ...item.words, note }
    return { ...item, words, needed, ticked: true, resumes: { id, expiresAt } }
  }
  const items = connection.grants.filter((grant) => isLive(grant, now)).map(itemFor)
  return {
    flow: 'grouped',
    persona: connection.persona,
    connecting: false,
    resuming: true,
    name: declaration.name ?? connection.name,
    icon: declaration.icon,
    warnings: [],
    items: items.toSorted((one, other) => bySeriousness(one.words.meaning, other.words.meaning)),
    held: [],
    ignored: [],
    spent: allowanceOf(connection, now)?.spent,
    waitingPayment,
    ...aboutFacts({ ...asStranger, connection }),
  }
}

/** A grant goes on as it was, with its end and its ledger, unless the answer narrows it. */
export function applyResumption(
  before: Connection,
  { items }: Question,
  decision: Decision,
  now: number,
): Connection {
  if (decision.answer !== 'allow') return before
  const latest = now + (decision.lifetime ?? Infinity) * 1000
  let connection: Connection = { ...before, suspended: undefined }
  for (const [index, { subject, resumes }] of items.entries()) {
    const old = connection.grants.find(({ id }) => id === resumes?.id)
    if (old === undefined || !isScope(subject)) continue
    const scope = narrow(subject, choiceFor(decision, index))
    if (scope === undefined) {
      connection = revoke(connection, { grantId: old.id })
      continue
    }
    const end = Math.min(old.expiresAt ?? Infinity, latest)
    const next = { ...old, scope, expiresAt: end === Infinity ? undefined : end }
    const grants = connection.grants.map((grant) => (grant === old ? next : grant))
    connection = { ...connection, grants }
    if (!covers(scope, subject)) {
      const { description, expiresAt } = next
      connection = decline(connection, { scope: subject, description, expiresAt })
    }
  }
  return connection
}
