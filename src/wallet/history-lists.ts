/** The lists that put History in order. Like those of `lists.ts`, they are derived from the rows. */
import type { Stores } from './lists'
import type { TableOutput, TableProvenTx, TableTransaction } from './toolbox'

/** The actions that have a proof, by their `Position`. */
export const MINED = 'history mined'
/** All other actions, by `[created at, 1 if it has failed]`. */
export const UNMINED = 'history unmined'
/** The coins that no action of this wallet spent, and that are gone. */
export const SPENT_ELSEWHERE = 'history spent elsewhere'
/** The mined actions whose block's time is not known yet, by its height. */
export const UNDATED = 'history undated'
/** The coins spent elsewhere whose spender is not known to be in a block. */
export const UNTRACED = 'history untraced'

/**
 * Where and when a transaction was mined, in milliseconds. `time` is the block's, or 0 until that is
 * known. `moment` places it among the transactions that have no block. It keeps to the wallet's own
 * clock where it can, since a miner's may be hours off.
 */
export type Position = [height: number, index: number, time: number, moment: number]

/** A column of Keyward's own, in milliseconds. */
export type DatedProof = TableProvenTx & { blockTime?: number }

/** A column of Keyward's own. It is empty when the network names no spender. */
export type TracedOutput = TableOutput & { spender?: { txid?: string; position?: Position } }

interface Entry {
  list: string
  at?: number | number[]
  satoshis?: number
}

/** A block's time is cut to whole seconds. */
const LAST_MILLISECOND = 999
/** A payment that is mined within this time stays below the unmined ones that were made after it. */
const USUAL_WAIT_MS = 60 * 60 * 1000

/** An imported row may hold anything, and an index leaves out an entry whose key is not valid. */
function numberIn(column: unknown): number {
  return Number(column) || 0
}

function positionOf(action: TableTransaction, proof: DatedProof): Position {
  const time = numberIn(proof.blockTime)
  const created = action.created_at.getTime()
  const isPrompt = action.isOutgoing && time - created < USUAL_WAIT_MS
  const mined = time === 0 || isPrompt ? created : time + LAST_MILLISECOND
  const moment = Math.min(mined, proof.created_at.getTime())
  return [numberIn(proof.height), numberIn(proof.index), time, moment]
}

export async function historyEntries(stores: Stores, action: TableTransaction): Promise<Entry[]> {
  const { status, provenTxId } = action
  const proof: DatedProof | undefined =
    status === 'completed' && provenTxId
      ? await stores.objectStore('proven_txs').get(provenTxId)
      : undefined
  if (proof === undefined) {
    return [{ list: UNMINED, at: [action.created_at.getTime(), Number(status === 'failed')] }]
  }
  const at = positionOf(action, proof)
  return [{ list: MINED, at }, ...(at[2] === 0 ? [{ list: UNDATED, at: at[0] }] : [])]
}

/** For an output that is not spendable. */
export async function spentEntries(stores: Stores, output: TracedOutput): Promise<Entry[]> {
  const { change, spentBy, satoshis, spender } = output
  if (!change || spentBy) return []
  const action: TableTransaction | undefined = await stores
    .objectStore('transactions')
    .get(output.transactionId)
  if (action === undefined || ['failed', 'unfail', 'unsigned'].includes(action.status)) return []
  const entry = { list: SPENT_ELSEWHERE, satoshis, at: spender?.position }
  const isTraced = spender !== undefined && (spender.position ?? !spender.txid)
  return isTraced ? [entry] : [entry, { list: UNTRACED }]
}
