/** What the lists of outputs and of actions both read. */
import { bytesToHex } from '@noble/hashes/utils.js'
import { toByteArray } from '../beef/bytes'
import { storedTransactions } from './ancestry'
import type { Engine } from './engine'
import type { TableOutput } from './toolbox'

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) {
    const group = groups.get(keyOf(item)) ?? []
    groups.set(keyOf(item), group)
    group.push(item)
  }
  return groups
}

/** By the ID of the action, the wallet's own labels included. */
export async function labelsOf({ storage }: Engine, ids: number[]): Promise<Map<number, string[]>> {
  if (ids.length === 0) return new Map()
  const stores = storage.stores(['tx_labels_map', 'tx_labels'])
  const read = async (id: number): Promise<[number, string[]]> => [
    id,
    (await storage.getLabelsForTransactionId(id, stores)).map(({ label }) => label),
  ]
  return new Map(await Promise.all([...new Set(ids)].map(read)))
}

/** In the order of the outputs. */
export async function tagsOf({ storage }: Engine, outputs: TableOutput[]): Promise<string[][]> {
  if (outputs.length === 0) return []
  const stores = storage.stores(['output_tags_map', 'output_tags'])
  const rows = outputs.map(({ outputId }) => storage.getTagsForOutputId(outputId, stores))
  return (await Promise.all(rows)).map((tags) => tags.map(({ tag }) => tag))
}

/** In hex, in the order of the outputs. A long script is only in its transaction, which is read once. */
export async function scriptsOf(
  { storage }: Engine,
  outputs: TableOutput[],
): Promise<(string | undefined)[]> {
  const txids = outputs.flatMap(({ txid, lockingScript }) =>
    lockingScript?.length ? [] : (txid ?? []),
  )
  const rows = await storedTransactions(storage, txids)
  const transactions = new Map(rows.map(({ txid, rawTx }) => [txid, toByteArray(rawTx)]))
  return outputs.map(({ txid = '', lockingScript, scriptOffset = 0, scriptLength = 0 }) => {
    const script = lockingScript?.length
      ? toByteArray(lockingScript)
      : transactions.get(txid)?.subarray(scriptOffset, scriptOffset + scriptLength)
    return script && bytesToHex(script)
  })
}
