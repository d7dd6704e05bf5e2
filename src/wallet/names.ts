/** The labels of actions, and the baskets and tags of outputs. */
import type { Batch } from './batch'
import type { Engine } from './engine'
import { inGroups } from './inserts'

const KINDS = {
  labels: { names: 'tx_labels', map: 'tx_labels_map', name: 'txLabelId', row: 'transactionId' },
  tags: { names: 'output_tags', map: 'output_tags_map', name: 'outputTagId', row: 'outputId' },
}

type Kind = keyof typeof KINDS

function map(batch: Batch, kind: Kind, nameId: number, rowId: number): Promise<unknown> {
  const { map: store, name, row } = KINDS[kind]
  const now = new Date()
  batch.changed[kind === 'labels' ? 'actions' : 'outputs'].add(rowId)
  const entry = { created_at: now, updated_at: now, isDeleted: false, [name]: nameId, [row]: rowId }
  return batch.objectStore(store).put(entry)
}

export async function labelAction(
  { storage, userId }: Engine,
  batch: Batch,
  transactionId: number,
  labels: string[],
): Promise<void> {
  await inGroups([...new Set(labels)], async (label) => {
    const { txLabelId } = await storage.findOrInsertTxLabel(userId, label, batch)
    await map(batch, 'labels', txLabelId, transactionId)
  })
}

export async function tagOutputs(
  { storage, userId }: Engine,
  batch: Batch,
  outputs: { outputId: number; tags: string[] }[],
): Promise<void> {
  const tagged = new Map<string, number[]>()
  for (const { outputId, tags } of outputs) {
    for (const tag of tags) tagged.set(tag, [...(tagged.get(tag) ?? []), outputId])
  }
  await inGroups([...tagged], async ([tag, outputIds]) => {
    const { outputTagId } = await storage.findOrInsertOutputTag(userId, tag, batch)
    await Promise.all(outputIds.map((outputId) => map(batch, 'tags', outputTagId, outputId)))
  })
}

/** By name. Makes those that do not exist. */
export async function basketIds(
  { storage, userId }: Engine,
  batch: Batch,
  names: string[],
): Promise<Map<string | undefined, number>> {
  const found = await inGroups([...new Set(names)], async (name) => {
    const { basketId } = await storage.findOrInsertOutputBasket(userId, name, batch)
    return [name, basketId] as const
  })
  return new Map(found)
}

/** Takes an action's labels or an output's tags away, and deletes those that nothing else has. */
export async function unmap(batch: Batch, kind: Kind, rowId: number): Promise<void> {
  const { names, map: store, name, row } = KINDS[kind]
  const entries = batch.objectStore(store)
  const keys = await entries.index(row).getAllKeys(rowId)
  batch.changed[kind === 'labels' ? 'actions' : 'outputs'].add(rowId)
  await Promise.all(
    keys.map(async (key) => {
      // A key is the ID of the label or tag, and then that of the row.
      const nameId = Number(Array.isArray(key) && key[0])
      const [, other] = await Promise.all([entries.delete(key), entries.index(name).getKey(nameId)])
      if (other === undefined) await batch.objectStore(names).delete(nameId)
    }),
  )
}
