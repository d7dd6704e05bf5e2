/**
 * Transactions with their ancestors and proofs. Most of the SDK's `Beef` looks over all that it holds
 * at each step, so a thousand transactions take half a minute. Here every step is linear, and yields.
 */
import { hexToBytes } from '@noble/hashes/utils.js'
import { inSlices, type Steps } from '../slices'
import { ByteWriter } from './bytes'
import { blockKeyOf, type Proof, writePath } from './proof'
import type { Outpoint, RawOutput, RawTransaction } from './raw-transaction'

/** The first four bytes, by BRC-62, BRC-96 and BRC-95. */
export const VERSIONS = { first: 0xefbe0001, second: 0xefbe0002, atomic: 0x01010101 }
/** What a transaction's entry holds, in BRC-96. */
export const FORMATS = { unproved: 0, proved: 1, txidOnly: 2 }

interface Writing {
  /** Those that the reader has, which are given by their IDs and without their ancestors. */
  known?: Iterable<string>
  /** The subject, for Atomic BEEF. */
  atomic?: string
}

export class Beef {
  readonly transactions = new Map<string, RawTransaction>()
  readonly proofs = new Map<string, Proof>()
  /** The transactions that were given by their IDs alone. */
  readonly named = new Set<string>()

  add(transaction: RawTransaction): void {
    this.transactions.set(transaction.txid, transaction)
  }

  /** The other's proofs replace this one's. */
  merge(other: Beef): void {
    for (const transaction of other.transactions.values()) this.add(transaction)
    for (const [txid, proof] of other.proofs) this.proofs.set(txid, proof)
  }

  output({ txid, vout }: Outpoint): RawOutput | undefined {
    return this.transactions.get(txid)?.output(vout)
  }

  /**
   * The IDs of these transactions and their ancestors, parents first, as far back as `isEnd` or one
   * that is absent. No recursion: a chain of payments can be deeper than the call stack.
   */
  *ancestry(txids: Iterable<string>, isEnd: (txid: string) => boolean): Steps<Set<string>> {
    const ordered = new Set<string>()
    const stack: { txid?: string; parents: Iterator<{ txid: string }> }[] = [
      { parents: Array.from(txids, (txid) => ({ txid })).values() },
    ]
    for (let top = stack.at(-1); top !== undefined; top = stack.at(-1)) {
      const parent = top.parents.next()
      if (parent.done) {
        stack.pop()
        if (top.txid !== undefined) ordered.add(top.txid)
      } else if (!ordered.has(parent.value.txid)) {
        const { txid } = parent.value
        const transaction = isEnd(txid) ? undefined : this.transactions.get(txid)
        if (transaction === undefined) ordered.add(txid)
        else stack.push({ txid, parents: transaction.inputs() })
      }
      yield
    }
    return ordered
  }

  /** These transactions with their ancestors and proofs, and nothing else that it holds. */
  toBytes(txids: Iterable<string>, writing: Writing = {}): Promise<Uint8Array> {
    return inSlices(this.#write(txids, writing))
  }

  *#write(txids: Iterable<string>, { known = [], atomic }: Writing): Steps<Uint8Array> {
    const omitted = new Set(known)
    if (atomic !== undefined) omitted.delete(atomic)
    const ordered = yield* this.ancestry(
      txids,
      (txid) => omitted.has(txid) || this.proofs.has(txid),
    )
    const blocks = new Map<string, { index: number; proofs: [Proof, ...Proof[]] }>()
    const pathIndexes = new Map<string, number>()
    for (const txid of ordered) {
      const proof = omitted.has(txid) ? undefined : this.proofs.get(txid)
      if (proof === undefined) continue
      const block = blocks.get(blockKeyOf(proof))
      pathIndexes.set(txid, block?.index ?? blocks.size)
      if (block !== undefined) block.proofs.push(proof)
      else blocks.set(blockKeyOf(proof), { index: blocks.size, proofs: [proof] })
      yield
    }

    const writer = new ByteWriter()
    if (atomic !== undefined) {
      writer.integer(VERSIONS.atomic, 4)
      writer.write(hexToBytes(atomic).reverse())
    }
    writer.integer(VERSIONS.second, 4)
    writer.varInt(blocks.size)
    for (const { proofs } of blocks.values()) yield* writePath(writer, proofs)
    writer.varInt(ordered.size)
    for (const txid of ordered) {
      const bytes = omitted.has(txid) ? undefined : this.transactions.get(txid)?.bytes
      const pathIndex = pathIndexes.get(txid)
      const format = pathIndex === undefined ? FORMATS.unproved : FORMATS.proved
      writer.integer(bytes === undefined ? FORMATS.txidOnly : format, 1)
      if (pathIndex !== undefined) writer.varInt(pathIndex)
      writer.write(bytes ?? hexToBytes(txid).reverse())
      yield
    }
    return writer.toBytes()
  }
}
