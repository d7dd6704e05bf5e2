/** A transaction as its bytes. The SDK's makes objects of hundreds of bytes for each output of nine. */
import type { Steps } from '../slices'
import { ByteReader, doubleHash, HASH_LENGTH, idOf } from './bytes'

const FINAL_SEQUENCE = 0xffffffff

export interface Outpoint {
  txid: string
  vout: number
}

export interface RawOutput {
  satoshis: number
  script: Uint8Array
  /** Of the script, in the transaction. */
  offset: number
}

/** Where each input and each output starts. Each list ends with the end of its last item. */
export interface Layout {
  inputs: number[]
  outputs: number[]
}

/** Moves the reader past one transaction. */
export function readLayout(reader: ByteReader): Layout {
  const starts = (before: number, after: number): number[] => {
    const found: number[] = []
    for (let left = reader.varInt(); left > 0; left--) {
      found.push(reader.skip(before))
      reader.skip(reader.varInt() + after)
    }
    found.push(reader.position)
    return found
  }
  reader.skip(4)
  const layout = { inputs: starts(HASH_LENGTH + 4, 4), outputs: starts(8, 0) }
  reader.skip(4)
  return layout
}

export class RawTransaction {
  readonly txid: string
  readonly bytes: Uint8Array
  #layout: Layout | undefined

  /** For bytes whose ID is known. */
  constructor(txid: string, bytes: Uint8Array) {
    this.txid = txid
    this.bytes = bytes
  }

  static *from(bytes: Uint8Array): Steps<RawTransaction> {
    return new RawTransaction(idOf(yield* doubleHash(bytes)), bytes)
  }

  get layout(): Layout {
    return (this.#layout ??= readLayout(new ByteReader(this.bytes)))
  }

  get version(): number {
    return new ByteReader(this.bytes).integer(4)
  }

  get lockTime(): number {
    return new ByteReader(this.bytes, this.bytes.length - 4).integer(4)
  }

  /** Whether its lock time applies, which it does not once every input is final. */
  get isLocked(): boolean {
    const sequenceBefore = (end: number): number => new ByteReader(this.bytes, end - 4).integer(4)
    const ends = this.layout.inputs.slice(1)
    return this.lockTime !== 0 && ends.some((end) => sequenceBefore(end) !== FINAL_SEQUENCE)
  }

  get outputCount(): number {
    return this.layout.outputs.length - 1
  }

  output(vout: number): RawOutput | undefined {
    if (vout >= this.outputCount) return undefined
    const reader = new ByteReader(this.bytes, this.layout.outputs[vout])
    const satoshis = reader.integer(8)
    const length = reader.varInt()
    return { satoshis, offset: reader.position, script: reader.take(length) }
  }

  /** One by one, so that a caller can pause among very many. */
  *inputs(): Generator<Outpoint> {
    const reader = new ByteReader(this.bytes, 4)
    for (let left = reader.varInt(); left > 0; left--) {
      yield { txid: idOf(reader.take(HASH_LENGTH)), vout: reader.integer(4) }
      reader.skip(reader.varInt() + 4)
    }
  }
}
