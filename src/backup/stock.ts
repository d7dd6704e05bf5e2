/** What an account's engine holds that the phrase would not bring back, on any network. */
import { CoinKeys } from '../coins/coin-keys'
import type { OpenWallet } from '../open-wallet'
import type { Place } from '../store/engines'
import { COINS_BASKET } from '../wallet/engine'
import { basketList, END_OF_PREFIX_LISTS, prefixList } from '../wallet/lists'
import type { SealedStorage } from '../wallet/sealed-storage'
import { withStorage } from './with-storage'

export interface Stock {
  /** How many came after the given output. They are counted, since there can be very many. */
  tokens: number
  /** The ID of the newest token, or 0. */
  newestToken: number
  /** The IDs of the coins that are on no key of the phrase. */
  coins: number[]
  certificates: number[]
  /** How many signed payments have yet to reach the network. */
  unsent: number
}

/** The engines of the other networks stand still while this wallet is open, so each is read once. */
const resting = new WeakMap<OpenWallet, Map<string, Stock>>()

export function highest(numbers: number[]): number {
  return numbers.reduce((most, number) => Math.max(most, number), 0)
}

async function read(storage: SealedStorage, prefixes: string[], after: number): Promise<Stock> {
  const { lists } = storage
  const baskets = (await storage.findOutputBaskets({ partial: {} }))
    .filter(({ name }) => name !== COINS_BASKET)
    .map(({ basketId }) => basketList(basketId))
  const counts = await Promise.all(baskets.map((list) => lists.countAfter(list, after)))
  const last = { offset: 0, limit: 1, newestFirst: true }
  const newest = await Promise.all(baskets.map((list) => lists.slice(list, last)))
  const own = prefixes.map(prefixList)
  const coins = await lists.entriesAcross(prefixList(''), END_OF_PREFIX_LISTS, own)
  const certificates = await storage.findCertificates({ partial: { isDeleted: false } })
  const waiting = await Promise.all(
    (['sending', 'nosend'] as const).map((status) =>
      storage.findTransactions({ partial: { status }, noRawTx: true }),
    ),
  )
  return {
    unsent: waiting.flat().filter(({ satoshis }) => satoshis < 0).length,
    tokens: counts.reduce((sum, count) => sum + count, 0),
    newestToken: highest(newest.flat()),
    coins: coins.map(({ id }) => id),
    certificates: certificates.map(({ certificateId }) => certificateId),
  }
}

export async function stockOf(wallet: OpenWallet, place: Place, after: number): Promise<Stock> {
  const account = wallet.account(place.persona)
  const { prefixes } = new CoinKeys(account.key, place.network, account.keyTree(false))
  if (place.network === wallet.network.name) {
    return account.withEngine(({ storage }) => read(storage, prefixes, after))
  }
  const known = resting.get(wallet) ?? new Map<string, Stock>()
  resting.set(wallet, known)
  const name = JSON.stringify([place.persona, place.network, after])
  // In the account's turn, which locking and erasing wait for.
  const stock =
    known.get(name) ??
    (await account.withEngine(() =>
      withStorage(place, wallet.dataKey, (storage) => read(storage, prefixes, after)),
    ))
  known.set(name, stock)
  return stock
}
