import type { Host } from '../host'
import type { Prompt } from '../messages/views'
import { type App, isSameApp } from '../permissions/app'
import type { Decision } from '../permissions/decision'
import type { Question } from '../permissions/question'

interface Queued {
  prompt: Prompt
  /** Stores what a decision means. */
  record: (decision: Decision) => Promise<void>
  release: () => void
  deciding?: Promise<void>
}

type Matcher = (prompt: Prompt) => boolean

const SESSION_KEY = 'shown prompt'
/** How long pages get to send their calls again after the worker has restarted. */
const RETURN_TIMEOUT_MS = 3000

/**
 * The one queue behind the one window. It lives in memory: after a stop, the pages send their calls
 * again and the same prompts come back under the same IDs.
 */
export class PromptQueue {
  readonly #host: Host
  readonly #queued: Queued[] = []
  readonly #watchers = new Set<() => void>()
  /** Knows the prompt that takes the place of the one on screen, while that may still come. */
  #returning: Matcher | undefined
  #restored: Promise<void> = Promise.resolve()
  #shown: string | undefined
  #holds = 0

  constructor(host: Host) {
    this.#host = host
  }

  async resume(wasDecided: (promptId: string) => boolean): Promise<void> {
    const shown = await this.#host.session.get(SESSION_KEY)
    this.#shown = typeof shown === 'string' ? shown : undefined
    if (typeof shown !== 'string' || wasDecided(shown)) return this.#update()
    this.#expect(({ id }) => id === shown)
  }

  async prompts(): Promise<Prompt[]> {
    await this.#restored
    return this.#queued.map(({ prompt }) => prompt)
  }

  /** Keeps an open window open while a call is between two prompts. Returns the release. */
  hold(): () => void {
    this.#holds++
    return () => {
      this.#holds--
      this.#update()
    }
  }

  /** Resolves once the prompt is decided and stored, withdrawn, or its page has gone. */
  async show(prompt: Prompt, record: Queued['record'], signal: AbortSignal): Promise<void> {
    signal.throwIfAborted()
    await new Promise<void>((resolve) => {
      const release = (): void => {
        signal.removeEventListener('abort', release)
        const index = this.#queued.indexOf(queued)
        if (index >= 0) this.#queued.splice(index, 1)
        this.#update()
        resolve()
      }
      const queued: Queued = { prompt, record, release }
      signal.addEventListener('abort', release)
      if (this.#returning?.(prompt)) this.#queued.unshift(queued)
      else this.#queued.push(queued)
      this.#update()
    })
  }

  /** A decision on a prompt that has gone, or is already being decided, changes nothing. */
  decide(promptId: string, decision: Decision): Promise<void> {
    return this.#settle(promptId, ({ record }) => record(decision))
  }

  /** Makes a change that alters the question. The app's next prompt takes this one's place. */
  askAnew(promptId: string, change: (app: App) => Promise<void>): Promise<void> {
    return this.#settle(promptId, async ({ prompt }) => {
      await change(prompt.app)
      this.#expect((next) => next !== prompt && isSameApp(next.app, prompt.app))
    })
  }

  /** Sends the calls behind these prompts to look again, because something has changed. */
  withdraw(matches: (app: App) => boolean = () => true): void {
    const stale = this.#queued.filter(({ prompt, deciding }) => !deciding && matches(prompt.app))
    for (const { release } of stale) release()
  }

  /** Changes the words of waiting questions. Each keeps its ID, its items and its place. */
  reword(change: (question: Question, app: App) => Question): void {
    for (const queued of this.#queued) {
      const { question, app } = queued.prompt
      if (question) queued.prompt = { ...queued.prompt, question: change(question, app) }
    }
  }

  async #settle(promptId: string, work: (queued: Queued) => Promise<void>): Promise<void> {
    const queued = await this.#find(({ id }) => id === promptId)
    if (queued === undefined) return
    queued.deciding ??= work(queued).then(queued.release, (error: unknown) => {
      queued.deciding = undefined
      throw error
    })
    await queued.deciding
  }

  #expect(matches: Matcher): void {
    this.#returning = matches
    const release = this.hold()
    this.#restored = this.#find(matches).then(() => {
      this.#returning = undefined
      release()
    })
  }

  /** Waits a little, because a decision can reach a new worker before its prompt does. */
  #find(matches: Matcher): Promise<Queued | undefined> {
    return new Promise((resolve) => {
      const finish = (queued?: Queued): void => {
        clearTimeout(timer)
        this.#watchers.delete(look)
        resolve(queued)
      }
      const look = (): void => {
        const queued = this.#queued.find(({ prompt }) => matches(prompt))
        if (queued !== undefined) finish(queued)
      }
      const timer = setTimeout(finish, RETURN_TIMEOUT_MS)
      this.#watchers.add(look)
      look()
    })
  }

  #update(): void {
    const first = this.#queued[0]?.prompt.id
    if (first !== undefined) this.#host.showPromptWindow(true)
    else if (this.#holds === 0) this.#host.showPromptWindow(false)
    if (first !== this.#shown && this.#returning === undefined) {
      this.#shown = first
      this.#host.session.set(SESSION_KEY, first).catch(console.error)
    }
    // The count stays as it was while a prompt is on its way back.
    if (this.#returning === undefined) this.#host.showPromptCount(this.#queued.length)
    for (const look of this.#watchers) look()
    this.#host.changed()
  }
}
