/**
 * Merkle paths (BRC-74), read and written in one pass. The SDK walks the whole path for each of its
 * leaves. Nodes are numbered from the root, which is 1, so that the children of n are 2n and 2n + 1.
 */
import { equalBytes } from '@noble/curves/utils.js'
import { sha256 } from '@noble/hashes/sha2.js'
import type { Steps } from '../slices'
import { type ByteReader, type ByteWriter, HASH_LENGTH, idOf } from './bytes'

const FLAGS = { hash: 0, duplicate: 1, txid: 2 }
/** A block of a million million transactions. */
const MAX_DEPTH = 40
/** In place of the hash of the last node on a level of odd length, which repeats its sibling. */
const DUPLICATE = new Uint8Array(0)

type Nodes = Map<number, Uint8Array>

/** A part of a block's tree. */
export interface Tree {
  height: number
  root: string
  depth: number
  /** Each proved leaf, and the siblings from it up to the root. */
  nodes: Nodes
}

export interface Proof {
  tree: Tree
  leaf: number
}

export interface Path {
  tree: Tree
  /** Of the wanted transactions that it holds. */
  proofs: Map<string, Proof>
  /** Whether it marks any leaf as a transaction that it proves. */
  marksLeaves: boolean
}

const isLeft = (node: number): boolean => node % 2 === 0
const siblingOf = (node: number): number => (isLeft(node) ? node + 1 : node - 1)
const parentOf = (node: number): number => Math.floor(node / 2)

export function offsetOf({ tree, leaf }: Proof): number {
  return leaf - 2 ** tree.depth
}

/** Moves the reader past one path, and returns how many nodes and levels it has. */
export function* skipPath(reader: ByteReader): Steps<number> {
  reader.varInt()
  let size = reader.integer(1)
  for (let levels = size; levels > 0; levels--) {
    for (let left = reader.varInt(); left > 0; left--) {
      reader.varInt()
      if ((reader.integer(1) & FLAGS.duplicate) === 0) reader.skip(HASH_LENGTH)
      if (++size % 1000 === 0) yield
    }
  }
  return size
}

/** By offset, from the leaves up. */
function* readLevels(reader: ByteReader): Steps<{ levels: Nodes[]; marksLeaves: boolean }> {
  const levels = Array.from({ length: reader.integer(1) }, (): Nodes => new Map())
  let marksLeaves = false
  for (const level of levels) {
    for (let left = reader.varInt(); left > 0; left--) {
      const offset = reader.varInt()
      const flags = reader.integer(1)
      if (level.has(offset)) throw new Error('A node is given twice.')
      level.set(offset, flags & FLAGS.duplicate ? DUPLICATE : reader.take(HASH_LENGTH))
      marksLeaves ||= (flags & FLAGS.txid) !== 0
      yield
    }
  }
  return { levels, marksLeaves }
}

/** Adds to `above` the parent of each pair. A parent that is given already must be that one. */
function* hashLevel(level: Nodes, above: Nodes): Steps<void> {
  for (const [offset, left] of level) {
    const right = isLeft(offset) && left !== DUPLICATE ? level.get(offset + 1) : undefined
    if (right === undefined) continue
    const pair = sha256.create().update(left)
    const hash = sha256(pair.update(right === DUPLICATE ? left : right).digest())
    if (!equalBytes(above.get(offset / 2) ?? hash, hash)) throw new Error('Two nodes disagree.')
    above.set(offset / 2, hash)
    yield
  }
}

/** Throws unless every leaf leads to one root. Keeps only what proves the wanted transactions. */
export function* readPath(reader: ByteReader, isWanted: (txid: string) => boolean): Steps<Path> {
  const height = reader.varInt()
  const { levels, marksLeaves } = yield* readLevels(reader)
  let level: Nodes = levels[0] ?? new Map()
  // A path of one level gives all of a block's leaves, and no duplicates above them.
  const isFlat = levels.length === 1
  const isOnlyLeaf = isFlat && level.size === 1
  if (isOnlyLeaf) level = new Map([...level.values()].map((hash) => [0, hash]))
  let last = 0
  for (const offset of level.keys()) last = Math.max(last, offset)
  const depth = isOnlyLeaf ? 0 : Math.max(levels.length, last.toString(2).length)
  if (depth > MAX_DEPTH) throw new Error('The tree is too deep.')

  const tree: Tree = { height, root: '', depth, nodes: new Map() }
  const proofs = new Map<string, Proof>()
  // The nodes above a leaf, each with whether a wanted leaf is below it.
  let climbing = new Map<number, boolean>()
  for (const [offset, hash] of level) {
    if (hash === DUPLICATE) continue
    const txid = idOf(hash)
    const isNew = isWanted(txid) && !proofs.has(txid)
    if (isNew) {
      proofs.set(txid, { tree, leaf: 2 ** depth + offset })
      tree.nodes.set(2 ** depth + offset, hash)
    }
    climbing.set(offset, isNew)
    yield
  }
  for (let at = 0; at < depth; at++, last = parentOf(last)) {
    if (isFlat && isLeft(last)) level.set(last + 1, DUPLICATE)
    const next = new Map<number, boolean>()
    for (const [offset, wanted] of climbing) {
      const sibling = level.get(siblingOf(offset))
      if (sibling === undefined || (sibling === DUPLICATE && !isLeft(offset)))
        throw new Error('A sibling is missing.')
      if (wanted) tree.nodes.set(2 ** (depth - at) + siblingOf(offset), sibling)
      next.set(parentOf(offset), wanted || next.get(parentOf(offset)) === true)
      yield
    }
    const above: Nodes = levels[at + 1] ?? new Map()
    yield* hashLevel(level, above)
    level.clear()
    level = above
    climbing = next
  }
  const root = climbing.size === 1 ? level.get(0) : undefined
  if (root === undefined) throw new Error('The path has no leaf.')
  tree.root = idOf(root)
  return { tree, proofs, marksLeaves }
}

/** Proofs with the same key can be written as one path. */
export function blockKeyOf({ tree: { height, depth, root } }: Proof): string {
  return `${height} ${depth} ${root}`
}

/** The shortest path for these proofs, which have one `blockKeyOf`. */
export function* writePath(writer: ByteWriter, proofs: [Proof, ...Proof[]]): Steps<void> {
  const { height, depth } = proofs[0].tree
  writer.varInt(height)
  writer.integer(Math.max(1, depth), 1)
  let climbing = new Map(proofs.map(({ leaf, tree }) => [leaf, tree]))
  for (let at = 0; at < Math.max(1, depth); at++) {
    const written = new Map(at === 0 ? climbing : [])
    const next = new Map<number, Tree>()
    for (const [node, tree] of climbing) {
      if (node > 1 && !climbing.has(siblingOf(node))) written.set(siblingOf(node), tree)
      next.set(parentOf(node), tree)
    }
    writer.varInt(written.size)
    for (const node of Float64Array.from(written.keys()).toSorted()) {
      const hash = written.get(node)?.nodes.get(node) ?? DUPLICATE
      const flag = climbing.has(node) ? FLAGS.txid : FLAGS.hash
      writer.varInt(node - 2 ** (depth - at))
      writer.integer(hash === DUPLICATE ? FLAGS.duplicate : flag, 1)
      writer.write(hash)
      yield
    }
    climbing = next
  }
}
