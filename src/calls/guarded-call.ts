import { isKeyMethod, type Parties } from '../activity/events'
import type { Host } from '../host'
import { CodedError, codeOf, denied } from '../messages/errors'
import type { Context, Method } from '../methods/method'
import { appKey } from '../permissions/app'
import { type Connection, isActive, isConnected } from '../permissions/connection'
import type { Declaration } from '../permissions/declaration'
import { nameForApp } from '../permissions/need-words'
import type { Session } from '../session'
import type { Database } from '../store/database'
import type { PreferenceStore } from '../store/preferences'
import { findReceipt, receiptWrite } from '../store/receipts'
import type { Account } from '../wallet/account'
import { type Call, placeOf } from './call'
import type { Consent } from './consent'
import { announce, manifestFor } from './manifest-for'
import { toItsEnd } from './outcome'
import { Permit } from './permit'
import type { Pin, Rulings } from './rulings'
import { Unmet } from './unmet'

export interface Surroundings {
  host: Host
  database: Database
  session: Session
  preferences: PreferenceStore
  rulings: Rulings
  consent: Consent
}

interface Request {
  call: Call
  method: Method<unknown, unknown, unknown>
  /** The parsed arguments. A long call is fetched from its page again after it was set aside. */
  readArgs: () => Promise<unknown>
  /** The call is about to wait for the user, and must not hold its arguments meanwhile. */
  setArgsAside: () => void
  /** False with `seekPermission: false`. */
  mayAsk: boolean
  callAsApp: Context['callAsApp']
}

interface Receipt {
  place: string
  value: object
  txid?: string
}

function moved(): CodedError {
  const message = 'The wallet changed network or persona before the call was made.'
  return new CodedError('ERR_INTERRUPTED', message)
}

/** A call that needs permission, from its first attempt, through any prompts, to its result. */
export class GuardedCall {
  readonly #request: Request
  readonly #with: Surroundings
  /** Whether an earlier attempt, in this worker or one before it, may have left a receipt. */
  #mayHaveReceipt: boolean
  /** The transaction that the receipt is for. */
  #txid: string | undefined
  #pin: Pin | undefined
  #account: Account | undefined
  #manifest: Promise<Declaration> | undefined

  constructor(request: Request, surroundings: Surroundings) {
    const { call, method } = request
    this.#request = request
    this.#with = surroundings
    this.#mayHaveReceipt = call.delivery !== 'first' && method.resume !== undefined
    this.#pin = call.delivery === 'first' ? undefined : surroundings.rulings.pinOf(call.id)
  }

  async run(): Promise<unknown> {
    const { call, method } = this.#request
    const { database, consent } = this.#with
    const attempt = (): Promise<unknown> => this.#untilAnswered()
    try {
      if (method.resume === undefined) return await attempt()
      return await toItsEnd(database, call.id, attempt, () => this.#txid)
    } finally {
      consent.release(call)
    }
  }

  async #untilAnswered(): Promise<unknown> {
    for (;;) {
      if (!this.#mayHaveReceipt) {
        this.#request.call.signal.throwIfAborted()
        // First, because the wallet may change in the seconds that this can take.
        if (await this.#with.session.wallet()) await this.#request.readArgs()
      }
      const account = await this.#findAccount()
      try {
        if (account !== undefined) return await this.#attempt(account)
        await this.#ask(undefined, undefined)
      } catch (error) {
        if (error instanceof Unmet) await this.#ask(account, error)
        else if (codeOf(error) !== 'ERR_LOCKED' || !account?.isClosed) throw error
      }
    }
  }

  /** Nothing while locked. */
  async #findAccount(): Promise<Account | undefined> {
    const { session } = this.#with
    for (;;) {
      const wallet = await session.wallet()
      const finding = wallet?.accountFor(this.#request.call.app, this.#pin?.persona)
      await Promise.allSettled([finding])
      // It may have been locked, or moved to another network, meanwhile.
      if (wallet === (await session.wallet())) return finding
    }
  }

  /** A call belongs to the account that it began on, unless the user connects its app to another. */
  #stayOn(account: Account, connection: Connection): Pin {
    const { place } = account
    const pin = { ...place, isConnected: isConnected(connection) }
    const before = this.#pin ?? pin
    if (before.network !== pin.network) throw moved()
    if (before.isConnected && before.persona !== pin.persona) throw moved()
    // Each persona reads a manifest with its own key as `self`.
    if (this.#account !== account) this.#manifest = undefined
    this.#account = account
    return (this.#pin = pin)
  }

  async #attempt(account: Account): Promise<unknown> {
    const { call, method, mayAsk } = this.#request
    const { rulings, consent, session, host } = this.#with
    const place = placeOf(account)
    const permit = new Permit(
      account,
      () => rulings.verdict(call.id, place),
      () => consent.release(call),
    )
    const context = this.#context(account, permit)
    const receipt = await this.#findReceipt(account)
    if (receipt !== undefined) {
      if (receipt.place !== place) throw moved()
      consent.release(call)
      await account.finishStoredWork()
      // The engine may have refused the work, which undoes it together with its receipt.
      if (await this.#findReceipt(account)) return method.resume?.(receipt.value, context)
    }
    this.#mayHaveReceipt = false
    call.signal.throwIfAborted()
    const args = await this.#request.readArgs()
    const connection = await context.connection()
    const pin = this.#stayOn(account, connection)
    await this.#check(context)
    // D6: how long a refusal takes must not depend on what the wallet holds.
    if (!mayAsk && !isActive(connection)) throw new Unmet(account, [])
    if (method.resume !== undefined) await rulings.pin(call.id, pin)
    const result = await method.perform(args, context)
    permit.assertPassed()
    if (!this.#mayHaveReceipt) {
      // Asking for the wallet is what locks it when its time is up.
      await session.wallet()
      this.#refuseIfDecided()
      permit.checkAgain(await context.connection(), host.now())
    }
    if (isKeyMethod(call.method)) account.activity.count(this.#parties(account), call.method)
    return result
  }

  async #findReceipt({ records }: Account): Promise<Receipt | undefined> {
    if (!this.#mayHaveReceipt) return undefined
    const receipt = await findReceipt<Receipt>(records, this.#request.call.id)
    this.#txid = receipt?.txid
    return receipt
  }

  async #check(context: Context): Promise<void> {
    const { method, readArgs } = this.#request
    this.#refuseIfDecided()
    if (method.needs !== undefined) await context.require(method.needs(await readArgs(), context))
  }

  #refuseIfDecided(): void {
    const refusal = this.#refusal()
    if (refusal !== undefined) throw refusal
  }

  #refusal(): CodedError | undefined {
    const { call } = this.#request
    const { preferences, rulings } = this.#with
    if (call.delivery === 'recalled') {
      return new CodedError('ERR_INTERRUPTED', 'The page was left before the call was made.')
    }
    if (preferences.isBlocked(call.app)) return denied('The user has blocked this app.')
    const { denial } = rulings.verdict(call.id)
    return denial === undefined ? undefined : denied(denial)
  }

  async #ask(account: Account | undefined, unmet: Unmet | undefined): Promise<void> {
    const { call, mayAsk } = this.#request
    const { rulings, consent } = this.#with
    this.#refuseIfDecided()
    if (!mayAsk) throw denied(`${await this.#obstacle(unmet)}, and seekPermission is false.`)
    if (this.#pin !== undefined) await rulings.pin(call.id, this.#pin)
    const isStale = async (): Promise<boolean> =>
      (await this.#findAccount()) !== account || this.#refusal() !== undefined
    this.#request.setArgsAside()
    await consent.ask(call, unmet, isStale)
  }

  /** Needs that were found in storage are not named: they would tell what the wallet holds. */
  async #obstacle(unmet: Unmet | undefined): Promise<string> {
    if (unmet === undefined) return 'The wallet is locked'
    const { call, method } = this.#request
    if (!isActive(await unmet.account.connections.get(call.app))) return 'The app is not connected'
    const names = method.needs ? unmet.lacking.map(nameForApp).join(', ') : 'this call'
    return `The app lacks permission for ${names}`
  }

  #parties({ place }: Account): Parties {
    return { app: this.#request.call.app, ...place }
  }

  #context(account: Account, permit: Permit): Context {
    const { call, callAsApp, mayAsk } = this.#request
    const { now } = this.#with.host
    const connection: Context['connection'] = () => account.connections.get(call.app)
    const context: Context = {
      callId: call.id,
      app: call.app,
      account,
      mayAsk,
      now,
      connection,
      callAsApp,
      disclose: (disclosure) => account.activity.disclose(this.#parties(account), disclosure),
      withEngine: (work) =>
        account.withEngine(async (engine) => {
          // The user may have taken something back while the call waited for its turn.
          if (!this.#mayHaveReceipt) await this.#check(context)
          return work(engine)
        }, appKey(call.app)),
      check: (current, needs, time) => permit.check(current, needs, time),
      require: async (needs) => permit.check(await connection(), needs, now()),
      offer: async (offer) => {
        announce(offer.declaration, call)
        permit.offer(await connection(), offer, now())
      },
      approvals: () => this.#with.rulings.verdict(call.id, placeOf(account)).approvals,
      manifest: () => (this.#manifest ??= manifestFor(call, account)),
      freshManifest: () =>
        (this.#manifest ??= account.manifests
          .revalidate(call.app.origin)
          .then((read) => announce(read, call))),
      receipt: (value, txid) => {
        permit.assertPassed()
        call.signal.throwIfAborted()
        this.#refuseIfDecided()
        this.#mayHaveReceipt = true
        this.#txid = txid
        const receipt: Receipt = { place: placeOf(account), value, txid }
        return receiptWrite(call.id, receipt, now())
      },
    }
    return context
  }
}
