import { z } from 'zod'
import type { Host } from '../host'
import { postpone } from '../wallet/postpone'
import { Lock } from './lock'

const SESSION_KEY = 'unlocked'
/** A clock that is kept right by the network is set back by far less than this. */
const CLOCK_TOLERANCE_MS = 60_000
/** How far the stored `seenAt` may lag, so that not every call writes it. */
const SEEN_STEP_MS = 20_000

const unlockedSchema = z.object({
  dataKey: z.string(),
  /** The key that a change of password brings. It equals `dataKey` once the change is made. */
  nextKey: z.string().optional(),
  lastActionAt: z.number(),
  /** The latest time that the clock has shown since that action. */
  seenAt: z.number().optional(),
})

export type Unlocked = z.output<typeof unlockedSchema>

/** What keeps the wallet unlocked from one worker to the next, and until when. */
export class StoredSession {
  readonly #host: Host
  /** Orders the writes, so that a renewal cannot undo a lock. */
  readonly #lock = new Lock()
  #current: Unlocked | undefined
  #seenAt = 0
  #notedAt = 0

  constructor(host: Host) {
    this.#host = host
  }

  /** As it is stored. Nothing while locked. */
  get current(): Unlocked | undefined {
    return this.#current
  }

  async load(): Promise<void> {
    this.#current = unlockedSchema.safeParse(await this.#host.session.get(SESSION_KEY)).data
    this.#seenAt = this.#current?.seenAt ?? this.#current?.lastActionAt ?? 0
    this.#notedAt = this.#seenAt
  }

  /** When the wallet locks, if the user does nothing. */
  deadline(minutes: number): number | undefined {
    return this.#current && this.#current.lastActionAt + minutes * 60_000
  }

  /** Its time is up, or the clock has gone back, after which nobody can tell. */
  isOver(minutes: number): boolean {
    const deadline = this.deadline(minutes)
    if (deadline === undefined) return false
    const now = this.#host.now()
    this.#seenAt = Math.max(this.#seenAt, now)
    return this.#seenAt >= deadline || now < this.#seenAt - CLOCK_TOLERANCE_MS
  }

  /** Lets the next worker know how far the clock had come. */
  async noteTime(): Promise<void> {
    if (this.#seenAt - this.#notedAt < SEEN_STEP_MS) return
    this.#notedAt = this.#seenAt
    await this.update({ seenAt: this.#seenAt })
  }

  /** Settles a change of password that has begun, by asking whether its key has come into use. */
  async keyInUse(isInUse: (key: string) => Promise<boolean>): Promise<string | undefined> {
    const { dataKey, nextKey } = this.#current ?? {}
    if (nextKey === undefined || nextKey === dataKey) return dataKey
    const isMade = await isInUse(nextKey)
    // If this fails, the next worker asks again.
    await this.update(isMade ? { dataKey: nextKey } : { nextKey: undefined }).catch(postpone)
    return isMade ? nextKey : dataKey
  }

  begin(dataKey: string): Promise<void> {
    return this.#lock.run(() => this.#renew({ dataKey }))
  }

  /** Does nothing while locked, as does `update`. */
  renew(): Promise<void> {
    return this.#lock.run(async () => this.#current && this.#renew(this.#current))
  }

  update(change: Partial<Unlocked>): Promise<void> {
    return this.#lock.run(async () => this.#current && this.#store({ ...this.#current, ...change }))
  }

  end(): Promise<void> {
    return this.#lock.run(() => this.#store(undefined))
  }

  async #renew({ dataKey, nextKey }: Pick<Unlocked, 'dataKey' | 'nextKey'>): Promise<void> {
    const now = this.#host.now()
    await this.#store({ dataKey, nextKey, lastActionAt: now })
    this.#seenAt = now
    this.#notedAt = now
  }

  async #store(next: Unlocked | undefined): Promise<void> {
    await this.#host.session.set(SESSION_KEY, next)
    this.#current = next
  }
}
