import { deleteDB } from 'idb'
import type { Database } from './database'
import { engineName, listEngines } from './engines'
import { dropHandover } from './handover'
import { RECEIPTS_TABLE } from './receipts'

export async function dropEngines(): Promise<void> {
  for (const place of await listEngines()) await deleteDB(engineName(place))
}

/** One transaction ends the wallet. The session drops the engines whenever there is no vault. */
export async function eraseStorage(database: Database): Promise<void> {
  await dropHandover()
  const transaction = await database.transaction(
    ['vault', 'preferences', 'records', 'activity'],
    'readwrite',
  )
  const records = transaction.objectStore('records')
  await Promise.all([
    transaction.objectStore('vault').clear(),
    transaction.objectStore('preferences').clear(),
    transaction.objectStore('activity').clear(),
    // Receipts can no longer be read, but keep a call that has happened from being told it has not.
    records.delete(IDBKeyRange.upperBound([RECEIPTS_TABLE])),
    records.delete(IDBKeyRange.lowerBound([RECEIPTS_TABLE, []])),
    transaction.done,
  ])
}

/** What an erased wallet or a restore that was cut short left, sealed with a key that is gone. */
export async function clearLeftovers(database: Database): Promise<void> {
  await database.clear('records')
  await database.clear('activity')
  await dropEngines()
}
