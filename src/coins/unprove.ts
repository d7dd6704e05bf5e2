/** What becomes of a transaction that has lost its block, or the block of an ancestor. */
import { parseBeef } from '../beef/parse'
import { inSlices } from '../slices'
import { Recent } from '../store/recent'
import type { Account } from '../wallet/account'
import type { Batch } from '../wallet/batch'
import type { Engine } from '../wallet/engine'
import { markFailed } from '../wallet/failures'
import type { TableProvenTx } from '../wallet/toolbox'
import { findTracked, type Tracked, trackedWith } from '../wallet/tracked'
import { Ancestors } from './ancestors'

const LOST = { reason: 'Its block was dropped, and the network has lost what it spends.' }

interface Root {
  root: string
  height: number
}

/** By the version of a row, because every round asks, and reading proofs is slow. */
const rootsSeen = new Recent<string, Root[]>(2000)

/** Resolves to whether the wallet has what it needs to send it again. */
async function dropProof(
  engine: Engine,
  { provenTxId, txid, rawTx }: TableProvenTx,
  inputBEEF: number[] | undefined,
  trx: Batch,
): Promise<boolean> {
  const { storage } = engine
  const actions = await storage.findTransactions({ partial: { txid }, noRawTx: true, trx })
  const transactionIds = actions.map(({ transactionId }) => transactionId)
  await storage.updateTransaction(
    transactionIds,
    { status: 'unproven', provenTxId: undefined },
    trx,
  )
  const tracked = await findTracked(engine, txid, trx)
  const state = {
    status: 'unmined',
    provenTxId: undefined,
    inputBEEF,
    notify: JSON.stringify({ transactionIds }),
    notified: false,
  } as const
  const dates = { created_at: new Date(), updated_at: new Date() }
  const row = { ...dates, provenTxReqId: 0, txid, rawTx, attempts: 0, history: '{}', ...state }
  if (tracked === undefined) await storage.insertProvenTxReq(row, trx)
  else await storage.updateProvenTxReq(tracked.provenTxReqId, state, trx)
  await trx.objectStore('proven_txs').delete(provenTxId)
  return inputBEEF !== undefined
}

/** Hands them back to the outbox, which sends them again if it must, and proves them anew. */
export async function unprove(account: Account, proofs: TableProvenTx[]): Promise<void> {
  const source = new Ancestors(account)
  const ancestors = new Map<string, number[] | undefined>()
  for (const proven of proofs) ancestors.set(proven.txid, await source.of(proven))
  await account.withEngine((engine) =>
    engine.storage.transaction(async (trx) => {
      const lost: string[] = []
      for (const proven of proofs) {
        if (!(await dropProof(engine, proven, ancestors.get(proven.txid), trx)))
          lost.push(proven.txid)
      }
      // Last, because a failure takes along only those of its children that have no proof.
      for (const txid of lost) await markFailed(engine, txid, LOST, [], trx)
    }),
  )
}

async function rootsIn({ inputBEEF }: Tracked): Promise<Root[]> {
  if (!inputBEEF?.length) return []
  const { paths } = await inSlices(parseBeef(new Uint8Array(inputBEEF)))
  return paths.map(({ tree: { root, height } }) => ({ root, height }))
}

async function restsOnChain(row: Tracked, account: Account): Promise<boolean> {
  const version = `${row.txid} ${row.updated_at.getTime()}`
  const roots = rootsSeen.get(version) ?? (await rootsIn(row))
  rootsSeen.set(version, roots)
  for (const { root, height } of roots) {
    if (!(await account.chain.isValidRootForHeight(root, height))) return false
  }
  return true
}

/** An unmined transaction carries proofs of its ancestors, and their blocks can be dropped too. */
export async function renewAncestors(account: Account): Promise<void> {
  const unmined = await account.withEngine((engine) =>
    trackedWith(engine, ['nosend', 'unsent', 'sending', 'unmined']),
  )
  const source = new Ancestors(account)
  for (const row of unmined) {
    if (await restsOnChain(row, account)) continue
    const inputBEEF = await source.of(row)
    await account.withEngine((engine) =>
      engine.storage.transaction(async (trx) => {
        const now = await findTracked(engine, row.txid, trx)
        if (now === undefined || now.status === 'completed') return
        await engine.storage.updateProvenTxReq(now.provenTxReqId, { inputBEEF }, trx)
        if (inputBEEF === undefined) await markFailed(engine, row.txid, LOST, [], trx)
      }),
    )
  }
}
