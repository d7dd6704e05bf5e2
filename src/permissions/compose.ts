/** Turns a route into the question that the user sees. */
import { CLAIMS } from '../facts/claims'
import { additionsTo } from './additions'
import { oneTimeItem, type Situation, scopeItem } from './compose-items'
import { aboutMoney } from './compose-money'
import { holds, isConnected, isLive } from './connection'
import type { Declaration } from './declaration'
import { covers, distinct, isScope } from './kinds'
import { factNeed } from './kinds/fact'
import { wordsFor } from './need-words'
import type { Held, Item, Question } from './question'
import { scanDescription } from './scan'
import type { Payment, Scope } from './scope'
import { bySeriousness, entryOf } from './well-known/meanings'

function declaredDescription(
  scope: Scope,
  { entries, peerProtocols }: Declaration,
): string | undefined {
  const name = scope.kind === 'protocol' && scope.level === 2 ? scope.name : undefined
  const declared =
    entries.find((entry) => covers(entry.scope, scope)) ??
    peerProtocols.find((peerProtocol) => peerProtocol.name === name)
  return declared?.description
}

export function aboutFacts({
  connection,
  declaration,
  now,
}: Situation): Pick<Question, 'shared' | 'hasDataRights'> {
  const { facts = {}, dataRights = declaration.dataRights } = connection.sharing ?? {}
  const shared = CLAIMS.filter((claim) => claim in facts).map((claim) => [
    claim,
    { ...facts[claim], ended: !holds(connection, factNeed(claim), now) },
  ])
  return { shared: Object.fromEntries(shared), hasDataRights: dataRights !== undefined }
}

function heldBy({ connection, now }: Situation): Held[] {
  return connection.grants
    .filter((grant) => isLive(grant, now))
    .map(({ scope, expiresAt }) => ({ scope, expiresAt, words: wordsFor(scope, now, expiresAt) }))
}

/** An addition joins its purpose's line, unless the app has asked for something of its own topic. */
function addedItems(items: Item[], situation: Situation): Item[] {
  const { lacking, declaration, connection, now } = situation
  if (lacking.some((need) => need.kind === 'sensitive' && need.key === 'privileged')) return []
  const peerProtocols = isConnected(connection) ? [] : declaration.peerProtocols
  const topics = items.map(({ words }) => entryOf(words.meaning)?.topic)
  return additionsTo(items, peerProtocols, connection, now).map(({ scope, purpose }) => {
    const item = scopeItem({ scope }, situation)
    const { meaning } = item.words
    return { ...item, addedFor: topics.includes(entryOf(meaning)?.topic) ? meaning : purpose }
  })
}

export function composeQuestion(situation: Situation): Question {
  const { route, lacking, declaration, connection, now } = situation
  const needed = lacking
    .filter(isScope)
    .map((scope) => ({ scope, description: declaredDescription(scope, declaration) }))
  const entries = distinct([...route.offered, ...needed], ({ scope }) => scope)
  const items = entries.map((entry) => scopeItem(entry, situation))

  const allowanceItem = items.find(({ subject }) => subject.kind === 'spending')
  const offered = entries.map(({ scope }) => scope).find((scope) => scope.kind === 'spending')
  const payment = lacking.find((need) => need.kind === 'payment')
  const money = (offered || payment) && aboutMoney(offered, payment, situation)
  let waitingPayment: Payment | undefined
  for (const need of lacking) {
    if (isScope(need)) continue
    // A payment that the offered allowance would cover needs no answer of its own.
    const fits =
      need === payment &&
      !need.shortfall &&
      (money?.spent ?? 0) + need.total <= (offered?.amount ?? 0)
    if (fits && allowanceItem?.ticked) {
      allowanceItem.needed = true
      waitingPayment = payment
    } else items.push(oneTimeItem(need, now))
  }
  items.push(...addedItems(items, situation))
  // With nothing else to choose, "Allow" is the choice.
  const [only] = items
  if (items.length === 1 && only?.needed) only.ticked = true

  const { peerDescription, description: groupDescription } = declaration
  const descriptions = { pact: peerDescription, grouped: groupDescription }
  const description =
    route.flow === 'pact' || route.flow === 'grouped' ? descriptions[route.flow] : undefined
  return {
    flow: route.flow,
    persona: connection.persona,
    connecting: !isConnected(connection),
    knew: connection.knew,
    name: declaration.name ?? connection.name,
    icon: declaration.icon,
    description,
    warnings: scanDescription(description, offered?.amount),
    counterparty: route.counterparty,
    items: items.toSorted((one, other) => bySeriousness(one.words.meaning, other.words.meaning)),
    held: heldBy(situation),
    ignored: route.flow === 'single' && isConnected(connection) ? [] : declaration.ignored,
    ...(items.some(({ subject }) => subject.kind === 'fact') && aboutFacts(situation)),
    ...(money && { ...money, waitingPayment }),
  }
}
