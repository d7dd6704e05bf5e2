/** Deleting what is large, and of no more use once an action is mined or has failed. */
import { RawTransaction } from '../beef/raw-transaction'
import type { StoredTransaction } from './ancestry'
import type { Batch } from './batch'
import type { Engine } from './engine'
import { eraseFailedTwin } from './failures'
import { inGroups } from './inserts'
import { findOutput, outpointOf } from './rows'

/** Smaller ancestors stay, because History and `listActions` read an input's source from them. */
const SMALL_ANCESTORS_BYTES = 32 * 1024

/** Smaller instructions stay, because a token cannot be spent without them if it is sent after all. */
const SMALL_INSTRUCTIONS_BYTES = 128 * 1024

/** Resolves to the bytes that it freed. A reorganisation fetches them again. */
export async function dropAncestors(batch: Batch, txid: string): Promise<number> {
  const requests = batch.objectStore('proven_tx_reqs')
  const row: StoredTransaction | undefined = await requests.index('txid').get(txid)
  const length = row?.inputBEEF?.length ?? 0
  if (length <= SMALL_ANCESTORS_BYTES) return 0
  await requests.put({ ...row, inputBEEF: undefined })
  return length
}

async function dropInstructions(batch: Batch, transactionId: number): Promise<number> {
  const outputs = batch.objectStore('outputs')
  const rows: { customInstructions?: string }[] = await outputs
    .index('transactionId')
    .getAll(transactionId)
  let freed = 0
  await inGroups(rows, async (row) => {
    const { length } = row.customInstructions ?? ''
    if (length <= SMALL_INSTRUCTIONS_BYTES) return
    // It is stored in base64.
    freed += Math.floor((length * 3) / 4)
    await outputs.put({ ...row, customInstructions: undefined })
  })
  return freed
}

/** Whether the wallet would lose or gain a coin or a token if the transaction were sent after all. */
async function concernsWallet(
  engine: Engine,
  transactionId: number,
  txid: string,
): Promise<boolean> {
  const { storage } = engine
  const outputs = await storage.findOutputs({ partial: { transactionId }, noScript: true })
  if (outputs.some(({ basketId }) => basketId !== undefined)) return true
  const requests = storage.stores(['proven_tx_reqs']).objectStore('proven_tx_reqs')
  const row: StoredTransaction | undefined = await requests.index('txid').get(txid)
  const inputs = row ? [...new RawTransaction(txid, row.rawTx).inputs()] : []
  const found = await inGroups(inputs, (input) => findOutput(engine, outpointOf(input)))
  return found.some((held) => held?.basket !== undefined)
}

/**
 * Erases a failed action, unless the wallet must go on watching for it, since its app could still
 * send it. Resolves to the bytes that it freed, which for an erased one are all.
 */
export async function freeFailed(
  engine: Engine,
  { transactionId, txid }: { transactionId: number; txid: string },
): Promise<number> {
  if (!(await concernsWallet(engine, transactionId, txid))) {
    await eraseFailedTwin(engine, txid)
    return Infinity
  }
  return engine.storage.transaction(
    async (batch) =>
      (await dropAncestors(batch, txid)) + (await dropInstructions(batch, transactionId)),
  )
}
