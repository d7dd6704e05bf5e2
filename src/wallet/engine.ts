import { type LookupResolver, ProtoWallet, registerAsyncCryptoBackend } from '@bsv/sdk'
import type { DataKey } from '../keys/data-key'
import type { NetworkName } from '../network/settings'
import type { DamageLog } from '../store/damage'
import { engineName, type Place } from '../store/engines'
import { type QuickDeriver, quickBackend } from './quick-keys'
import { SealedStorage } from './sealed-storage'
import { Wallet, type WalletServices, WalletStorageManager } from './toolbox'

/** The basket in which the engine keeps the wallet's own coins. */
export const COINS_BASKET = 'default'

/**
 * Enough coins for several unsigned actions at once. The engine's default, 144 coins of 32
 * satoshis, makes change that costs half its value to spend.
 */
export const CHANGE_POLICY = { numberOfDesiredUTXOs: 8, minimumDesiredUTXOValue: 1000 }

/** The engine with its storage open. Only the holder of the account's lock may use it. */
export interface Engine {
  wallet: Wallet
  storage: SealedStorage
  userId: number
  auth: { identityKey: string; userId: number }
}

export type WithEngine = <Result>(work: (engine: Engine) => Promise<Result>) => Promise<Result>

interface EngineSettings {
  keyDeriver: QuickDeriver
  persona: number
  network: NetworkName
  dataKey: DataKey
  damage: DamageLog
  services: WalletServices
  lookupResolver: LookupResolver
}

/** The engine knows no local chain, and runs it as a testnet. */
export function chainOf(network: string): 'main' | 'test' {
  return network === 'mainnet' ? 'main' : 'test'
}

export function storageFor(place: Place, dataKey: DataKey, damage?: DamageLog): SealedStorage {
  return new SealedStorage(engineName(place), chainOf(place.network), dataKey, damage)
}

/** Touches no storage, so that a call that only needs a key never waits for it. */
export function createWallet(settings: EngineSettings): { wallet: Wallet; storage: SealedStorage } {
  const { keyDeriver, persona, network, dataKey, damage, services, lookupResolver } = settings
  const storage = storageFor({ persona, network }, dataKey, damage)
  const { chain } = storage
  registerAsyncCryptoBackend(quickBackend)
  const manager = new WalletStorageManager(keyDeriver.identityKey, storage)
  const wallet = new Wallet({ chain, keyDeriver, storage: manager, services, lookupResolver })
  return { wallet, storage }
}

export async function openEngine(wallet: Wallet, storage: SealedStorage): Promise<Engine> {
  await storage.migrate('Keyward', 'keyward')
  await wallet.storage.makeAvailable()
  const userId = await wallet.storage.getUserId()
  await storage.renameDamagedBaskets(userId, COINS_BASKET)
  const coins = await storage.findOrInsertOutputBasket(userId, COINS_BASKET)
  if (coins.numberOfDesiredUTXOs !== CHANGE_POLICY.numberOfDesiredUTXOs) {
    await storage.updateOutputBasket(coins.basketId, CHANGE_POLICY)
  }
  return { wallet, storage, userId, auth: { identityKey: wallet.identityKey, userId } }
}

/** A view of the wallet with some members replaced. Its own methods call the replacements. */
export function overriding(wallet: Wallet, members: { [Name in keyof Wallet]?: unknown }): Wallet {
  return Object.assign(Object.create(wallet), members)
}

/** The same wallet and storage, with another key for all cryptography. */
export function withKey(wallet: Wallet, deriver: QuickDeriver): Wallet {
  return overriding(wallet, { proto: new ProtoWallet(deriver), identityKey: deriver.identityKey })
}
