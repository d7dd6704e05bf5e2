/** Giving up a signed transaction. */
import type { Chain } from '../network/chain'
import type { Engine } from './engine'
import type { TracedOutput } from './history-lists'
import { eraseAction, inputsOf, outpointOf } from './rows'
import type { TrxToken } from './toolbox'
import { actionIds, type Failure, findTracked, hasFailed, historyOf } from './tracked'

export async function isOnNetwork(txid: string, chain: Chain): Promise<boolean> {
  return ((await chain.statuses([txid])).get(txid) ?? 'unknown') !== 'unknown'
}

/** The outpoints among its inputs that a transaction on the network spends. */
export async function spentInputs(rawTx: number[], chain: Chain): Promise<string[]> {
  const spent: string[] = []
  for (const input of inputsOf(rawTx)) {
    if (await chain.isSpent(input.txid, input.vout)) spent.push(outpointOf(input))
  }
  return spent
}

/**
 * Gives up a transaction and all that was built on it, and frees their inputs, except those in
 * `spentElsewhere`.
 */
export function markFailed(
  engine: Engine,
  txid: string,
  failure: Failure,
  spentElsewhere: string[] = [],
  within?: TrxToken,
): Promise<void> {
  const { storage } = engine
  async function failAction(transactionId: number, trx: TrxToken): Promise<void> {
    const outputs = await storage.findOutputs({ partial: { transactionId }, noScript: true, trx })
    for (const spender of new Set(outputs.flatMap(({ spentBy }) => spentBy ?? []))) {
      const child = await storage.findTransactionById(spender, trx, true)
      if (child?.txid === undefined) await failAction(spender, trx)
      else await fail(child.txid, { reason: `It spends from ${txid}, which failed.` }, trx)
    }
    const inputs = await storage.findOutputs({
      partial: { spentBy: transactionId },
      noScript: true,
      trx,
    })
    for (const input of inputs) {
      const spendable = !spentElsewhere.includes(outpointOf(input))
      const freed: Partial<TracedOutput> = { spendable, spentBy: undefined, spender: undefined }
      await storage.updateOutput(input.outputId, freed, trx)
    }
    await storage.updateTransaction(transactionId, { status: 'failed' }, trx)
  }
  async function fail(failedTxid: string, why: Failure, trx: TrxToken): Promise<void> {
    const tracked = await findTracked(engine, failedTxid, trx)
    if (tracked === undefined || hasFailed(tracked) || tracked.status === 'completed') return
    const competingTxs = why.competingTxs?.join(',')
    const history = historyOf({ what: 'failed', reason: why.reason, competingTxs })
    const status = why.doubleSpend ? 'doubleSpend' : 'invalid'
    await storage.updateProvenTxReq(
      tracked.provenTxReqId,
      { status, history, notified: false },
      trx,
    )
    for (const transactionId of actionIds(tracked)) await failAction(transactionId, trx)
  }
  return storage.transaction((trx) => fail(txid, failure, trx), within)
}

/**
 * Signatures are deterministic, so a payment that is made again can be the very transaction that
 * failed. The engine holds one action per transaction, so the new attempt takes its place.
 */
export async function eraseFailedTwin(engine: Engine, txid: string): Promise<void> {
  const { storage } = engine
  const twin = await findTracked(engine, txid)
  if (twin === undefined || !hasFailed(twin)) return
  await storage.transaction(async (trx) => {
    for (const transactionId of actionIds(twin)) await eraseAction(engine, transactionId, trx)
    await trx.objectStore('proven_tx_reqs').delete(twin.provenTxReqId)
  })
}
