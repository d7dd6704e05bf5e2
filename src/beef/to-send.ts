import { MAX_CALL_LENGTH } from '../messages/limits'
import type { Sendable } from '../network/sendable'
import type { Beef } from './beef'
import { ByteWriter, toHex } from './bytes'
import type { RawTransaction } from './raw-transaction'

/** Follows the version, by BRC-30. */
const EXTENDED_MARKER = Uint8Array.of(0, 0, 0, 0, 0, 0xef)

/** The transaction with the amount and the script of each output that it spends. */
function extended(beef: Beef, transaction: RawTransaction): Uint8Array {
  const { bytes, layout } = transaction
  const writer = new ByteWriter()
  writer.write(bytes.subarray(0, 4))
  writer.write(EXTENDED_MARKER)
  let [from, vin, added] = [4, 0, 0]
  for (const input of transaction.inputs()) {
    const starts = beef.transactions.get(input.txid)?.layout.outputs
    const [start, end] = [starts?.[input.vout], starts?.[input.vout + 1]]
    const output = end && beef.transactions.get(input.txid)?.bytes.subarray(start, end)
    if (!output) throw new Error('An output that it spends is not at hand.')
    // Inputs that all name one long output would multiply it.
    added += output.length
    if (added > MAX_CALL_LENGTH) throw new Error('The outputs that it spends are too long.')
    const to = layout.inputs[++vin] ?? from
    writer.write(bytes.subarray(from, to))
    writer.write(output)
    from = to
  }
  writer.write(bytes.subarray(from))
  return writer.toBytes()
}

/** A transaction of the BEEF with its ancestors, each of which is looked at only if it is needed. */
export function toSend(beef: Beef, transaction: RawTransaction): Sendable {
  return new BeefEntry(beef, transaction)
}

class BeefEntry implements Sendable {
  readonly #beef: Beef
  readonly #transaction: RawTransaction

  constructor(beef: Beef, transaction: RawTransaction) {
    this.#beef = beef
    this.#transaction = transaction
  }

  get merklePath(): object | undefined {
    return this.#beef.proofs.get(this.id())
  }

  get inputs(): Sendable['inputs'] {
    return Array.from(this.#transaction.inputs(), ({ txid, vout }) => {
      const source = this.#beef.transactions.get(txid)
      const sourceTransaction = source && toSend(this.#beef, source)
      return { sourceTXID: txid, sourceOutputIndex: vout, sourceTransaction }
    })
  }

  id(): string {
    return this.#transaction.txid
  }

  toHex(): string {
    return toHex(this.#transaction.bytes)
  }

  toHexEF(): string {
    return toHex(extended(this.#beef, this.#transaction))
  }
}
