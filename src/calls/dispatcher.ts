import type { DesktopChoices } from '../desktop/choices'
import { CHOICE_QUERY } from '../desktop/json-api'
import { decode, encode, isRecord } from '../messages/encoding'
import { CodedError, codeOf, denied, invalid, toErrorData } from '../messages/errors'
import { MAX_CALL_LENGTH, MAX_PENDING_CALLS } from '../messages/limits'
import { METHOD_NAMES } from '../messages/methods'
import { plainName } from '../messages/plain-text'
import type { Outcome } from '../messages/ports'
import { parse } from '../messages/schemas'
import { findMethod } from '../methods'
import { type Context, nestedCallId } from '../methods/method'
import { type App, appKey } from '../permissions/app'
import { dropReceipt } from '../store/receipts'
import type { Call } from './call'
import { GuardedCall, type Surroundings } from './guarded-call'
import type { Throttle } from './throttle'

const LEFT_TO_DESKTOP = 'The user leaves this app to another wallet. Start that wallet, and reload.'

export interface Reply {
  outcome: string
  /** Something is kept for this call until `received` says that the page has its reply. */
  keep: boolean
}

function readArgs(text: string): unknown {
  if (text.length > MAX_CALL_LENGTH)
    throw new CodedError('ERR_LIMIT_EXCEEDED', 'The call is too large.')
  try {
    return decode(text)
  } catch (error) {
    throw codeOf(error) === undefined ? invalid('args', 'must be JSON') : error
  }
}

/** The way in for every call from a page: limits, parsing, and then the method. */
export class Dispatcher {
  readonly #with: Surroundings
  readonly #throttle: Throttle
  readonly #desktop: DesktopChoices
  readonly #pending = new Map<string, Set<string>>()
  readonly #running = new Map<string, Promise<Reply>>()

  constructor(surroundings: Surroundings, throttle: Throttle, desktop: DesktopChoices) {
    this.#with = surroundings
    this.#throttle = throttle
    this.#desktop = desktop
  }

  pendingOf(app: App): string[] {
    return [...(this.#pending.get(appKey(app)) ?? [])]
  }

  allPending(): string[] {
    return [...this.#pending.values()].flatMap((ids) => [...ids])
  }

  /** Never rejects. A call that comes again while it still runs waits, and then finds its receipt. */
  handle(call: Call): Promise<Reply> {
    const earlier = this.#running.get(call.id)
    const reply = (earlier?.then(() => this.#reply(call)) ?? this.#reply(call)).finally(() => {
      if (this.#running.get(call.id) === reply) this.#running.delete(call.id)
    })
    this.#running.set(call.id, reply)
    return reply
  }

  async received(callId: string): Promise<void> {
    await this.#forgetRulings(callId)
    await dropReceipt(this.#with.database, callId)
  }

  #forgetRulings(callId: string): Promise<void> {
    const nested = METHOD_NAMES.map((name) => nestedCallId(callId, name))
    return this.#with.rulings.forget([callId, ...nested])
  }

  async #reply(call: Call): Promise<Reply> {
    const outcome: Outcome = await this.#admit(call, () => this.#runFromPage(call)).then(
      (result) => ({ result }),
      (error: unknown) => ({ error: toErrorData(error) }),
    )
    // If it could not be loaded, the outcome says so.
    const method = await findMethod(call.method).catch(() => undefined)
    const changes = method !== undefined && 'resume' in method
    // A disclosure needs no receipt, but the page of certificates lists it.
    if (changes || call.method === 'proveCertificate') this.#with.host.changed()
    // A page that has gone never confirms. Its receipt stays, in case it comes back from the cache.
    if (call.signal.aborted) this.#forgetRulings(call.id).catch(console.error)
    const encoded = encode(outcome)
    // A desktop wallet writes bytes as lists of numbers.
    const text = call.meantForDesktop ? JSON.stringify(decode(encoded)) : encoded
    return { outcome: text, keep: changes || this.#with.rulings.has(call.id) }
  }

  async #admit(call: Call, run = () => this.#run(call)): Promise<unknown> {
    const party = appKey(call.app)
    const pending = this.#pending.get(party) ?? new Set()
    // A call that is sent again may already have happened, so it must get as far as its receipt.
    if (pending.size >= MAX_PENDING_CALLS * (call.delivery === 'first' ? 1 : 2)) {
      const message = `${MAX_PENDING_CALLS} calls from this app are already waiting.`
      throw new CodedError('ERR_LIMIT_EXCEEDED', message)
    }
    this.#pending.set(party, pending.add(call.id))
    try {
      await this.#throttle.admit(party)
      return await run()
    } finally {
      pending.delete(call.id)
      if (pending.size === 0) this.#pending.delete(party)
    }
  }

  /** A page keeps the wallet that it began with, so it is refused once the user leaves Keyward. */
  async #runFromPage(call: Call): Promise<unknown> {
    if (!call.meantForDesktop) return this.#run(call)
    const choice = this.#desktop.inEffect(call.app)
    if (call.method === CHOICE_QUERY) return choice
    // A call that is sent again may already have happened, and a refusal would say that it has not.
    if (choice === 'desktop' && call.delivery === 'first') throw denied(LEFT_TO_DESKTOP)
    return this.#run(call)
  }

  async #run(call: Call): Promise<unknown> {
    const method = await findMethod(call.method)
    if (method === undefined) {
      throw new CodedError(
        'WERR_NOT_IMPLEMENTED',
        `There is no method “${plainName(call.method)}”.`,
      )
    }
    const given = readArgs(call.args)
    const args = parse(method.args, given)
    const { session, preferences } = this.#with
    if ('answer' in method)
      return method.answer(args, { session, preferences: preferences.current })

    const mayAsk = !(isRecord(given) && given.seekPermission === false)
    const callAsApp: Context['callAsApp'] = (name, nested) => {
      const inner = encode({ ...nested, seekPermission: mayAsk })
      return this.#admit({ ...call, id: nestedCallId(call.id, name), method: name, args: inner })
    }
    const held = { readArgs: async () => args, setArgsAside: () => {} }
    const request = { call, method, args, mayAsk, callAsApp, ...held }
    return new GuardedCall(request, this.#with).run()
  }
}
