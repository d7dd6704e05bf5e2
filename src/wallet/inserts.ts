/** Many rows in one transaction, where the engine takes several requests in a row for each. */
import type { Batch } from './batch'
import type { Engine } from './engine'

/** Sealing this many rows takes some milliseconds, after which other work gets the thread. */
const ROWS_AT_ONCE = 50

/** The results are in the order of the items. Safe inside a transaction, if `work` is. */
export async function inGroups<Item, Result>(
  items: Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = []
  for (let start = 0; start < items.length; start += ROWS_AT_ONCE) {
    results.push(...(await Promise.all(items.slice(start, start + ROWS_AT_ONCE).map(work))))
  }
  return results
}

type Store = 'transactions' | 'outputs' | 'proven_txs' | 'proven_tx_reqs'

/** Takes bytes as a `Uint8Array`, as they are stored, and `sealed` as it is. Resolves to the ID. */
export async function insertRow(
  storage: Pick<Engine['storage'], 'validateEntityForInsert'>,
  batch: Batch,
  store: Store,
  columns: object,
  sealed: object = {},
): Promise<number> {
  const now = new Date()
  const row = { created_at: now, updated_at: now, ...columns }
  const stored = Object.assign({}, await storage.validateEntityForInsert(row, batch), sealed)
  const id = Number(await batch.objectStore(store).add(stored))
  if (store === 'transactions') batch.changed.actions.add(id)
  if (store === 'outputs') batch.changed.outputs.add(id)
  return id
}
