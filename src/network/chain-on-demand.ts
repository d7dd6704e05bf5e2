import { onDemand } from '../on-demand'
import type { BlockHeaders, Chain } from './chain'
import type { Fetch } from './service'
import type { NetworkSettings } from './settings'

function headersOf(load: () => Promise<BlockHeaders>): BlockHeaders {
  return {
    currentHeight: async () => (await load()).currentHeight(),
    isValidRootForHeight: async (root, height) => (await load()).isValidRootForHeight(root, height),
    header: async (height) => (await load()).header(height),
  }
}

/** `connectChain`, whose code is loaded by the first question. */
export function chainOnDemand(settings: NetworkSettings, fetch: Fetch): Chain {
  const load = onDemand(async () => (await import('./connect')).connectChain(settings, fetch))
  return {
    ...headersOf(load),
    forVisitors: headersOf(async () => (await load()).forVisitors),
    broadcast: async (transaction) => (await load()).broadcast(transaction),
    statuses: async (txids) => (await load()).statuses(txids),
    proof: async (txid) => (await load()).proof(txid),
    isSpent: async (txid, vout) => (await load()).isSpent(txid, vout),
    spender: async (txid, vout) => (await load()).spender?.(txid, vout),
    transaction: async (txid) => (await load()).transaction(txid),
    usedScripts: async (scripts) => (await load()).usedScripts(scripts),
    unspentOutputs: async (scripts) => (await load()).unspentOutputs(scripts),
    exchangeRate: async () => (await load()).exchangeRate(),
  }
}
