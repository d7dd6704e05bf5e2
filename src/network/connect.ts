import { z } from 'zod'
import { invalid } from '../messages/errors'
import { type Block, Blocks } from './blocks'
import { Broadcaster } from './broadcaster'
import type { Chain } from './chain'
import { arcEndpoint, whatsOnChainEndpoint } from './endpoints'
import { EASIEST_BITS, headerBytes } from './header'
import { fetchProof } from './proofs'
import { fetchUnspentOutputs, fetchUsedScripts } from './scripts'
import { type Fetch, Service } from './service'
import type { NetworkSettings } from './settings'
import { fetchSpender, fetchStatuses, fetchTransaction } from './transactions'
import { Visitors } from './visitors'

const rateReply = z.object({
  currency: z.literal('USD'),
  rate: z.union([z.number(), z.string().transform(Number)]).pipe(z.number().positive()),
})

function headerOf(block: Block | undefined, height: number): number[] {
  if (block === undefined) throw invalid('height', `the chain has no block ${height}`)
  return headerBytes(block)
}

/**
 * The pacing and the caches belong to the connection, so share one per network. All of its state
 * is in memory and can be lost at any time. `timeLimit` is for one request, in milliseconds.
 */
export function connectChain(
  settings: NetworkSettings,
  fetch: Fetch,
  { timeLimit }: { timeLimit?: number } = {},
): Chain {
  const arc = new Service(arcEndpoint(settings), fetch, timeLimit)
  const whatsOnChain = new Service(whatsOnChainEndpoint(settings), fetch, timeLimit)
  const broadcaster = new Broadcaster({ arc, whatsOnChain })
  const blocks = new Blocks(whatsOnChain, EASIEST_BITS[settings.name], () => broadcaster.forget())
  const visitors = new Visitors(blocks, whatsOnChainEndpoint(settings).interval)

  return {
    currentHeight: () => blocks.currentHeight(),
    isValidRootForHeight: (root, height) => blocks.hasRoot(root, height),
    header: async (height) => headerOf(await blocks.at(height), height),
    forVisitors: {
      currentHeight: () => visitors.currentHeight(),
      isValidRootForHeight: async (root, height) =>
        (await visitors.at(height))?.merkleRoot === root,
      header: async (height) => headerOf(await visitors.at(height), height),
    },
    broadcast: (transaction) => broadcaster.broadcast(transaction),
    async statuses(txids) {
      const statuses = await fetchStatuses(whatsOnChain, txids)
      broadcaster.notice(statuses)
      return statuses
    },
    proof: (txid) => fetchProof(whatsOnChain, blocks, txid),
    isSpent: async (txid, vout) => (await fetchSpender(whatsOnChain, txid, vout)) !== undefined,
    spender: (txid, vout) => fetchSpender(whatsOnChain, txid, vout),
    transaction: (txid) => fetchTransaction(whatsOnChain, txid),
    usedScripts: (scripts) => fetchUsedScripts(whatsOnChain, scripts),
    unspentOutputs: (scripts) => fetchUnspentOutputs(whatsOnChain, scripts),
    exchangeRate: async () => (await whatsOnChain.json(rateReply, '/exchangerate')).rate,
  }
}
