/** The steps of a signed transaction's life. Each is one IndexedDB transaction. */
import type { Proof } from '../network/chain'
import type { Engine } from './engine'
import { markFailed } from './failures'
import type { DatedProof } from './history-lists'
import { eraseAction, findOutput, inputsOf, outpointOf } from './rows'
import type { TableTransaction, TransactionStatus, TrxToken } from './toolbox'
import { actionIds, delayOf, findTracked, hasFailed, historyOf, type Tracked } from './tracked'

async function move(
  { storage }: Engine,
  tracked: Tracked,
  change: Partial<Tracked>,
  action: Partial<TableTransaction> & { status: TransactionStatus },
  trx: TrxToken,
): Promise<void> {
  await storage.updateProvenTxReq(tracked.provenTxReqId, change, trx)
  await storage.updateTransaction(actionIds(tracked), action, trx)
}

/** Hands transactions that were held back to the outbox. */
export function release(engine: Engine, txids: string[]): Promise<void> {
  return engine.storage.transaction(async (trx) => {
    for (const txid of txids) {
      const tracked = await findTracked(engine, txid, trx)
      if (tracked?.status !== 'nosend') continue
      await move(engine, tracked, { status: 'unsent' }, { status: 'sending' }, trx)
    }
  })
}

/** The network has not taken it, or has lost it again, and it is to be sent until it does. */
export async function markWaiting(engine: Engine, txid: string, reason: string): Promise<void> {
  const tracked = await findTracked(engine, txid)
  if (tracked === undefined || !['unsent', 'sending', 'unmined'].includes(tracked.status)) return
  if (delayOf(tracked) === reason) return
  const change = { status: 'unsent', history: historyOf({ what: 'waiting', reason }) } as const
  await engine.storage.transaction((trx) =>
    move(engine, tracked, change, { status: 'sending' }, trx),
  )
}

/** The wallet's actions that have taken a failed transaction's inputs since. */
export async function rivalsOf(engine: Engine, { rawTx }: Tracked): Promise<TableTransaction[]> {
  const rivals: TableTransaction[] = []
  for (const input of inputsOf(rawTx)) {
    const spentBy = (await findOutput(engine, outpointOf(input)))?.output.spentBy
    const rival = spentBy && (await engine.storage.findTransactionById(spentBy, undefined, true))
    if (rival) rivals.push(rival)
  }
  return rivals
}

/** Its rivals are given up, or the change of both would count. No word outweighs a rival's proof. */
async function revive(engine: Engine, tracked: Tracked): Promise<void> {
  const { storage } = engine
  const { txid } = tracked
  const inputs = inputsOf(tracked.rawTx)
  for (const parent of new Set(inputs.map((input) => input.txid))) {
    // A parent without its ancestors cannot be spent from, so this one waits for that one's proof.
    if ((await findTracked(engine, parent))?.inputBEEF) await markAccepted(engine, parent)
    const source = await findTracked(engine, parent)
    if (source !== undefined && hasFailed(source)) return
  }
  const rivals = await rivalsOf(engine, tracked)
  if (rivals.some(({ status }) => status === 'completed')) return
  const failure = {
    reason: `Its coins were spent by ${txid}.`,
    doubleSpend: true,
    competingTxs: [txid],
  }
  await storage.transaction(async (trx) => {
    for (const rival of rivals) {
      if (rival.txid === undefined) await eraseAction(engine, rival.transactionId, trx)
      else await markFailed(engine, rival.txid, failure, [], trx)
    }
    const spent = { spendable: false, spentBy: actionIds(tracked).at(-1) }
    for (const partial of inputs) {
      for (const { outputId } of await storage.findOutputs({ partial, noScript: true, trx })) {
        await storage.updateOutput(outputId, spent, trx)
      }
    }
    await moveToUnmined(engine, tracked, trx)
  })
}

function moveToUnmined(engine: Engine, tracked: Tracked, trx: TrxToken): Promise<void> {
  return move(
    engine,
    tracked,
    { status: 'unmined', wasBroadcast: true },
    { status: 'unproven' },
    trx,
  )
}

/** The network has it. That also holds for one that was given up: its inputs are spent after all. */
export async function markAccepted(engine: Engine, txid: string): Promise<void> {
  const tracked = await findTracked(engine, txid)
  if (tracked === undefined || ['unmined', 'completed'].includes(tracked.status)) return
  if (hasFailed(tracked)) await revive(engine, tracked)
  else await engine.storage.transaction((trx) => moveToUnmined(engine, tracked, trx))
}

function proofColumns(
  txid: string,
  { path, blockHash, time }: Proof,
): Pick<DatedProof, 'height' | 'index' | 'merklePath' | 'merkleRoot' | 'blockHash' | 'blockTime'> {
  return {
    height: path.blockHeight,
    index: path.path[0]?.find(({ hash }) => hash === txid)?.offset ?? 0,
    merklePath: path.toBinary(),
    merkleRoot: path.computeRoot(txid),
    blockHash,
    blockTime: time,
  }
}

/** History's lists take their order from the proofs, so they must hear of a change to one. */
function changeProof(
  { storage }: Engine,
  txid: string,
  change: (proven: DatedProof) => Partial<DatedProof> | undefined,
): Promise<void> {
  return storage.transaction(async (trx) => {
    const [proven] = await storage.findProvenTxs({ partial: { txid }, trx })
    const columns = proven && change(proven)
    if (proven === undefined || columns === undefined) return
    await storage.updateProvenTx(proven.provenTxId, columns, trx)
    const actions = await storage.findTransactions({ partial: { txid }, noRawTx: true, trx })
    for (const { transactionId } of actions) trx.changed.actions.add(transactionId)
  })
}

/** It was mined again, in another block. */
export function replaceProof(engine: Engine, txid: string, proof: Proof): Promise<void> {
  return changeProof(engine, txid, () => proofColumns(txid, proof))
}

/** Gives a proof its block's time, unless the block with this root is not the one that it names. */
export function dateProof(engine: Engine, txid: string, root: string, time: number): Promise<void> {
  return changeProof(engine, txid, ({ merkleRoot, blockTime }) =>
    merkleRoot === root && blockTime !== time ? { blockTime: time } : undefined,
  )
}

export async function markProved(engine: Engine, txid: string, proof: Proof): Promise<void> {
  const { storage } = engine
  await markAccepted(engine, txid)
  return storage.transaction(async (trx) => {
    const tracked = await findTracked(engine, txid, trx)
    if (tracked?.status !== 'unmined') return
    const row = {
      provenTxId: 0,
      created_at: new Date(),
      updated_at: new Date(),
      txid,
      rawTx: tracked.rawTx,
      ...proofColumns(txid, proof),
    }
    const { provenTxId } = (await storage.findOrInsertProvenTx(row, trx)).proven
    const completed = { status: 'completed', provenTxId } as const
    await move(engine, tracked, { ...completed, notified: true }, completed, trx)
  })
}
