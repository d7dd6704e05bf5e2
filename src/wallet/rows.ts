/** Look-ups and removals on the engine's tables that it has no method for. */
import { Validation } from '@bsv/sdk'
import { RawTransaction } from '../beef/raw-transaction'
import { COINS_BASKET, type Engine } from './engine'
import { inGroups } from './inserts'
import { COINS, DUST, ENTRIES, HELD_COINS, type ListEntry } from './lists'
import { unmap } from './names'
import type { TableOutput, TableTransaction, TransactionStatus, TrxToken } from './toolbox'

/** Marks the actions of one connection. Reserved, so that no app can give, ask for or see it. */
export function ownerLabel(connectionId: string): string {
  return `admin connection ${connectionId}`
}

/** Names the app in the wallet's history, also once it is disconnected. */
export const ORIGIN_LABEL_PREFIX = 'admin origin '

export async function findAction(
  { storage }: Engine,
  partial: { reference: string } | { txid: string },
): Promise<TableTransaction | undefined> {
  const [action] = await storage.findTransactions({ partial, noRawTx: true })
  return action
}

/** Oldest first. */
export function actionsWith(
  { storage }: Engine,
  status: TransactionStatus,
): Promise<TableTransaction[]> {
  return storage.findTransactions({ partial: { status }, noRawTx: true })
}

export async function hasLabel(
  { storage }: Engine,
  { transactionId }: TableTransaction,
  label: string,
): Promise<boolean> {
  const labels = await storage.getLabelsForTransactionId(transactionId)
  return labels.some((row) => row.label === label)
}

export function outpointOf({ txid, vout }: { txid?: string; vout: number }): string {
  return `${txid}.${vout}`
}

export function inputsOf(rawTx: number[]): { txid: string; vout: number }[] {
  return [...new RawTransaction('', new Uint8Array(rawTx)).inputs()]
}

interface HeldOutput {
  output: TableOutput
  /** Absent when the wallet knows the output but does not hold it. */
  basket?: string
}

export async function findOutput(
  { storage }: Engine,
  outpoint: string,
): Promise<HeldOutput | undefined> {
  const partial = Validation.parseWalletOutpoint(outpoint)
  const [output] = await storage.findOutputs({ partial, noScript: true })
  if (output === undefined) return undefined
  if (output.change) return { output, basket: COINS_BASKET }
  if (output.basketId === undefined) return { output }
  return { output, basket: (await storage.findOutputBasketById(output.basketId))?.name }
}

/**
 * Coins that can be spent, and the change that actions not yet sent will return. What such an action
 * would bring in does not count: an app can name inputs that it will never be able to spend.
 */
export async function balanceOf(engine: Engine): Promise<number> {
  const coins = await engine.storage.lists.satoshisIn(COINS, DUST, HELD_COINS)
  const held = (['nosend', 'unsigned', 'sending'] as const).map((status) =>
    actionsWith(engine, status),
  )
  const promised = (await Promise.all(held)).flat().filter(({ satoshis }) => satoshis > 0)
  return Math.max(0, coins - totalOf(promised))
}

/** The coins that no app's unfinished action holds back, whether or not they can pay for anything. */
export function unheldSatoshis({ storage }: Engine): Promise<number> {
  return storage.lists.satoshisIn(COINS, DUST)
}

export function totalOf(rows: { satoshis: number }[]): number {
  return rows.reduce((sum, { satoshis }) => sum + satoshis, 0)
}

/** Removes an action that never left the wallet, without a trace, and frees what it held. */
export async function eraseAction(
  { storage }: Engine,
  transactionId: number,
  within?: TrxToken,
): Promise<void> {
  await storage.transaction(async (trx) => {
    const freed = { spendable: true, spentBy: undefined, spendingDescription: undefined }
    const inputs = { partial: { spentBy: transactionId }, noScript: true, trx }
    await inGroups(await storage.findOutputs(inputs), ({ outputId }) =>
      storage.updateOutput(outputId, freed, trx),
    )
    const outputs = trx.objectStore('outputs')
    await inGroups(await outputs.index('transactionId').getAllKeys(transactionId), (outputId) =>
      Promise.all([unmap(trx, 'tags', Number(outputId)), outputs.delete(outputId)]),
    )
    await unmap(trx, 'labels', transactionId)
    await trx.objectStore('transactions').delete(transactionId)
    trx.changed.actions.add(transactionId)
  }, within)
}

/** The last entries of a list by their `at`, and then by their IDs, last first. */
export async function newestIn(
  { storage }: Engine,
  list: string,
  limit: number,
): Promise<ListEntry[]> {
  const times = storage.stores([ENTRIES]).objectStore(ENTRIES).index('time')
  const entries: ListEntry[] = []
  let cursor = await times.openCursor(IDBKeyRange.bound([list], [list, [Infinity]]), 'prev')
  while (cursor !== null && entries.push(cursor.value) < limit) cursor = await cursor.continue()
  return entries
}
