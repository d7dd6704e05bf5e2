import type { Host } from '../host'
import type { Approval } from '../permissions/needs'
import type { Scope } from '../permissions/scope'
import type { Database } from '../store/database'
import type { Place } from '../store/engines'
import { dropReceipt, hasReceipt } from '../store/receipts'
import { postpone } from '../wallet/postpone'

/** What a decision means for one call. */
export interface Verdict {
  /** Why the call fails. */
  denial?: string
  /** What the user answered while the call was waiting. It does not ask about these again. */
  answered: Scope[]
  approvals: Approval[]
  /** The user saw that the wallet has too little for the payment, and lets the app know. */
  isShort: boolean
}

/** The account that a call is on. */
export interface Pin extends Place {
  /** Until the app is connected, the user can still give it another persona in the prompt. */
  isConnected: boolean
}

interface Ruling extends Partial<Verdict> {
  callIds: string[]
  pin?: Pin
  promptId?: string
  /** Where the question was asked. A payment allowed in test coins is not allowed in real ones. */
  place?: string
  /** The receipt that is stored with the decision's grants. Until then the ruling does not count. */
  awaits?: string
}

const SESSION_KEY = 'rulings'

/**
 * The part of a decision that is no grant. It is kept until the page has the reply, so that a call
 * which is sent again after the worker stops gets the same answer without a second prompt.
 */
export class Rulings {
  readonly #session: Host['session']
  readonly #database: Database
  #rulings: Ruling[]

  static async load(session: Host['session'], database: Database): Promise<Rulings> {
    const rulings: Ruling[] = []
    // Only this class writes the key.
    for (const { awaits, ...ruling } of ((await session.get(SESSION_KEY)) ?? []) as Ruling[]) {
      if (awaits === undefined || (await hasReceipt(database, awaits))) rulings.push(ruling)
    }
    return new Rulings(session, database, rulings)
  }

  private constructor(session: Host['session'], database: Database, rulings: Ruling[]) {
    this.#session = session
    this.#database = database
    this.#rulings = rulings
  }

  has(callId: string): boolean {
    return this.#rulings.some(({ callIds }) => callIds.includes(callId))
  }

  hasAnswerTo(promptId: string): boolean {
    return this.#rulings.some((ruling) => ruling.promptId === promptId)
  }

  verdict(callId: string, place?: string): Verdict {
    const rulings = this.#rulings.filter(
      ({ callIds, awaits }) => awaits === undefined && callIds.includes(callId),
    )
    const here = rulings.filter((ruling) => ruling.place === place)
    return {
      denial: rulings.find(({ denial }) => denial !== undefined)?.denial,
      answered: here.flatMap(({ answered }) => answered ?? []),
      approvals: here.flatMap(({ approvals }) => approvals ?? []),
      isShort: here.some(({ isShort }) => isShort),
    }
  }

  pinOf(callId: string): Pin | undefined {
    return this.#rulings.findLast(({ pin, callIds }) => pin && callIds.includes(callId))?.pin
  }

  /** Keeps a call on its account when the worker stops. The calls of one account share a ruling. */
  async pin(callId: string, pin: Pin): Promise<void> {
    const isSame = (other?: Pin): boolean => JSON.stringify(other) === JSON.stringify(pin)
    const old = this.pinOf(callId)
    if (isSame(old)) return
    const shared = old ? undefined : this.#rulings.find((ruling) => isSame(ruling.pin))
    if (shared === undefined) this.#rulings.push({ callIds: [callId], pin })
    else shared.callIds.push(callId)
    await this.#save()
  }

  add(...rulings: Ruling[]): Promise<void> {
    this.#rulings.push(...rulings.filter(({ callIds }) => callIds.length > 0))
    return this.#save()
  }

  /**
   * Rulings and grants are in different stores, and a stop between the two would leave half a
   * decision. So the rulings go first, and count once `storeGrants` has stored the receipt.
   */
  async addWithGrants(
    rulings: Ruling[],
    storeGrants: (receiptId: string) => Promise<void>,
  ): Promise<void> {
    const awaits = crypto.randomUUID()
    try {
      await this.add(...rulings.map((ruling) => ({ ...ruling, awaits })))
      await storeGrants(awaits)
    } catch (error) {
      this.#rulings = this.#rulings.filter((ruling) => ruling.awaits !== awaits)
      throw error
    }
    for (const ruling of this.#rulings) if (ruling.awaits === awaits) delete ruling.awaits
    // The decision is whole in storage, so nobody waits for this.
    this.#save()
      .then(() => dropReceipt(this.#database, awaits))
      .catch(postpone)
  }

  async forget(ids: string[]): Promise<void> {
    const before = this.#rulings.length
    this.#rulings = this.#rulings
      .map((ruling) => ({ ...ruling, callIds: ruling.callIds.filter((id) => !ids.includes(id)) }))
      .filter(({ callIds }) => callIds.length > 0)
    // A stored ruling for a finished call does no harm, so only its last call costs a write.
    if (this.#rulings.length < before) await this.#save()
  }

  #save(): Promise<void> {
    return this.#session.set(SESSION_KEY, this.#rulings)
  }
}
