import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js'
import { decisionDeed } from '../activity/deeds'
import { noting } from '../activity/inbox'
import type { Waiting } from '../activity/waiting'
import type { DesktopChoices } from '../desktop/choices'
import { chooseFacts } from '../facts/choose-facts'
import type { Host } from '../host'
import { denied, invalid } from '../messages/errors'
import type { Prompt } from '../messages/views'
import { type App, appKey, isSameApp } from '../permissions/app'
import {
  applyDecision,
  approvalsIn,
  choiceFor,
  withoutUnpayable,
} from '../permissions/apply-decision'
import { composeQuestion } from '../permissions/compose'
import type { Decision } from '../permissions/decision'
import { isScope } from '../permissions/kinds'
import { isUnpayable, type Question } from '../permissions/question'
import { route } from '../permissions/routing'
import { withSharers } from '../permissions/shared-data'
import { Lock } from '../store/lock'
import { receiptWrite } from '../store/receipts'
import { type Call, placeOf } from './call'
import { manifestFor } from './manifest-for'
import type { PromptQueue } from './prompt-queue'
import type { Rulings } from './rulings'
import type { Throttle } from './throttle'
import type { Unmet } from './unmet'

const DENIED = 'The user denied the request.'
const OTHER_WALLET = 'The user keeps another wallet for this app. Start that wallet, and reload.'
const CLOSED = 'The user closed the prompt.'
/** For calls that were on their way back to a restarted worker when the window closed. */
const CLOSED_MEMORY_MS = 2000

interface Asked {
  unmet: Unmet
  question: Question
}

interface Collaborators {
  host: Host
  queue: PromptQueue
  rulings: Rulings
  throttle: Throttle
  waiting: Waiting
  desktop: DesktopChoices
  isSetUp: () => Promise<boolean>
  /** The IDs of an app's unfinished calls. */
  pendingOf: (app: App) => string[]
  block: (origin: string) => Promise<void>
}

/**
 * Asks the user. An app has one prompt at a time, and its other calls look again after each answer
 * (BRC-116 §6.3), so calls that lack the same thing share one prompt.
 */
export class Consent {
  readonly #with: Collaborators
  readonly #turns = new Map<string, Lock>()
  /** The calls that have their app's turn or wait for it, with how to give it up. */
  readonly #asking = new Map<Call, () => void>()
  #closedAt = -Infinity

  constructor(collaborators: Collaborators) {
    this.#with = collaborators
  }

  /**
   * Resolves when the call should look again. Without `unmet`, it waits for the wallet to be set
   * up or unlocked. `isStale` tells whether the wallet has changed while the question was made.
   */
  async ask(call: Call, unmet: Unmet | undefined, isStale: () => Promise<boolean>): Promise<void> {
    if (!this.#asking.has(call) && (await this.#takeTurn(call))) return
    const question = unmet && (await this.#compose(call, unmet))
    const choosesWallet = await this.#choosesWallet(call, question)
    if (await isStale()) return
    if (call.delivery === 'resent' && performance.now() - this.#closedAt < CLOSED_MEMORY_MS) {
      throw denied(CLOSED)
    }
    // Without the words, which name times that move.
    const asked = question && {
      ...question,
      items: question.items.map(({ subject }) => subject),
      // A draft's outputs are shuffled each time that it is built.
      waitingPayment: question.waitingPayment?.total,
      held: question.held.map(({ scope }) => scope),
    }
    const identity = JSON.stringify([call.id, unmet && placeOf(unmet.account), asked])
    const id = bytesToHex(sha256(utf8ToBytes(identity)))
    const prompt = { id, app: call.app, question, choosesWallet }
    const record = (decision: Decision): Promise<void> =>
      this.#record(call, prompt, decision, unmet && question && { unmet, question })
    await this.#with.queue.show(prompt, record, call.signal)
  }

  /** The call has what it needs, or is over. */
  release(call: Call): void {
    this.#asking.get(call)?.()
    this.#asking.delete(call)
  }

  /** Closing the window denies all that waits behind it, and is not remembered. */
  async windowClosed(): Promise<void> {
    const { rulings, queue, throttle, waiting } = this.#with
    const calls = [...this.#asking.keys()]
    this.#closedAt = performance.now()
    const apps = new Map(calls.map(({ app }) => [appKey(app), app]))
    for (const party of apps.keys()) throttle.refused(party)
    await waiting.add([...apps.values()], { type: 'closed' }, () =>
      rulings.add({ callIds: calls.map(({ id }) => id), denial: CLOSED }),
    )
    queue.withdraw()
  }

  /** Resolves to whether the call had to wait, in which case its needs may have changed. */
  async #takeTurn(call: Call): Promise<boolean> {
    const party = appKey(call.app)
    const delay = this.#turns.has(party) ? 0 : this.#with.throttle.promptDelay(party)
    if (delay > 0) await new Promise((resolve) => setTimeout(resolve, delay))
    const turn = this.#turns.get(party) ?? new Lock()
    this.#turns.set(party, turn)
    const waited = turn.held || delay > 0
    const releaseWindow = this.#with.queue.hold()
    const acquired = turn.acquire()
    this.#asking.set(call, () => {
      releaseWindow()
      void acquired.then((releaseTurn) => {
        releaseTurn()
        if (!turn.held) this.#turns.delete(party)
      })
    })
    await untilAborted(acquired, call.signal)
    return waited
  }

  async #compose(call: Call, { account, lacking, offer }: Unmet): Promise<Question> {
    const declaration = offer?.declaration ?? (await manifestFor(call, account))
    const connection = await account.connections.get(call.app)
    const others = await account.connections.othersThan(call.app)
    const book = await account.facts.book(account.persona)
    const now = this.#with.host.now()
    const chosen = offer
      ? ({ flow: 'grouped', offered: offer.entries } as const)
      : route(lacking, declaration, connection, now)
    const question = composeQuestion({ route: chosen, lacking, declaration, connection, book, now })
    return withSharers(question, others)
  }

  /** A locked wallet cannot tell whether the app is connected, so the choice waits for the question. */
  async #choosesWallet(call: Call, question: Question | undefined): Promise<boolean> {
    const { desktop, isSetUp } = this.#with
    if (!call.meantForDesktop) return false
    const choice = await desktop.find(call.app)
    // The worker may have stopped between storing that answer and refusing the call.
    if (choice === 'desktop') throw denied(OTHER_WALLET)
    return choice === undefined && (question?.connecting ?? !(await isSetUp()))
  }

  async #record(
    call: Call,
    { id: promptId, choosesWallet }: Prompt,
    decision: Decision,
    asked?: Asked,
  ): Promise<void> {
    const { queue, rulings, throttle, waiting, desktop, pendingOf, block } = this.#with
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
    await this.#store(call, promptId, decision, asked)
    // Another app's waiting prompt may call "its own" what this app has just been given.
    const sharer = await asked.unmet.account.connections.get(call.app)
    queue.reword((question, app) =>
      isSameApp(app, call.app) ? question : withSharers(question, [sharer]),
    )
  }

  /** Stores the grants and the rulings of an answer as one. */
  async #store(
    call: Call,
    promptId: string,
    answer: Decision,
    { unmet, question }: Asked,
  ): Promise<void> {
    const { host, rulings, pendingOf } = this.#with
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
      denial: !allowed && question.connecting ? DENIED : undefined,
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
        const after = applyDecision(before, question, decision, host.now())
        const deed = decisionDeed({ before, after, others }, question, answer, host.now())
        writes.push(receiptWrite(receiptId, {}, host.now()), noting(before, deed, host.now()))
        return chooseFacts({ connection: after, book }, question, decision)
      }),
    )
  }
}

function untilAborted(promise: Promise<unknown>, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason)
    if (signal.aborted) return abort()
    signal.addEventListener('abort', abort)
    void promise.then(() => {
      signal.removeEventListener('abort', abort)
      resolve()
    })
  })
}
