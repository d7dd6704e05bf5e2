import type { WalletChoice } from '../../src/desktop/json-api'

interface Collaborators {
  /** Resolves to what the user has chosen for this app, if anything. */
  remembered: () => Promise<WalletChoice | undefined>
  /** Resolves to whether anything replies at the address. Silence leaves it pending. */
  probe: (address: string) => Promise<boolean>
}

/**
 * Chooses one wallet for the life of the page and for both addresses, so that the user's identity
 * cannot change in the middle of a task.
 */
export class PageChoice {
  /** Absent until it is decided. */
  wallet: WalletChoice | undefined

  readonly #with: Collaborators
  readonly #decision: Promise<WalletChoice>
  #resolve: ((wallet: WalletChoice) => void) | undefined
  // Not a `Set`, which the page's libraries may have replaced by the time that it is used.
  readonly #tried: Record<string, true> = {}
  #remembered: Promise<WalletChoice | undefined> | undefined
  #unanswered = 0

  constructor(collaborators: Collaborators) {
    this.#with = collaborators
    this.#decision = new Promise((resolve) => (this.#resolve = resolve))
  }

  /** An app may search both addresses at once. Keyward then serves it only if both fail. */
  decide(address: string): Promise<WalletChoice> {
    if (this.wallet === undefined && !this.#tried[address]) void this.#try(address)
    return this.#decision
  }

  async #try(address: string): Promise<void> {
    this.#tried[address] = true
    this.#unanswered++
    const remembered = await (this.#remembered ??= this.#with.remembered())
    if (remembered !== undefined) this.#settle(remembered)
    else if (await this.#with.probe(address)) this.#settle('desktop')
    else if (--this.#unanswered === 0) this.#settle('keyward')
  }

  #settle(wallet: WalletChoice): void {
    this.wallet ??= wallet
    this.#resolve?.(this.wallet)
  }
}
