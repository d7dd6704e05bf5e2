/** Stores payments to the phrase's keys. Amounts and scripts come from the proved transaction. */
import { Beef, Transaction } from '@bsv/sdk'
import type { Chain, Proof } from '../network/chain'
import type { Engine } from '../wallet/engine'
import { internalize } from '../wallet/receive'
import { dateProof, markProved } from '../wallet/statuses'
import type { CoinKey } from './coin-keys'

/** So many blocks must follow a miner's reward before it can be spent. */
const COINBASE_MATURITY = 100

interface Proved {
  txid: string
  transaction: Transaction
  proof: Proof
}

/** Nothing until its outputs can be spent. */
export async function fetchProved(txid: string, chain: Chain): Promise<Proved | undefined> {
  const proof = await chain.proof(txid)
  const rawTx = proof && (await chain.transaction(txid))
  if (proof === undefined || rawTx === undefined) return undefined
  const transaction = Transaction.fromBinary(rawTx)
  const isReward = /^0+$/.test(transaction.inputs[0]?.sourceTXID ?? '')
  const matureAt = proof.path.blockHeight + COINBASE_MATURITY
  if (isReward && (await chain.currentHeight()) < matureAt) return undefined
  return { txid, transaction, proof }
}

/** Safe to repeat. */
export async function addCoins(
  engine: Engine,
  { txid, transaction, proof }: Proved,
  coins: { vout: number; key: CoinKey }[],
  description: string,
): Promise<void> {
  // It may be a payment of the wallet's own to its own address, or one that was given up.
  await markProved(engine, txid, proof)
  const beef = new Beef()
  beef.mergeRawTx(transaction.toBinary(), beef.mergeBump(proof.path))
  const senderIdentityKey = engine.wallet.identityKey
  const outputs = coins.map(({ vout, key }) => ({
    outputIndex: vout,
    protocol: 'wallet payment' as const,
    paymentRemittance: { ...key.keyId, senderIdentityKey },
  }))
  await internalize(engine, txid, { tx: beef.toBinaryAtomic(txid), description, outputs })
  await dateProof(engine, txid, proof.path.computeRoot(txid), proof.time)
}
