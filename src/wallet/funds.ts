/** Finds the wallet's coins in the lists, and reads the rows of unsent change alone. */
import type { Coin, Funds } from './coin-pool'
import { doubtfulAmong } from './doubtful'
import type { Engine } from './engine'
import { isWorthSpending } from './fees'
import type { ListReader } from './list-reader'
import { COINS, END_OF_PREFIX_LISTS, type ListEntry, prefixList } from './lists'
import { actionsWith, totalOf } from './rows'
import type { TableOutput } from './toolbox'

function idsOf(coins: Coin[]): Set<number> {
  return new Set(coins.map(({ outputId }) => outputId))
}

function coinsIn(entries: ListEntry[], except: Set<number>): Coin[] {
  return entries
    .filter(({ id }) => !except.has(id))
    .map(({ id, satoshis = 0 }) => ({ outputId: id, satoshis }))
}

/** The unspent change of the actions that the network has not taken yet. */
async function unsentChange(engine: Engine): Promise<TableOutput[]> {
  const outputs = (await actionsWith(engine, 'sending')).map(({ transactionId }) =>
    engine.storage.findOutputs({ partial: { transactionId }, noScript: true }),
  )
  return (await Promise.all(outputs)).flat().filter(({ change, spendable }) => change && spendable)
}

async function unsentCoins(engine: Engine): Promise<{ unsent: Coin[]; doubtful: Coin[] }> {
  const change = await unsentChange(engine)
  const txids = await doubtfulAmong(
    engine,
    change.map(({ txid = '' }) => txid),
  )
  const unsent = change.filter(isWorthSpending)
  return { unsent, doubtful: unsent.filter(({ txid = '' }) => txids.has(txid)) }
}

function searchOf(lists: ListReader, except: Set<number>): Funds['near'] {
  let largest: { limit: number; entries: ListEntry[] } = { limit: 0, entries: [] }
  return async (target, limit) => {
    const enough = await lists.smallest(COINS, target, limit)
    if (enough.length === limit) return coinsIn(enough, except)
    // A payment of many coins asks for one more each time.
    if (largest.limit < limit) {
      largest = { limit: 2 * limit, entries: await lists.largest(COINS, 2 * limit) }
    }
    return coinsIn(largest.entries, except)
  }
}

/** The coins that can pay for something now. */
export async function findFunds(engine: Engine): Promise<Funds> {
  const { lists } = engine.storage
  const [all, { unsent, doubtful }] = await Promise.all([lists.total(COINS), unsentCoins(engine)])
  return {
    count: all.count - doubtful.length,
    satoshis: Number(BigInt(all.satoshis) - BigInt(totalOf(doubtful))),
    unsent: idsOf(unsent),
    near: searchOf(lists, idsOf(doubtful)),
  }
}

/** Each of the coins that `findFunds` counts, oldest first. */
export async function listFunds(engine: Engine): Promise<Coin[]> {
  const { doubtful } = await unsentCoins(engine)
  return coinsIn(await engine.storage.lists.entries(COINS), idsOf(doubtful))
}

export function fundsOf(coins: Coin[], unsent = new Set<number>()): Funds {
  const sorted = coins.toSorted((one, other) => one.satoshis - other.satoshis)
  return { count: coins.length, satoshis: totalOf(coins), unsent, near: async () => sorted }
}

export async function fundsAmong(engine: Engine, coins: Coin[]): Promise<Funds> {
  return fundsOf(coins, idsOf(await unsentChange(engine)))
}

/** The coins that the network has taken and whose key's ID has none of these prefixes. */
export async function coinsOutside(engine: Engine, prefixes: string[]): Promise<Coin[]> {
  const { lists } = engine.storage
  const own = prefixes.map(prefixList)
  const entries = await lists.entriesAcross(prefixList(''), END_OF_PREFIX_LISTS, own)
  return coinsIn(entries, idsOf(await unsentChange(engine)))
}
