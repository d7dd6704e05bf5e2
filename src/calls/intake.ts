/** Shares the worker's memory and time between the sites that send it calls. */

import { codeOf, invalid } from '../messages/errors'
import { MAX_INLINE_LENGTH } from '../messages/ports'
import { decodeCall } from '../messages/untrusted-json'
import type { App } from '../permissions/app'
import type { Steps } from '../slices'
import { Lock } from '../store/lock'
import { Recent } from '../store/recent'
import type { Call, LongText } from './call'
import { Room } from './room'

/** A site's calls up to this length share that much room. A longer one is called large. */
const SHARED_LENGTH = 1024 * 1024
/** One of each site, so that no site alone keeps another's waiting. */
const LARGE_CALLS_AT_ONCE = 2
/** A page that is frozen or busy loses its turn after this long, if another call wants it. */
const PATIENCE_MS = 2000
/** Reading a site's calls takes a third of the thread at most, once it has used this much at a stretch. */
const BURST_MS = 20
const SLOWDOWN = 3
const MAX_SITES = 1000

export interface Reading<Value> {
  text: string
  value: Value
  /** Gives the call's room to the next. */
  release: () => void
}

interface Share {
  shared: Room
  large: Room
  reading: Lock
  /** When the time that the site has used is made up for. */
  restedAt: number
}

/** A page can open frames of any number of origins, so all the frames in one site count as one. */
export function siteOf({ origin, embedder }: App): string {
  return embedder === undefined ? origin : `frames in ${embedder}`
}

function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds))
}

function* decoding(text: string): Steps<unknown> {
  try {
    return yield* decodeCall(text)
  } catch (error) {
    throw codeOf(error) === undefined ? invalid('args', 'must be JSON') : error
  }
}

export class Intake {
  readonly #shares = new Recent<string, Share>(MAX_SITES)
  readonly #large = new Room(LARGE_CALLS_AT_ONCE)

  /** Waits for the call's turn and reads it. */
  async read<Args>(
    { app, args, signal }: Call,
    parse: (given: unknown) => Args,
  ): Promise<Reading<Args>> {
    const share = this.#shareOf(app)
    const { text, release } = await this.#take(share, args, signal)
    function* steps(): Steps<Args> {
      const given = yield* decoding(text)
      if (text.length > MAX_INLINE_LENGTH) yield
      return parse(given)
    }
    try {
      return { text, value: await this.#pace(share, steps()), release }
    } catch (error) {
      release()
      throw error
    }
  }

  /** Does work at once, and has the site's next calls make up for its time. */
  charge<Result>(app: App, work: () => Result): Result {
    return this.#timed(this.#shareOf(app), work)
  }

  #shareOf(app: App): Share {
    const share = this.#shares.get(siteOf(app)) ?? {
      shared: new Room(SHARED_LENGTH),
      large: new Room(1),
      reading: new Lock(),
      restedAt: 0,
    }
    this.#shares.set(siteOf(app), share)
    return share
  }

  async #take(
    share: Share,
    args: string | LongText,
    signal: AbortSignal,
  ): Promise<{ text: string; release: () => void }> {
    if (typeof args === 'string') return { text: args, release: () => {} }
    const isLarge = args.length > SHARED_LENGTH
    const rooms = isLarge ? [share.large, this.#large] : [share.shared]
    for (;;) {
      const exits: (() => void)[] = []
      for (const room of rooms) exits.push(await room.enter(isLarge ? 1 : args.length))
      const release = (): void => {
        for (const leave of exits.splice(0)) leave()
      }
      const turn = new AbortController()
      turn.signal.addEventListener('abort', release)
      const watch = setInterval(
        () => rooms.some((room) => room.isWanted) && turn.abort(),
        PATIENCE_MS,
      )
      try {
        signal.throwIfAborted()
        const text = await args.fetch(turn.signal)
        if (!turn.signal.aborted) return { text, release }
      } catch (error) {
        release()
        throw error
      } finally {
        clearInterval(watch)
      }
    }
  }

  /** Each step holds the lock anew, so that a short call can pass a long one. */
  async #pace<Result>(share: Share, steps: Steps<Result>): Promise<Result> {
    for (;;) {
      const step = await share.reading.run(async () => {
        const rest = share.restedAt - performance.now() - BURST_MS * SLOWDOWN
        if (rest > 0) await sleep(rest)
        return this.#timed(share, () => steps.next())
      })
      if (step.done) return step.value
    }
  }

  #timed<Result>(share: Share, work: () => Result): Result {
    const start = performance.now()
    try {
      return work()
    } finally {
      share.restedAt = Math.max(share.restedAt, start) + (performance.now() - start) * SLOWDOWN
    }
  }
}
