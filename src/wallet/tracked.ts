/** The engine's rows for signed transactions, which say how far each has come and why. */
import type { Engine } from './engine'
import { holds } from './long-columns'
import type { ProvenTxReqStatus, TableProvenTxReq, TrxToken } from './toolbox'

export type Tracked = TableProvenTxReq

export interface Failure {
  reason: string
  doubleSpend?: boolean
  competingTxs?: string[]
}

export async function findTracked(
  { storage }: Engine,
  txid: string,
  trx?: TrxToken,
): Promise<Tracked | undefined> {
  const [tracked] = await storage.findProvenTxReqs({ partial: { txid }, trx })
  return tracked
}

/** Those that the wallet has, in the order given. */
export async function findAllTracked(engine: Engine, txids: string[]): Promise<Tracked[]> {
  const trx = engine.storage.stores(['proven_tx_reqs'])
  const rows = await Promise.all(txids.map((txid) => findTracked(engine, txid, trx)))
  return rows.filter((row) => row !== undefined)
}

/** So that parents come before their children. */
export function oldestFirst(rows: Tracked[]): Tracked[] {
  return rows.toSorted((one, other) => one.provenTxReqId - other.provenTxReqId)
}

export async function trackedWith(
  { storage }: Engine,
  statuses: ProvenTxReqStatus[],
): Promise<Tracked[]> {
  const trx = storage.stores(['proven_tx_reqs'])
  const found = statuses.map((status) => storage.findProvenTxReqs({ partial: { status }, trx }))
  return oldestFirst((await Promise.all(found)).flat())
}

export const FAILED_STATUSES: ProvenTxReqStatus[] = ['invalid', 'doubleSpend']

export function hasFailed({ status }: Tracked): boolean {
  return FAILED_STATUSES.includes(status)
}

/** Without them it can be neither sent nor spent from, until it has a proof again. */
export function hasAncestors(tracked: Tracked): boolean {
  return holds(tracked, 'inputBEEF')
}

export function actionIds({ notify }: Tracked): number[] {
  const { transactionIds = [] }: { transactionIds?: number[] } = JSON.parse(notify)
  return transactionIds
}

/** Why it failed or still waits, in the form of the engine's history notes. */
interface Note {
  what: 'failed' | 'waiting'
  when?: string
  reason?: string
  competingTxs?: string
}

export function historyOf(note: Note): string {
  return JSON.stringify({ notes: [{ ...note, when: new Date().toISOString() }] })
}

export function noteOn({ history }: Tracked): Partial<Note> {
  const { notes }: { notes?: Note[] } = JSON.parse(history)
  return notes?.at(-1) ?? {}
}

export function failureOf(tracked: Tracked): Failure | undefined {
  if (!hasFailed(tracked)) return undefined
  const { reason = 'It was refused.', competingTxs } = noteOn(tracked)
  const doubleSpend = tracked.status === 'doubleSpend'
  return { reason, doubleSpend, competingTxs: competingTxs ? competingTxs.split(',') : undefined }
}

/** What the network said to the last attempt to send it. */
export function delayOf(tracked: Tracked): string | undefined {
  const { what, reason } = noteOn(tracked)
  return tracked.status === 'unsent' && what === 'waiting' ? reason : undefined
}
