/** Which actions are an app's own, and what of the others must not reach it. `owner` is its label. */
import type { Engine } from './engine'
import { findOutput } from './rows'
import type { TableTransaction, TableTxLabelMap } from './toolbox'

/** No row has this ID. Looking it up takes the same steps as looking up one that exists. */
const NO_ID = 0

/** While an action with this label is held back, it is the user's to send, and no longer its app's. */
export const RESTORED_LABEL = 'admin restored'

async function haveLabel(
  { storage, userId }: Engine,
  actionIds: number[],
  label: string,
): Promise<boolean[]> {
  const [labelId = NO_ID] = await storage.idsNamed('tx_labels', [label], userId)
  const store = storage.stores(['tx_labels_map']).objectStore('tx_labels_map')
  const maps: (TableTxLabelMap | undefined)[] = await Promise.all(
    actionIds.map((id) => store.get([labelId, id])),
  )
  return maps.map((map) => map !== undefined && !map.isDeleted)
}

/** Another's action costs the same reads as one that does not exist, so timing cannot tell them apart. */
export async function findOwnAction(
  engine: Engine,
  name: { reference: string } | { txid: string },
  owner: string,
): Promise<TableTransaction | undefined> {
  const [column, value] = 'txid' in name ? ['txid', name.txid] : ['reference', name.reference]
  const actions = engine.storage.stores(['transactions']).objectStore('transactions')
  const id = Number((await actions.index(column).getKey(value)) ?? NO_ID)
  const [isOwn] = await haveLabel(engine, [id], owner)
  const [action] = isOwn ? await engine.storage.rows<TableTransaction>('transactions', [id]) : []
  if (action?.status !== 'nosend') return action
  const [isRestored] = await haveLabel(engine, [id], RESTORED_LABEL)
  return isRestored ? undefined : action
}

/** Whether the network has it, or the wallet is sending it. Its signatures are then no secret. */
export function isOut({ status }: { status: string }): boolean {
  return ['sending', 'unproven', 'completed'].includes(status)
}

/** The IDs of the signed actions that others have not sent. Whoever has their bytes can send them. */
export async function heldBackByOthers(engine: Engine, owner: string): Promise<Set<number>> {
  const actions = engine.storage.stores(['transactions']).objectStore('transactions')
  const ids = (await actions.index('status').getAllKeys('nosend')).map(Number)
  if (ids.length === 0) return new Set()
  const own = await haveLabel(engine, ids, owner)
  const restored = await haveLabel(engine, ids, RESTORED_LABEL)
  return new Set(ids.filter((_, at) => !own[at] || restored[at]))
}

export async function outputsHeldBackByOthers(engine: Engine, owner: string): Promise<Set<number>> {
  const actionIds = [...(await heldBackByOthers(engine, owner))]
  if (actionIds.length === 0) return new Set()
  const outputs = engine.storage.stores(['outputs']).objectStore('outputs').index('transactionId')
  const ids = await Promise.all(actionIds.map((id) => outputs.getAllKeys(id)))
  return new Set(ids.flat().map(Number))
}

/** Takes an output out of its basket. Its tags go too, or the next app to insert it would read them. */
export function removeFromBasket({ storage }: Engine, outputId: number): Promise<void> {
  return storage.transaction(async (batch) => {
    const tags = batch.objectStore('output_tags_map')
    for (const key of await tags.index('outputId').getAllKeys(outputId)) await tags.delete(key)
    await storage.updateOutput(outputId, { basketId: undefined }, batch)
  })
}

/** Before an app takes in outputs of another's action: those in no basket lose their maker's tags. */
export async function forgetLooseTags(
  engine: Engine,
  txid: string,
  outputs: { outputIndex: number }[],
): Promise<void> {
  for (const { outputIndex } of outputs) {
    const held = await findOutput(engine, `${txid}.${outputIndex}`)
    if (held && held.basket === undefined) await removeFromBasket(engine, held.output.outputId)
  }
}
