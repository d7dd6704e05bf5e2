/** Of one app. More would fill the services' queues ahead of other apps. */
const AT_ONCE = 8

interface Attempt {
  txids: string[]
  /** The transactions whose attempts must end first: its ancestors, and its own. */
  after: string[]
  party: string
}

/**
 * Lets broadcasts run side by side, each after those of its ancestors. In one queue, a payment that
 * waits for its broadcast would wait for every other, and for any app's chain of a thousand.
 */
export class SendingOrder {
  readonly #byTxid = new Map<string, Promise<void>>()
  /** Oldest first. */
  readonly #byParty = new Map<string, Set<Promise<void>>>()

  /** `send` is told whether it had to wait. */
  run(
    { txids, after, party }: Attempt,
    send: (hasWaited: boolean) => Promise<void>,
  ): Promise<void> {
    const own = this.#byParty.get(party) ?? new Set()
    const earlier = [
      ...after.flatMap((txid) => this.#byTxid.get(txid) ?? []),
      ...[...own].slice(-AT_ONCE, 1 - AT_ONCE),
    ]
    const sent = Promise.all(earlier).then(() => send(earlier.length > 0))
    const forget = (): void => {
      for (const txid of txids) if (this.#byTxid.get(txid) === ended) this.#byTxid.delete(txid)
      own.delete(ended)
      if (own.size === 0) this.#byParty.delete(party)
    }
    const ended = sent.then(forget, forget)
    for (const txid of txids) this.#byTxid.set(txid, ended)
    this.#byParty.set(party, own.add(ended))
    return sent
  }
}
