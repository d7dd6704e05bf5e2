import type { DesktopChoices } from '../desktop/choices'
import { CHOICE_QUERY } from '../desktop/json-api'
import { encode, isRecord } from '../messages/encoding'
import { CodedError, denied } from '../messages/errors'
import { MAX_CALL_LENGTH, MAX_REPLY_LENGTH, MAX_RESTARTS } from '../messages/limits'
import { METHOD_NAMES } from '../messages/methods'
import { plainName } from '../messages/plain-text'
import { findMethod } from '../methods'
import { type Context, nestedCallId } from '../methods/method'
import { type App, appKey } from '../permissions/app'
import { dropReceipt } from '../store/receipts'
import type { Call } from './call'
import { errorForApp } from './error-for-app'
import { GuardedCall, type Surroundings } from './guarded-call'
import { HeldArguments } from './held-arguments'
import { Intake } from './intake'
import { afterReceipt } from './outcome'
import { PendingCalls } from './pending-calls'
import type { Throttle } from './throttle'

const LEFT_TO_DESKTOP = 'The user leaves this app to another wallet. Start that wallet, and reload.'

export interface Reply {
  outcome: string
  /** Something is kept for this call until `received` says that the page has its reply. */
  keep: boolean
}

function encodeReply(outcome: object): string {
  const text = encode(outcome)
  if (text.length <= MAX_REPLY_LENGTH) return text
  throw new CodedError('ERR_LIMIT_EXCEEDED', 'The result is too large to send.')
}

/** A method that cannot be loaded now may have acted in an earlier worker. */
function mayAct({ method: name }: Call): Promise<boolean> {
  return findMethod(name).then(
    (method) => method !== undefined && 'resume' in method,
    () => true,
  )
}

function txidOf(outcome: unknown): string | undefined {
  return isRecord(outcome) && typeof outcome.txid === 'string' ? outcome.txid : undefined
}

/** The way in for every call from a page: limits, parsing, and then the method. */
export class Dispatcher {
  readonly #with: Surroundings
  readonly #throttle: Throttle
  readonly #desktop: DesktopChoices
  readonly #pending = new PendingCalls()
  readonly #intake = new Intake()
  readonly #running = new Map<string, Promise<Reply>>()

  constructor(surroundings: Surroundings, throttle: Throttle, desktop: DesktopChoices) {
    this.#with = surroundings
    this.#throttle = throttle
    this.#desktop = desktop
  }

  pendingOf(app: App): string[] {
    return this.#pending.of(app)
  }

  allPending(): string[] {
    return this.#pending.all()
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
    const outcome = await this.#withArgs(call, (args) => this.#outcome(call, args))
    const changes = await mayAct(call)
    // A disclosure needs no receipt, but the page of certificates lists it.
    if (changes || call.method === 'proveCertificate') this.#with.host.changed()
    // A page that has gone never confirms. Its receipt stays, in case it comes back from the cache.
    if (call.signal.aborted) this.#forgetRulings(call.id).catch(console.error)
    return { outcome, keep: changes || this.#with.rulings.has(call.id) }
  }

  /** Never rejects. Once a call has acted, no error of it may say that nothing happened. */
  async #outcome(call: Call, args: HeldArguments): Promise<string> {
    let result: unknown
    try {
      result = await this.#admit(call, () => this.#runFromPage(call, args))
      return this.#intake.charge(call.app, () => encodeReply({ result }))
    } catch (error) {
      const { database } = this.#with
      const txid = txidOf(result) ?? txidOf(error)
      const report = async (cause: unknown): Promise<string> => {
        const told = (await mayAct(call))
          ? await afterReceipt(database, call.id, cause, txid)
          : cause
        return encodeReply({ error: errorForApp(told, args.text) })
      }
      // An error can carry a transaction, and so be too large itself.
      return report(error).catch(report)
    }
  }

  async #withArgs<Result>(
    call: Call,
    work: (args: HeldArguments) => Promise<Result>,
  ): Promise<Result> {
    const args = new HeldArguments(call, this.#intake)
    try {
      return await work(args)
    } finally {
      args.close()
    }
  }

  async #admit(call: Call, run: () => Promise<unknown>): Promise<unknown> {
    const remove = this.#pending.add(call)
    try {
      await this.#throttle.admit(appKey(call.app))
      return await run()
    } finally {
      remove()
    }
  }

  async #runFromPage(call: Call, args: HeldArguments): Promise<unknown> {
    if ((call.restarts ?? 0) >= MAX_RESTARTS) {
      const message = `The browser stopped the wallet ${MAX_RESTARTS} times while it worked on this call.`
      throw new CodedError('ERR_INTERRUPTED', message)
    }
    if (call.args.length > MAX_CALL_LENGTH) {
      throw new CodedError('ERR_LIMIT_EXCEEDED', 'The call is too large.')
    }
    const choice = call.meantForDesktop ? this.#desktop.inEffect(call.app) : undefined
    if (call.meantForDesktop && call.method === CHOICE_QUERY) return choice
    // A call that is sent again may already have happened, and should finish from its receipt.
    if (call.delivery === 'first') {
      // A page keeps the wallet that it began with, so it is refused once the user leaves Keyward.
      if (choice === 'desktop') throw denied(LEFT_TO_DESKTOP)
      // No method that a blocked app may call has long arguments.
      if (typeof call.args !== 'string' && this.#with.preferences.isBlocked(call.app)) {
        throw denied('The user has blocked this app.')
      }
    }
    return this.#run(call, args)
  }

  async #run(call: Call, args: HeldArguments): Promise<unknown> {
    const method = await findMethod(call.method)
    if (method === undefined) {
      throw new CodedError(
        'WERR_NOT_IMPLEMENTED',
        `There is no method “${plainName(call.method)}”.`,
      )
    }
    const readArgs = (): Promise<unknown> => args.read(method.args)
    const { session, preferences } = this.#with
    if ('answer' in method) {
      return method.answer(await readArgs(), { session, preferences: preferences.current })
    }

    // Bad arguments are refused before the user is asked anything, even to unlock.
    await readArgs()
    const { mayAsk } = args
    const callAsApp: Context['callAsApp'] = (name, nested) => {
      const text = encode({ ...nested, seekPermission: mayAsk })
      const inner = { ...call, id: nestedCallId(call.id, name), method: name, args: text }
      return this.#withArgs(inner, (held) => this.#admit(inner, () => this.#run(inner, held)))
    }
    const setArgsAside = (): void => args.setAside()
    const request = { call, method, readArgs, setArgsAside, mayAsk, callAsApp }
    return new GuardedCall(request, this.#with).run()
  }
}
