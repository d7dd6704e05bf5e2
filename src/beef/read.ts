/** BEEF from an app, which may be anything. */
import type { ChainTracker } from '@bsv/sdk'
import { codeOf, invalid } from '../messages/errors'
import { MAX_BEEF_TRANSACTIONS, MAX_PROOF_NODES } from '../messages/limits'
import { inSlices, type Steps } from '../slices'
import { Lock } from '../store/lock'
import { toByteArray } from './bytes'
import { type ParsedBeef, parseBeef } from './parse'

const LIMITS = { transactions: MAX_BEEF_TRANSACTIONS, nodes: MAX_PROOF_NODES }
/** Up to this size, reading takes a few slices at most. */
const SMALL_BYTES = 32 * 1024

/** Large inputs are read one at a time, so that many at once take no more of the thread than one. */
const large = new Lock()

/** `party` is the app, so that one app's large inputs keep another's waiting for one turn at most. */
export async function readBeef(
  bytes: Uint8Array | number[],
  parameter: string,
  party?: string,
): Promise<ParsedBeef> {
  const read = (): Promise<ParsedBeef> => inSlices(parseBeef(toByteArray(bytes), LIMITS))
  try {
    return await (bytes.length > SMALL_BYTES ? large.run(read, party) : read())
  } catch (error) {
    if (codeOf(error) === 'ERR_LIMIT_EXCEEDED') throw error
    throw invalid(parameter, 'must be transactions in BEEF format')
  }
}

/** Whether each transaction is there once, with its proof or its parents, and belongs to the subject. */
function* isWhole(beef: ParsedBeef): Steps<boolean> {
  const { entries, atomicTxid } = beef
  const given = new Set(entries.map(({ txid }) => txid))
  if (given.size < entries.length) return false
  const proved = new Set<string>()
  for (const { txid, pathIndex } of entries) {
    if (pathIndex === undefined) continue
    if (!beef.paths[pathIndex]?.proofs.has(txid)) return false
    proved.add(txid)
  }
  const subjects = atomicTxid === undefined ? given : [atomicTxid]
  const needed = yield* beef.ancestry(subjects, (txid) => proved.has(txid))
  return needed.size === given.size && [...needed].every((txid) => given.has(txid))
}

async function matchesChain({ paths }: ParsedBeef, chain: ChainTracker): Promise<boolean> {
  const roots = new Map<number, string>()
  for (const { tree, proofs, marksLeaves } of paths) {
    if (proofs.size === 0 && !marksLeaves) continue
    if ((roots.get(tree.height) ?? tree.root) !== tree.root) return false
    roots.set(tree.height, tree.root)
  }
  for (const [height, root] of roots) {
    if (!(await chain.isValidRootForHeight(root, height))) return false
  }
  return true
}

/** A transaction that is given by its ID alone passes: the caller finds it, or refuses. */
export async function verifyBeef(
  beef: ParsedBeef,
  chain: ChainTracker,
  parameter: string,
): Promise<void> {
  if ((await inSlices(isWhole(beef))) && (await matchesChain(beef, chain))) return
  throw invalid(parameter, 'has a missing ancestor, or a proof that matches no block')
}
