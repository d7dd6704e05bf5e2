/** Inputs that are small or within the limits, and much work for a careless reader. Needs no world. */
import { createHash, randomBytes } from 'node:crypto'

const sha256 = (bytes) => createHash('sha256').update(bytes).digest()
const hash = (...parts) => sha256(sha256(Buffer.concat(parts)))
const uint32 = (value) => Buffer.from(Uint32Array.of(value).buffer)

export const idOf = (transaction) => hash(transaction).reverse().toString('hex')

export function varInt(value) {
  if (value < 0xfd) return Buffer.of(value)
  if (value <= 0xffff) return Buffer.of(0xfd, value & 0xff, value >> 8)
  return Buffer.concat([Buffer.of(0xfe), uint32(value)])
}

const counted = (items) => Buffer.concat([varInt(items.length), ...items])
const sized = (script) => Buffer.concat([varInt(script.length), script])

/** It spends output 0 of each parent with an empty script. Anyone can spend its outputs, unless `script` is given. */
export function transaction(
  parents = [],
  { script = Buffer.of(0x51), outputs = 1, satoshis = 1e9 } = {},
) {
  const input = (parent) => Buffer.concat([hash(parent), uint32(0), varInt(0), uint32(0xffffffff)])
  const amount = Buffer.from(BigUint64Array.of(BigInt(satoshis)).buffer)
  return Buffer.concat([
    uint32(1),
    counted(parents.map(input)),
    varInt(outputs),
    Buffer.alloc(outputs * (8 + sized(script).length), Buffer.concat([amount, sized(script)])),
    // Its inputs are final, so the lock time only makes it unlike every other.
    randomBytes(4),
  ])
}

/** A Merkle path that gives every leaf of a block of a power of two: the transactions, then others. */
export function block(
  transactions,
  { height = 5000, leaves = transactions.length, marks = true } = {},
) {
  let level = Array.from({ length: leaves }, (_, at) =>
    transactions[at] ? hash(transactions[at]) : sha256(uint32(at)),
  )
  const flagAt = (at) => Buffer.of(marks && transactions[at] ? 2 : 0)
  const given = counted(level.map((leaf, at) => Buffer.concat([varInt(at), flagAt(at), leaf])))
  const depth = Math.max(1, Math.log2(leaves))
  const path = Buffer.concat([varInt(height), Buffer.of(depth), given, Buffer.alloc(depth - 1)])
  while (level.length > 1) {
    const below = level
    level = Array.from({ length: below.length / 2 }, (_, at) =>
      hash(below[2 * at], below[2 * at + 1]),
    )
  }
  return { height, transactions, path, root: Buffer.from(level[0]).reverse().toString('hex') }
}

export function beef({ blocks = [], unproved = [], atomic }) {
  const proved = blocks.flatMap(({ transactions }, index) =>
    transactions.map((bytes) => Buffer.concat([Buffer.of(1), varInt(index), bytes])),
  )
  const entries = [...proved, ...unproved.map((bytes) => Buffer.concat([Buffer.of(0), bytes]))]
  const subject = atomic ? [uint32(0x01010101), hash(atomic)] : []
  const paths = counted(blocks.map(({ path }) => path))
  return new Uint8Array(Buffer.concat([...subject, uint32(0xefbe0002), paths, counted(entries)]))
}

const many = (count) => Array.from({ length: count }, () => transaction())

/** Each gives what `beef` takes, and the transactions whose first outputs an action then spends. */
export const SHAPES = {
  'transactions in one proof': (count) => {
    const all = many(count)
    return { blocks: [block(all)], spends: all.slice(0, 1) }
  },
  'leaves in one proof': (count) => {
    const spends = many(1)
    return { blocks: [block(spends, { leaves: count })], spends }
  },
  'proofs of one block': (count) => {
    const all = many(2)
    const { transactions: _, ...copy } = block(all)
    const copies = Array(count - 1).fill({ ...copy, transactions: [] })
    return { blocks: [block(all), ...copies], spends: all }
  },
  'unproved ancestors in a chain': (count) => {
    const unproved = many(1)
    while (unproved.length < count) unproved.push(transaction(unproved.slice(-1)))
    return { unproved, spends: unproved.slice(-1) }
  },
  'unproved parents': (count) => {
    const parents = many(count - 1)
    const child = transaction(parents)
    return { unproved: [...parents, child], spends: [child] }
  },
  'outputs in one source': (count) => {
    const spends = [transaction([], { outputs: count })]
    return { unproved: spends, spends }
  },
  'operations in the spent script': (count) => {
    const spends = [transaction([], { script: Buffer.alloc(count, 0x51) })]
    return { unproved: spends, spends }
  },
}

/** The arguments of a `createAction` that costs the wallet nothing, and that no network would take. */
export function heldBack(shape, output = {}, options = {}) {
  return {
    description: 'On invented inputs',
    inputBEEF: beef(shape),
    inputs: shape.spends.map((source) => ({
      outpoint: `${idOf(source)}.0`,
      inputDescription: 'An input',
      unlockingScript: '',
    })),
    outputs: [{ lockingScript: '51', satoshis: 1, outputDescription: 'An output', ...output }],
    options: { noSend: true, ...options },
  }
}

export function invented() {
  const spends = many(1)
  return { unproved: spends, spends }
}
