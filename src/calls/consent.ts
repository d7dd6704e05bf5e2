import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js'
import { denied } from '../messages/errors'
import { appKey } from '../permissions/app'
import { composeQuestion } from '../permissions/compose'
import type { Decision } from '../permissions/decision'
import type { Question } from '../permissions/question'
import { resumingQuestion } from '../permissions/resume'
import { route } from '../permissions/routing'
import { withSharers } from '../permissions/shared-data'
import { Lock } from '../store/lock'
import { type Call, placeOf } from './call'
import { manifestFor } from './manifest-for'
import { OTHER_WALLET, type Recorders, recordAnswer } from './record-answer'
import type { Unmet } from './unmet'

const CLOSED = 'The user closed the prompt.'
/** For calls that were on their way back to a restarted worker when the window closed. */
const CLOSED_MEMORY_MS = 2000

interface Collaborators extends Recorders {
  isSetUp: () => Promise<boolean>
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
      recordAnswer(this.#with, call, prompt, decision, unmet && question && { unmet, question })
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
    if (connection.suspended) {
      return withSharers(resumingQuestion({ lacking, declaration, connection, book, now }), others)
    }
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
    const choice = desktop.find(call.app)
    // The worker may have stopped between storing that answer and refusing the call.
    if (choice === 'desktop') throw denied(OTHER_WALLET)
    return choice === undefined && (question?.connecting ?? !(await isSetUp()))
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
