import type { MerklePath } from '@bsv/sdk'
import { z } from 'zod'
import type { Block, Blocks } from './blocks'
import type { Proof } from './chain'
import { type Branch, DUPLICATE, toMerklePath } from './merkle'
import { checkedTxid, count, hash } from './replies'
import type { Service } from './service'

const tscProof = z.object({
  index: count,
  target: hash,
  // The SDK's offsets are 32-bit integers.
  nodes: z
    .array(z.union([hash, z.literal(DUPLICATE)]))
    .max(31)
    .nullable()
    .transform((nodes) => nodes ?? []),
})

/** One proof for each block that holds the transaction, stale blocks among them. */
const proofsReply = z.union([
  z.array(tscProof).max(10),
  tscProof.transform((proof) => [proof]),
  z.literal([null, '']).transform(() => []),
])

export async function fetchProof(
  service: Service,
  blocks: Blocks,
  id: string,
): Promise<Proof | undefined> {
  const txid = checkedTxid(id)
  for (const proof of (await service.find(proofsReply, `/tx/${txid}/proof/tsc`)) ?? []) {
    const block = await blocks.inLongestChain(proof.target)
    if (block === undefined) continue
    const path = pathInto(block, txid, proof)
    if (path === undefined) {
      throw service.unavailable(`sent a proof for ${txid} that does not match its block`)
    }
    return { path, blockHash: block.hash, time: block.time * 1000 }
  }
  return undefined
}

function pathInto(block: Block, txid: string, branch: Branch): MerklePath | undefined {
  try {
    const path = toMerklePath(txid, branch, block.height)
    return path.computeRoot(txid) === block.merkleRoot ? path : undefined
  } catch {
    return undefined
  }
}
