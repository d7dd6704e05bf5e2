/**
 * A backup is older than what the user has done since. They may have blocked an app or cancelled a
 * payment, so nothing in it acts again until they say so.
 */
import { type Connection, isConnected } from '../permissions/connection'
import type { RecordKey } from '../store/database'
import type { Place } from '../store/engines'
import type { Entry } from '../store/records'

/** An account's payments that wait for the user. */
export interface RestoredPayments {
  version: 1
  txids: string[]
  /** The engine has not been opened since the restore. Opening it holds back what is unsent. */
  isFresh?: true
}

export function restoredPaymentsKey({ persona, network }: Place): RecordKey {
  return ['restored payments', persona, network]
}

function suspend(entry: Entry): Entry {
  // A record's table says what it holds.
  const isApp = entry.key[0] === 'connections' && isConnected(entry.value as Connection)
  return isApp ? { ...entry, value: { ...entry.value, suspended: true } } : entry
}

export function afterRestore(records: Entry[], accounts: Place[]): Entry[] {
  const all = new Map(records.map((entry) => [JSON.stringify(entry.key), suspend(entry)]))
  for (const key of accounts.map(restoredPaymentsKey)) {
    // A wallet that was itself restored may still have had some waiting.
    const { txids = [] }: Partial<RestoredPayments> = all.get(JSON.stringify(key))?.value ?? {}
    const value: RestoredPayments = { version: 1, txids, isFresh: true }
    all.set(JSON.stringify(key), { key, value })
  }
  return [...all.values()]
}
