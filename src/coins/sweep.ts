/** A payment from an app is on a key that its sender named. Sweeping moves it to one of the phrase's. */
import type { Account } from '../wallet/account'
import type { Coin } from '../wallet/coin-pool'
import { COINS_BASKET, type Engine } from '../wallet/engine'
import { feeToMerge } from '../wallet/fees'
import { coinsOutside } from '../wallet/funds'
import { findAction, totalOf } from '../wallet/rows'
import { changeKeys } from './change-keys'
import type { CoinKey } from './coin-keys'
import { type Funded, pay, SWEEP_DESCRIPTION, withFunded } from './own-payment'

const MAX_BATCH = 100
/** A sweep waits for more payments until its fee is at most this share of them. */
const MAX_FEE_SHARE = 0.1

/** The coins that only a backup would bring back, largest first. */
export async function unsweptCoins(engine: Engine, account: Account): Promise<Coin[]> {
  const { keychain } = await account.loadEngineSide()
  const unswept = await coinsOutside(engine, keychain.keys.prefixes)
  return unswept.toSorted(
    (one, other) => other.satoshis - one.satoshis || one.outputId - other.outputId,
  )
}

function worthwhileBatch(coins: Coin[]): Coin[] {
  let batch = coins.filter(({ satoshis }) => satoshis > feeToMerge(2)).slice(0, MAX_BATCH)
  while (batch.length > 0 && feeToMerge(batch.length) > totalOf(batch) * MAX_FEE_SHARE) {
    batch = batch.slice(0, -1)
  }
  return batch
}

/** The engine takes the one output for a payment to somebody else. */
export async function countAsChange(
  engine: Engine,
  { draft, built, satoshis }: Funded,
  { keyId }: CoinKey,
): Promise<void> {
  const { storage } = engine
  const action = await findAction(engine, { reference: draft.funded.reference })
  if (action === undefined)
    throw new Error('The draft of a payment to the wallet itself is missing.')
  const { transactionId } = action
  const { basketId } = await storage.findOrInsertOutputBasket(engine.userId, COINS_BASKET)
  const change = { change: true, purpose: 'change', providedBy: 'storage', type: 'P2PKH' } as const
  for (const { outputId } of await storage.findOutputs({ partial: { transactionId } })) {
    await storage.updateOutput(outputId, { ...change, ...keyId, basketId })
  }
  await storage.updateTransaction(transactionId, { satoshis: satoshis - built.amount })
}

async function sweepBatch(
  engine: Engine,
  account: Account,
  now: number,
): Promise<string | undefined> {
  const batch = worthwhileBatch(await unsweptCoins(engine, account))
  if (batch.length === 0) return undefined
  const { keychain } = await account.loadEngineSide()
  const key = (await changeKeys(engine, keychain))()
  const description = SWEEP_DESCRIPTION
  const order = { description, lockingScript: keychain.keys.lockingScript(key), pay: batch }
  return withFunded(engine, account, order, async (funded) => {
    await countAsChange(engine, funded, key)
    return pay(engine, account, funded, { id: crypto.randomUUID(), now, toSelf: true })
  })
}

/** One batch a round, so that a sweep which the network keeps refusing cannot spin. */
export async function sweep(account: Account, now: number): Promise<void> {
  const { keychain, outbox } = await account.loadEngineSide()
  const unswept = await account.withEngine((engine) => unsweptCoins(engine, account))
  // Only with coins that are known to be unspent, and a network to send to.
  const { scan } = await keychain.state()
  if (worthwhileBatch(unswept).length === 0 || scan !== undefined) return
  await account.chain.currentHeight()
  const txid = await account.withEngine((engine) => sweepBatch(engine, account, now))
  if (txid !== undefined) await outbox.send([txid])
}
