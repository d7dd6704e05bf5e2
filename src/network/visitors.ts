import { CodedError } from '../messages/errors'
import { Lock } from '../store/lock'
import { Recent } from '../store/recent'
import type { Block, Blocks } from './blocks'
import { pause } from './service'

/** How long a site's question is answered from memory, in milliseconds. */
const MEMORY = 10_000
/** Request slots that are left to the wallet after each question. */
const SLOTS_LEFT = 3
const MAX_WAITING = 30
const REMEMBERED = 2_000

/**
 * The blocks as any site may ask for them, with no permission. Where requests are paced, one
 * question at a time joins the queue, so that a flood cannot hold up broadcasts and proofs.
 */
export class Visitors {
  readonly #blocks: Blocks
  readonly #interval: number
  readonly #lane = new Lock()
  /** A quick answer for a block that only the wallet asked for would tell where its transactions are. */
  readonly #asked = new Recent<number, true>(REMEMBERED)
  #waiting = 0
  #height: Promise<number> | undefined

  constructor(blocks: Blocks, interval: number) {
    this.#blocks = blocks
    this.#interval = interval
  }

  async currentHeight(): Promise<number> {
    if (this.#interval === 0) return this.#blocks.currentHeight()
    const known = this.#blocks.heightSeenWithin(MEMORY)
    if (known !== undefined) return known
    this.#height ??= this.#inTurn('height', () => this.#blocks.currentHeight()).finally(() => {
      this.#height = undefined
    })
    return this.#height
  }

  async at(height: number): Promise<Block | undefined> {
    if (this.#interval === 0) return this.#blocks.at(height)
    // Looking at the tip is also what clears the cache after a reorganisation.
    await this.currentHeight()
    const cached = this.#asked.has(height) ? this.#blocks.cached(height) : undefined
    if (cached !== undefined) return cached
    if (this.#waiting >= MAX_WAITING) {
      throw new CodedError(
        'ERR_LIMIT_EXCEEDED',
        `${MAX_WAITING} headers are being fetched already.`,
      )
    }
    this.#waiting++
    const fetched = this.#inTurn('header', () => this.#blocks.at(height))
    const block = await fetched.finally(() => this.#waiting--)
    this.#asked.set(height, true)
    return block
  }

  async #inTurn<Answer>(kind: string, ask: () => Promise<Answer>): Promise<Answer> {
    const release = await this.#lane.acquire(kind)
    return ask().finally(() => void pause((1 + SLOTS_LEFT) * this.#interval).then(release))
  }
}
