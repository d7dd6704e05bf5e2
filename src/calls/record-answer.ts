/** Stores what the user's answer to a prompt means, before any call is released. */
import { decisionDeed } from '../activity/deeds'
import { noting } from '../activity/inbox'
import type { Waiting } from '../activity/waiting'
import type { DesktopChoices } from '../desktop/choices'
import { chooseFacts } from '../facts/choose-facts'
import type { Shares } from '../facts/sharing'
import type { Host } from '../host'
import { invalid } from '../messages/errors'
import type { Prompt } from '../messages/views'
import { type App, appKey, isSameApp } from '../permissions/app'
import {
  applyDecision,
  approvalsIn,
  choiceFor,
  withoutUnpayable,
} from '../permissions/apply-decision'
import { type Connection, isLive } from '../permissions/connection'
import type { Decision } from '../permissions/decision'
import { isScope } from '../permissions/kinds'
import { isUnpayable, type Question } from '../permissions/question'
import { applyResumption } from '../permissions/resume'
import { withSharers } from '../permissions/shared-data'
import { receiptWrite } from '../store/receipts'
import type { Write } from '../store/records'
import { type Call, placeOf } from './call'
import type { PromptQueue } from './prompt-queue'
import type { Rulings } from './rulings'
import type { Throttle } from './throttle'
import type { Unmet } from './unmet'

const DENIED = 'The user denied the request.'
export const OTHER_WALLET =
  'The user keeps another wallet for this app. Start that wallet, and reload.'

interface Asked {
  unmet: Unmet
  question: Question
}

export interface Recorders {
  host: Host
  queue: PromptQueue
  rulings: Rulings
  throttle: Throttle
  waiting: Waiting
  desktop: DesktopChoices
  /** The IDs of an app's unfinished calls. */
  pendingOf: (app: App) => string[]
  block: (origin: string) => Promise<void>
}

export async function recordAnswer(
  recorders: Recorders,
  call: Call,
  { id: promptId, choosesWallet }: Prompt,
  decision: Decision,
  asked?: Asked,
): Promise<void> {
  const { queue, rulings, throttle, waiting, desktop, pendingOf, block } = recorders
  if (decision.answer === 'block') return block(call.app.origin)
  const allowed = decision.answer === 'allow'
  if (allowed && asked === undefined) throw invalid('decision', 'needs the wallet to be unlocked')
  if (allowed) throttle.allowed(appKey(call.app))
  else throttle.refused(appKey(call.app))
  const keepsOther = decision.answer === 'keep other wallet'
  if (keepsOther && !choosesWallet) throw invalid('decision', 'is not one that was offered')
  if (keepsOther) await desktop.remember(call.app, 'desktop')
  if (asked === undefined || keepsOther) {
    const denial = keepsOther ? OTHER_WALLET : DENIED
    const deny = (): Promise<void> => rulings.add({ callIds: pendingOf(call.app), denial })
    return waiting.add([call.app], { type: 'denied', refused: [] }, deny, promptId)
  }

  // First, because after a stop the window repeats its answer only while no grant is stored.
  if (choosesWallet && withoutUnpayable(asked.question, decision).answer === 'allow') {
    await desktop.remember(call.app, 'keyward')
  }
  await store(recorders, call, promptId, decision, asked)
  // Another app's waiting prompt may call "its own" what this app has just been given.
  const sharer = await asked.unmet.account.connections.get(call.app)
  queue.reword((question, app) =>
    isSameApp(app, call.app) ? question : withSharers(question, [sharer]),
  )
}

/** For the record, a suspended app holds nothing. So the entry lists all that the answer gives back. */
function resume(
  { connection, book }: Shares,
  others: Connection[],
  { question, decision, now }: { question: Question; decision: Decision; now: number },
  writes: Write[],
): Shares {
  const after = applyResumption(connection, question, decision, now)
  const before = { ...connection, grants: [] }
  const held = after.grants.filter((grant) => !after.suspended && isLive(grant, now))
  const deed = decisionDeed(
    { before, after: { ...after, grants: held }, others },
    question,
    decision,
    now,
  )
  if (decision.answer === 'allow') writes.push(noting(before, { type: 'resumed' }, now))
  if (decision.answer !== 'allow' || question.items.length > 0)
    writes.push(noting(before, deed, now))
  if (decision.answer !== 'allow') return { connection, book }
  const choices = decision.choices.filter(({ fact }) => fact !== undefined)
  return chooseFacts({ connection: after, book }, question, { ...decision, choices })
}

/** Stores the grants and the rulings of an answer as one. */
async function store(
  { host, rulings, pendingOf }: Recorders,
  call: Call,
  promptId: string,
  answer: Decision,
  { unmet, question }: Asked,
): Promise<void> {
  const { account } = unmet
  const allowed = answer.answer === 'allow'
  const decision = withoutUnpayable(question, answer)
  const leftOut = question.items.some(
    (item, index) => item.needed && !isUnpayable(item) && !choiceFor(decision, index),
  )
  const refused = leftOut || (!allowed && !unmet.offer?.optional)
  const place = placeOf(account)
  const forAll = {
    callIds: pendingOf(call.app),
    place,
    answered: question.items.map(({ subject }) => subject).filter(isScope),
    denial: !allowed && (question.connecting || question.resuming) ? DENIED : undefined,
  }
  const forThisCall = {
    callIds: [call.id],
    promptId,
    place,
    approvals: approvalsIn(question, decision),
    isShort: question.items.some(isUnpayable),
    denial: refused ? DENIED : undefined,
  }
  const others = await account.connections.othersThan(call.app)
  await rulings.addWithGrants([forAll, forThisCall], (receiptId) =>
    account.facts.share(account, call.app, ({ connection: before, book }, writes) => {
      const now = host.now()
      writes.push(receiptWrite(receiptId, {}, now))
      if (question.resuming)
        return resume({ connection: before, book }, others, { question, decision, now }, writes)
      const after = applyDecision(before, question, decision, now)
      writes.push(
        noting(before, decisionDeed({ before, after, others }, question, answer, now), now),
      )
      return chooseFacts({ connection: after, book }, question, decision)
    }),
  )
}
