import { Batch, untyped } from './batch'
import type { ColumnCipher } from './column-cipher'
import type { EngineDatabase } from './engine-database'

/** The stores that have sealed columns. */
const STORES = [
  'transactions',
  'outputs',
  'output_baskets',
  'output_tags',
  'tx_labels',
  'certificate_fields',
]
/** A row may hold megabytes, so they are not all read at once. */
const ROWS_AT_ONCE = 100

/** Seals anew whatever a retired key opens. All or nothing, and safe to repeat. */
export function resealEngine(
  database: EngineDatabase,
  cipher: ColumnCipher,
  retired: ColumnCipher[],
): Promise<void> {
  return new Batch(() => untyped(database.transaction(STORES, 'readwrite'))).run(async (batch) => {
    for (const name of STORES) {
      const store = batch.objectStore(name)
      const reseal = async (key: IDBValidKey): Promise<void> => {
        const row = cipher.resealed(await store.get(key), retired)
        if (row === undefined) return
        // A certificate field's sealed name is part of its key.
        if (Array.isArray(key)) await store.delete(key)
        await store.put(row)
      }
      const keys = await store.getAllKeys()
      for (let start = 0; start < keys.length; start += ROWS_AT_ONCE) {
        await Promise.all(keys.slice(start, start + ROWS_AT_ONCE).map(reseal))
      }
    }
  })
}
