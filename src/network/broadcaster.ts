import { messageOf } from '../messages/errors'
import { Recent } from '../store/recent'
import type { Broadcast, TransactionStatus } from './chain'
import { type Services, send } from './send'
import type { Sendable } from './sendable'
import { fetchStatuses } from './transactions'

const CAPACITY = 5_000
/** How long an acceptance is believed without asking again, in milliseconds. */
const MEMORY = 30_000
/** Above this, asking about ancestors in bulk is quicker than sending each. */
const FEW_ANCESTORS = 2

/** Sends transactions after their ancestors, and skips what the network accepted just now. */
export class Broadcaster {
  readonly #services: Services
  readonly #acceptedAt = new Recent<string, number>(CAPACITY)

  constructor(services: Services) {
    this.#services = services
  }

  async broadcast(transaction: Sendable): Promise<Broadcast> {
    try {
      const hadMemory = this.#acceptedAt.size > 0
      let result = await this.#sendWithAncestors(transaction)
      if (result.outcome === 'orphan' && hadMemory) {
        // The network may have dropped an ancestor that we skipped.
        this.forget()
        result = await this.#sendWithAncestors(transaction)
      }
      return result.outcome === 'orphan' ? { outcome: 'unknown', reason: result.reason } : result
    } catch (error) {
      return { outcome: 'unknown', reason: messageOf(error) }
    }
  }

  /** A transaction that the network has lost takes its descendants with it. */
  notice(statuses: Map<string, TransactionStatus>): void {
    for (const [txid, status] of statuses) {
      if (status === 'unknown' && this.#acceptedAt.has(txid)) this.forget()
    }
  }

  forget(): void {
    this.#acceptedAt.clear()
  }

  async #sendWithAncestors(transaction: Sendable): ReturnType<typeof send> {
    if (this.#wasAccepted(transaction)) return { outcome: 'accepted' }
    const ancestors = this.#unsentAncestors(transaction)
    if (ancestors.length > FEW_ANCESTORS) await this.#rememberKnown(ancestors)

    for (const next of [...ancestors, transaction]) {
      if (this.#wasAccepted(next)) continue
      const txid = next.id('hex')
      const result = await send(this.#services, next)
      if (result.outcome !== 'accepted') {
        if (next === transaction) return result
        return { ...result, reason: `It depends on transaction ${txid}. ${result.reason}` }
      }
      this.#acceptedAt.set(txid, performance.now())
    }
    return { outcome: 'accepted' }
  }

  /** Parents first. No recursion: a chain of payments can be deeper than the call stack. */
  #unsentAncestors(transaction: Sendable): Sendable[] {
    const ordered: Sendable[] = []
    const visited = new Set<string>()
    const stack = [{ transaction, inputs: transaction.inputs.values() }]
    for (let top = stack.at(-1); top !== undefined; top = stack.at(-1)) {
      const input = top.inputs.next()
      if (input.done) {
        stack.pop()
        if (stack.length > 0) ordered.push(top.transaction)
        continue
      }
      const parent = input.value.sourceTransaction
      if (parent === undefined || parent.merklePath !== undefined) continue
      if (visited.has(parent.id('hex')) || this.#wasAccepted(parent)) continue
      visited.add(parent.id('hex'))
      stack.push({ transaction: parent, inputs: parent.inputs.values() })
    }
    return ordered
  }

  async #rememberKnown(transactions: Sendable[]): Promise<void> {
    const txids = transactions.map((transaction) => transaction.id('hex'))
    // Only a short cut: without an answer, each is sent.
    const statuses = await fetchStatuses(this.#services.whatsOnChain, txids).catch(() => [])
    for (const [txid, status] of statuses) {
      if (status !== 'unknown') this.#acceptedAt.set(txid, performance.now())
    }
  }

  #wasAccepted(transaction: Sendable): boolean {
    const time = this.#acceptedAt.get(transaction.id('hex'))
    return time !== undefined && performance.now() - time < MEMORY
  }
}
