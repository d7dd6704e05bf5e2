/** Shares the worker's memory and time between the sites that send it calls. */
import { CallReader } from '../messages/call-reader'
import { codeOf, invalid } from '../messages/errors'
import type { App } from '../permissions/app'
import { Recent } from '../store/recent'
import type { Call, LongText } from './call'
import { Pacer } from './pacer'
import { Room } from './room'

/** A site's calls up to this length share that much room. A longer one is called large. */
const SHARED_LENGTH = 1024 * 1024
/** One of each site, so that no site alone keeps another's waiting. */
const LARGE_CALLS_AT_ONCE = 2
/** A page that is frozen or busy loses its turn after this long, if another call wants it. */
const PATIENCE_MS = 2000
/** The most that a piece's way from the page is taken to have cost the worker. */
const PIECE_MS = 5
const MAX_SITES = 1000

export interface Reading<Value> {
  /** The call's JSON, without its long bytes. */
  text: string
  value: Value
  /** Gives the call's room to the next. */
  release: () => void
}

/** A page can open frames of any number of origins, so all the frames in one site count as one. */
export function siteOf({ origin, embedder }: App): string {
  return embedder === undefined ? origin : `frames in ${embedder}`
}

function asJson<Result>(read: () => Result): Result {
  try {
    return read()
  } catch (error) {
    throw codeOf(error) === undefined ? invalid('args', 'must be JSON') : error
  }
}

function atOnce(text: string): CallReader {
  const reader = new CallReader(text.length)
  asJson(() => reader.add(text))
  return reader
}

/** Resolves to nothing if the page was too slow. It has then left its rooms by `leave`. */
async function patiently(
  piece: Promise<string>,
  rooms: Room[],
  leave: () => void,
): Promise<string | undefined> {
  let isLate = false
  const watch = setInterval(() => {
    isLate ||= rooms.some((room) => room.isWanted)
    if (isLate) leave()
  }, PATIENCE_MS)
  const text = await piece.finally(() => clearInterval(watch))
  return isLate ? undefined : text
}

export class Intake {
  readonly #shared = new Recent<string, Room>(MAX_SITES)
  readonly #large = new Recent<string, Room>(MAX_SITES)
  readonly #allLarge = new Room(LARGE_CALLS_AT_ONCE)
  readonly #pacer = new Pacer()

  /** Waits for the call's turn and reads it. */
  async read<Args>(call: Call, parse: (given: unknown) => Args): Promise<Reading<Args>> {
    const site = siteOf(call.app)
    const exits: (() => void)[] = []
    const release = (): void => {
      for (const leave of exits.splice(0)) leave()
    }
    try {
      const { args } = call
      let reader: CallReader | undefined
      while (reader === undefined) {
        const [rooms, size] = this.#roomsFor(call)
        for (const room of rooms) exits.push(await room.enter(size))
        exits.push(this.#pacer.begin(site))
        reader =
          typeof args === 'string' ? atOnce(args) : await this.#fetch(site, args, rooms, release)
      }
      const whole = reader
      const value = await this.#pacer.run(site, () => parse(asJson(() => whole.finish())))
      return { text: whole.outline, value, release }
    } catch (error) {
      release()
      throw error
    }
  }

  /** Does work at once, and has the site's next calls make up for its time. */
  charge<Result>(app: App, work: () => Result): Result {
    return this.#pacer.charge(siteOf(app), work)
  }

  #roomsFor({ app, args }: Call): [rooms: Room[], size: number] {
    if (typeof args === 'string') return [[], 0]
    const isLarge = args.length > SHARED_LENGTH
    // A site and its frames must not take both of the large turns.
    const [rooms, key] = isLarge
      ? [this.#large, app.embedder ?? app.origin]
      : [this.#shared, siteOf(app)]
    const room = rooms.get(key) ?? new Room(isLarge ? 1 : SHARED_LENGTH)
    rooms.set(key, room)
    return isLarge ? [[room, this.#allLarge], 1] : [[room], args.length]
  }

  /** Resolves to nothing if the page lost its turn. What it had sent is dropped at that moment. */
  async #fetch(
    site: string,
    { length, fetch }: LongText,
    rooms: Room[],
    leave: () => void,
  ): Promise<CallReader | undefined> {
    let reader: CallReader | undefined = new CallReader(length)
    const giveUp = (): void => {
      reader = undefined
      leave()
    }
    for (let received = 0; received < length; ) {
      const start = performance.now()
      const piece = await patiently(fetch(received), rooms, giveUp)
      if (piece === undefined) return undefined
      received += piece.length
      if (piece === '' || received > length) throw invalid('args', 'did not arrive whole')
      this.#pacer.add(site, Math.min(performance.now() - start, PIECE_MS))
      await this.#pacer.run(site, () => asJson(() => reader?.add(piece)))
    }
    return reader
  }
}
