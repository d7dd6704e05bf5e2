import { LockingScript, Transaction, UnlockingScript } from '@bsv/sdk'
import { connectChain } from '../../../src/network/connect'

/** An output on the local chain for a certificate to name, and the way to spend it. */
export async function revocable(chain) {
  const { txid, vout } = await chain.faucet('51', 1000)
  const revoke = async () => {
    const input = {
      sourceTransaction: chain.transaction(txid),
      sourceOutputIndex: vout,
      unlockingScript: new UnlockingScript(),
      sequence: 0xffffffff,
    }
    const output = { lockingScript: LockingScript.fromHex('51'), satoshis: 900 }
    const network = connectChain({ name: 'local', address: chain.address }, fetch)
    const sent = await network.broadcast(new Transaction(1, [input], [output]))
    if (sent.outcome !== 'accepted') throw new Error(sent.reason)
  }
  return { outpoint: `${txid}.${vout}`, revoke }
}
