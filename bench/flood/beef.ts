/** Invented transactions and proofs (BRC-62, BRC-74), as bytes: the SDK is too slow at these sizes. */
import { createHash, randomBytes } from 'node:crypto'

const BEEF_V2 = '0200beef'
const ATOMIC = '01010101'

function hash(bytes: Buffer): Buffer {
  return createHash('sha256').update(createHash('sha256').update(bytes).digest()).digest()
}

/** Up to 65,535. */
function varInt(value: number): Buffer {
  return value < 0xfd ? Buffer.of(value) : Buffer.of(0xfd, value & 0xff, value >> 8)
}

export function idOf(transaction: Buffer): string {
  return hash(transaction).reverse().toString('hex')
}

/** No inputs, one output of a million satoshis that anyone can spend, and a random lock time. */
export function invent(): Buffer {
  return Buffer.concat([Buffer.from('01000000000140420f00000000000151', 'hex'), randomBytes(4)])
}

export function unproved(transaction: Buffer): Buffer {
  return Buffer.concat([Buffer.from(`${BEEF_V2}000100`, 'hex'), transaction])
}

/** With one Merkle path that gives every leaf of a block. Their number is a power of two. */
export function inOneProof(transactions: Buffer[], leaves: number): Buffer {
  const depth = Math.log2(leaves)
  const nodes = Array.from({ length: leaves }, (_, offset) => {
    const transaction = transactions[offset]
    const leaf = transaction ? [Buffer.of(2), hash(transaction)] : [Buffer.of(0), randomBytes(32)]
    return Buffer.concat([varInt(offset), ...leaf])
  })
  return Buffer.concat([
    Buffer.from(`${BEEF_V2}01`, 'hex'),
    Buffer.of(1, depth),
    varInt(leaves),
    Buffer.concat(nodes),
    Buffer.alloc(depth - 1),
    varInt(transactions.length),
    ...transactions.flatMap((transaction) => [Buffer.of(1, 0), transaction]),
  ])
}

export function atomic(subject: Buffer, beef: Buffer): Buffer {
  return Buffer.concat([Buffer.from(ATOMIC, 'hex'), hash(subject), beef])
}
