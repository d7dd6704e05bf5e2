/** Turns a draft's rows into those of a signed action that is held back, as the engine's `processAction` would. */
import { equalBytes } from '@noble/curves/utils.js'
import { toByteArray } from '../beef/bytes'
import { RawTransaction } from '../beef/raw-transaction'
import { impossible } from '../messages/errors'
import { inSlices } from '../slices'
import type { Batch } from './batch'
import type { Engine } from './engine'
import { inGroups, insertRow } from './inserts'

interface StoredDraft {
  transactionId: number
  status: string
  inputBEEF?: Uint8Array
}

/** A longer script than the engine's limit is read from its transaction. */
async function signOutput(
  { storage }: Engine,
  batch: Batch,
  transaction: RawTransaction,
  outputId: IDBValidKey,
): Promise<void> {
  const outputs = batch.objectStore('outputs')
  const row: { vout: number; lockingScript?: Uint8Array } = await outputs.get(outputId)
  const { script, offset } = transaction.output(row.vout) ?? {}
  if (script === undefined || !equalBytes(row.lockingScript ?? script, script)) {
    throw impossible(`Output ${row.vout} is not the one that the action was made with.`)
  }
  const isLong = script.length > storage.getSettings().maxOutputScript
  await outputs.put({
    ...row,
    updated_at: new Date(),
    txid: transaction.txid,
    spendable: true,
    scriptLength: script.length,
    scriptOffset: offset,
    lockingScript: isLong ? undefined : row.lockingScript,
  })
}

/** It may wait for the network, but only before its first step in storage. */
export async function storeSigned(
  engine: Engine,
  reference: string,
  { txid, rawTx }: { txid: string; rawTx: Uint8Array | number[] },
): Promise<void> {
  const { storage } = engine
  const transaction = await inSlices(RawTransaction.from(toByteArray(rawTx)))
  if (transaction.txid !== txid) throw impossible('The transaction is not the one that was signed.')
  if (
    transaction.isLocked &&
    !(await storage.getServices().nLockTimeIsFinal(transaction.lockTime))
  ) {
    throw impossible('The transaction is not final: its lockTime has not been reached.')
  }
  await storage.transaction(async (batch) => {
    const actions = batch.objectStore('transactions')
    const draft: StoredDraft | undefined = await actions.index('reference').get(reference)
    if (draft?.status !== 'unsigned')
      throw impossible('The action has been cancelled or has failed.')
    const { transactionId, inputBEEF } = draft
    const outputIds = await batch
      .objectStore('outputs')
      .index('transactionId')
      .getAllKeys(transactionId)
    const signed = { txid, status: 'nosend', updated_at: new Date(), inputBEEF: undefined }
    batch.changed.actions.add(transactionId)
    await Promise.all([
      actions.put({ ...draft, ...signed }),
      trackTransaction(engine, batch, transaction, { transactionId, status: 'nosend', inputBEEF }),
      inGroups(outputIds, (outputId) => signOutput(engine, batch, transaction, outputId)),
    ])
  })
}

/** Writes the row by which the outbox follows a transaction, in place of any that is left over. */
export async function trackTransaction(
  { storage }: Engine,
  batch: Batch,
  { txid, bytes }: RawTransaction,
  { transactionId, ...state }: StoredDraft,
): Promise<void> {
  const requests = batch.objectStore('proven_tx_reqs')
  const leftOver = await requests.index('txid').getKey(txid)
  if (leftOver !== undefined) await requests.delete(leftOver)
  const notify = JSON.stringify({ transactionIds: [transactionId] })
  const fresh = { history: '{}', attempts: 0, notified: false }
  // A copy, because IndexedDB would store all of the buffer behind a view.
  const row = { ...fresh, ...state, txid, rawTx: bytes.slice(), notify }
  await insertRow(storage, batch, 'proven_tx_reqs', row)
}
