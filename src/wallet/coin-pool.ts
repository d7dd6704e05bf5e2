export interface Coin {
  outputId: number
  satoshis: number
}

/** The coins that can pay for something. There may be far too many to read. */
export interface Funds {
  count: number
  satoshis: number
  /** The IDs of the change of the actions that the network has not taken yet. */
  unsent: Set<number>
  /**
   * By amount and then by age: at least the `limit` smallest coins that reach the target, or the
   * `limit` largest if there are not so many. Unsent change that may not be spent counts, unseen.
   */
  near(target: number, limit: number): Promise<Coin[]>
}

/** The coins that one transaction may take. */
export class CoinPool {
  readonly #funds: Funds
  readonly #taken = new Set<number>()

  constructor(funds: Funds) {
    this.#funds = funds
  }

  /**
   * The smallest coin that reaches the target, or else the largest. Change of an unsent payment
   * comes second, because whatever is built on it waits or fails with it.
   */
  async take(target: number): Promise<Coin | undefined> {
    const { unsent } = this.#funds
    const near = await this.#funds.near(target, this.#taken.size + unsent.size + 1)
    const free = near.filter(({ outputId }) => !this.#taken.has(outputId))
    const enough = free.filter(({ satoshis }) => satoshis >= target)
    const settled = enough.find(({ outputId }) => !unsent.has(outputId))
    const coin = settled ?? enough[0] ?? free.at(-1)
    if (coin !== undefined) this.#taken.add(coin.outputId)
    return coin
  }

  giveBack(outputId: number): void {
    this.#taken.delete(outputId)
  }
}
