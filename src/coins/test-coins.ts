import { Transaction } from '@bsv/sdk'
import { impossible } from '../messages/errors'
import { requestTestCoins } from '../network/faucet'
import type { Account } from '../wallet/account'
import { engineSide } from '../wallet/engine-side'
import { postpone } from '../wallet/postpone'
import { addCoins, fetchProved } from './add-coins'
import type { CoinKey } from './coin-keys'
import { TEST_COINS } from './collect'
import { withUsed } from './keychain'

async function takeIn(account: Account, key: CoinKey, txid: string, vout: number): Promise<void> {
  const proved = await fetchProved(txid, account.chain)
  if (proved === undefined) return
  await engineSide(account).keychain.update((state) => withUsed(state, [key]))
  await account.withEngine((engine) => addCoins(engine, proved, [{ vout, key }], TEST_COINS.name))
}

/** The faucet pays a receiving address, so once it has, a round finds the coins whatever fails. */
export async function takeTestCoins(account: Account): Promise<void> {
  const { network, chain } = account
  const { keychain, upkeep } = engineSide(account)
  if (network.name !== 'local') throw impossible('Only the local chain has test coins.')
  // Until the first check is over, stored coins are taken for a backup's, and are not shown.
  if ((await keychain.state()).scan?.stage === 'checking') await upkeep.run()
  // A chain that is not running is told apart here from one whose reply gets lost.
  await chain.currentHeight()
  const key = await keychain.receiveKey()
  await keychain.update((state) => ({ ...state, testCoinsAt: key.index }))
  const script = keychain.keys.lockingScript(key)
  const { satoshis } = TEST_COINS
  const { tx, vout } = await requestTestCoins(network.address, account.fetch, script, satoshis)
  await takeIn(account, key, Transaction.fromAtomicBEEF(tx).id('hex'), vout).catch(postpone)
}
