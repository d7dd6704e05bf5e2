/** When the chain drops blocks, the proofs in them prove nothing. */
import type { Chain } from '../network/chain'
import { hashOf, merkleRootOf } from '../network/header'
import type { Account } from '../wallet/account'
import { replaceProof } from '../wallet/statuses'
import type { TableProvenTx } from '../wallet/toolbox'
import { unprove } from './unprove'

/** So many blocks below the last one checked are always looked at again. */
const DEPTH = 100

type BlockAt = (height: number) => Promise<{ blockHash: string; merkleRoot: string } | undefined>

/** Asks for each block once. */
function viewOf(chain: Chain): BlockAt {
  const headers = new Map<number, number[]>()
  let tip: number | undefined
  return async (height) => {
    tip ??= await chain.currentHeight()
    if (height > tip) return undefined
    const header = headers.get(height) ?? (await chain.header(height))
    headers.set(height, header)
    return { blockHash: hashOf(header), merkleRoot: merkleRootOf(header) }
  }
}

async function reprove(account: Account, stale: TableProvenTx[]): Promise<void> {
  const unmined: TableProvenTx[] = []
  for (const proven of stale) {
    const proof = await account.chain.proof(proven.txid)
    if (proof === undefined) unmined.push(proven)
    else await account.withEngine((engine) => replaceProof(engine, proven.txid, proof))
  }
  if (unmined.length === 0) return
  // The coins that they spent may be free again, or a rival may have put change on other keys.
  const { finder } = await account.loadEngineSide()
  await finder.restart()
  await unprove(account, unmined)
}

/**
 * From the top down, to the first proof below `floor` that holds and that `vouches` for those below
 * it. On a chain that shares no block with the wallet's, that is all of them.
 */
async function findStale(
  proofs: TableProvenTx[],
  blockAt: BlockAt,
  floor: number,
  vouches: (proven: TableProvenTx) => boolean,
): Promise<TableProvenTx[]> {
  const stale = new Set<TableProvenTx>()
  for (const proven of proofs.toSorted((one, other) => other.height - one.height)) {
    // By its root: the engine fetches a received payment's block hash apart from its proof.
    if ((await blockAt(proven.height))?.merkleRoot !== proven.merkleRoot) stale.add(proven)
    else if (proven.height <= floor && vouches(proven)) break
  }
  return proofs.filter((proven) => stale.has(proven))
}

/**
 * While the anchor's block is in the chain, so are all below it, and only newer proofs need a look.
 * Without an anchor, as after a restore, the newest blocks are looked at. Resolves to whether any
 * proof was stale.
 */
export async function followReorganisation(account: Account): Promise<boolean> {
  const { keychain, finder } = await account.loadEngineSide()
  const { anchor } = await keychain.state()
  const blockAt = viewOf(account.chain)
  const holds =
    anchor !== undefined && (await blockAt(anchor.height))?.blockHash === anchor.blockHash
  const since = await account.withEngine(({ storage }) =>
    storage.proofsAfter(holds ? anchor.provenTxId - 1 : 0),
  )
  if (holds && since[0]?.provenTxId !== anchor.provenTxId) {
    // The chain has come back to blocks that the wallet had given up.
    await finder.restart()
    await keychain.update((state) => ({ ...state, anchor: undefined }))
    return followReorganisation(account)
  }
  const proofs = holds ? since.slice(1) : since
  const newest = proofs.at(-1)
  if (newest === undefined) return false
  const height = proofs.reduce((most, one) => Math.max(most, one.height), holds ? anchor.height : 0)
  const floor = Math.min(height, anchor?.height ?? height) - DEPTH
  // A proof that came after a lost anchor may be from the new chain, and says nothing of the old.
  const vouches = ({ provenTxId }: TableProvenTx): boolean =>
    holds || provenTxId <= (anchor?.provenTxId ?? Infinity)
  const stale = await findStale(proofs, blockAt, floor, vouches)
  if (stale.length > 0) {
    // New proofs are not checked against this view of the chain, so the next round looks again.
    await reprove(account, stale)
    return true
  }
  const blockHash = (await blockAt(height))?.blockHash
  if (blockHash === undefined) return false
  const { provenTxId } = newest
  await keychain.update((state) => ({ ...state, anchor: { provenTxId, height, blockHash } }))
  return false
}
