import { Lock } from '../store/lock'
import { Recent } from '../store/recent'

/** While others are at work, a site gets this share of the thread, after a first stretch. */
const SHARE = 1 / 5
const FIRST_STRETCH_MS = 20
const MAX_SITES = 1000

interface Pace {
  turns: Lock
  /** When the time that the site has used is made up for. */
  restedAt: number
}

/**
 * Slows the reading of one site's calls while another site has a call at work. A payment is a
 * hundred requests to storage, and would otherwise wait for the thread after each of them.
 */
export class Pacer {
  readonly #paces = new Recent<string, Pace>(MAX_SITES)
  readonly #atWork = new Map<string, number>()

  /** The site has a call at work until the result is called. */
  begin(site: string): () => void {
    this.#count(site, 1)
    return () => this.#count(site, -1)
  }

  /** Does a step of work once the site has rested. */
  run<Result>(site: string, step: () => Result): Promise<Result> {
    const pace = this.#paceOf(site)
    return pace.turns.run(async () => {
      const rest = pace.restedAt - performance.now() - FIRST_STRETCH_MS / SHARE
      if (rest > 0) await new Promise((resolve) => setTimeout(resolve, rest))
      return this.charge(site, step)
    })
  }

  /** Does a step at once, and has the site's later ones make up for it. */
  charge<Result>(site: string, step: () => Result): Result {
    const start = performance.now()
    try {
      return step()
    } finally {
      this.add(site, performance.now() - start)
    }
  }

  /** The site has just used this much time. */
  add(site: string, milliseconds: number): void {
    if (this.#atWork.size === Number(this.#atWork.has(site))) return
    const pace = this.#paceOf(site)
    pace.restedAt = Math.max(pace.restedAt, performance.now() - milliseconds) + milliseconds / SHARE
  }

  #paceOf(site: string): Pace {
    const pace = this.#paces.get(site) ?? { turns: new Lock(), restedAt: 0 }
    this.#paces.set(site, pace)
    return pace
  }

  #count(site: string, change: number): void {
    const count = (this.#atWork.get(site) ?? 0) + change
    if (count === 0) this.#atWork.delete(site)
    else this.#atWork.set(site, count)
  }
}
