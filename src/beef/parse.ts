import { CodedError } from '../messages/errors'
import type { Steps } from '../slices'
import { Beef, FORMATS, VERSIONS } from './beef'
import { ByteReader, HASH_LENGTH, idOf } from './bytes'
import { type Path, readPath, skipPath } from './proof'
import { RawTransaction, readLayout } from './raw-transaction'

export interface Limits {
  transactions: number
  /** Of all the Merkle paths together. */
  nodes: number
}

const NO_LIMITS: Limits = { transactions: Infinity, nodes: Infinity }

/** BEEF as it was read, with what it claims. */
export class ParsedBeef extends Beef {
  /** The subject, if it is Atomic BEEF. */
  atomicTxid: string | undefined
  /** Every entry, with the index of the path that is said to prove it. */
  readonly entries: { txid: string; pathIndex?: number }[] = []
  readonly paths: Path[] = []
}

function checkLimit(count: number, limit: number, what: string): void {
  if (count <= limit) return
  const message = `The BEEF has more than ${limit} ${what}. Leave out those that its inputs do not need.`
  throw new CodedError('ERR_LIMIT_EXCEEDED', message)
}

function* readEntry(reader: ByteReader, version: number, beef: ParsedBeef): Steps<void> {
  const format = version === VERSIONS.second ? reader.integer(1) : undefined
  if (format === FORMATS.txidOnly) {
    const txid = idOf(reader.take(HASH_LENGTH))
    beef.named.add(txid)
    beef.entries.push({ txid })
    return yield
  }
  let pathIndex = format === FORMATS.proved ? reader.varInt() : undefined
  const start = reader.position
  readLayout(reader)
  const transaction = yield* RawTransaction.from(reader.bytes.subarray(start, reader.position))
  if (version === VERSIONS.first && reader.integer(1) !== 0) pathIndex = reader.varInt()
  beef.add(transaction)
  beef.entries.push({ txid: transaction.txid, pathIndex })
}

/** Throws if the bytes are not BEEF. Nothing is checked against the chain. */
export function* parseBeef(bytes: Uint8Array, limits = NO_LIMITS): Steps<ParsedBeef> {
  const beef = new ParsedBeef()
  const reader = new ByteReader(bytes)
  let version = reader.integer(4)
  if (version === VERSIONS.atomic) {
    beef.atomicTxid = idOf(reader.take(HASH_LENGTH))
    version = reader.integer(4)
  }
  if (version !== VERSIONS.first && version !== VERSIONS.second) throw new Error('Not BEEF.')

  // The paths come first, but which of their leaves matter is known only from the transactions.
  const starts: number[] = []
  let nodes = 0
  for (let left = reader.varInt(); left > 0; left--) {
    checkLimit(starts.push(reader.position), limits.transactions, 'Merkle paths')
    nodes += yield* skipPath(reader)
    checkLimit(nodes, limits.nodes, 'nodes in its Merkle paths')
    yield
  }
  for (let left = reader.varInt(); left > 0; left--) {
    yield* readEntry(reader, version, beef)
    checkLimit(beef.entries.length, limits.transactions, 'transactions')
  }
  for (const start of starts) {
    const path = yield* readPath(new ByteReader(bytes, start), (txid) =>
      beef.transactions.has(txid),
    )
    beef.paths.push(path)
    for (const [txid, proof] of path.proofs) beef.proofs.set(txid, proof)
  }
  return beef
}
