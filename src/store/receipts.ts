import type { Database, RecordKey } from './database'
import type { Records, Write } from './records'

export const RECEIPTS_TABLE = 'receipts'

interface Receipt<Value = object> {
  callId: string
  at: number
  value: Value
}

/** For a page that closed before it could confirm. Far longer than any back/forward cache. */
const LIFETIME_MS = 7 * 24 * 60 * 60 * 1000

export function receiptKey(callId: string): RecordKey {
  return [RECEIPTS_TABLE, callId]
}

/**
 * A call that changes something first writes a receipt. If the worker stops and the call is sent
 * again, it finishes from the receipt instead of starting over.
 */
export function receiptWrite(callId: string, value: object, now: number): Write {
  return { key: receiptKey(callId), value: { callId, at: now, value } satisfies Receipt }
}

export async function findReceipt<Value = object>(
  records: Records,
  callId: string,
): Promise<Value | undefined> {
  return (await records.get<Receipt<Value>>(receiptKey(callId)))?.value
}

// A receipt's key is not sealed, so these two work while the wallet is locked.

export async function hasReceipt(database: Database, callId: string): Promise<boolean> {
  return (await database.count('records', receiptKey(callId))) > 0
}

export function dropReceipt(database: Database, callId: string): Promise<void> {
  return database.delete('records', receiptKey(callId))
}

/** A call that is still pending keeps its receipt, however far the clock has jumped. */
export async function dropOldReceipts(
  records: Records,
  now: number,
  isPending: (callId: string) => boolean,
): Promise<void> {
  const receipts = await records.list<Receipt>([RECEIPTS_TABLE])
  const old = receipts.filter(({ at, callId }) => now - at > LIFETIME_MS && !isPending(callId))
  if (old.length > 0) await records.write(...old.map(({ callId }) => ({ key: receiptKey(callId) })))
}
