/** The engine's `listOutputs`, read from the lists. `owner` is the label of the app that asks. */
import type { Validation, WalletOutput } from '@bsv/sdk'
import { toByteArray } from '../beef/bytes'
import { RawTransaction } from '../beef/raw-transaction'
import { type StoredTransaction, storedTransactions } from './ancestry'
import type { Engine } from './engine'
import { labelsOf, scriptsOf, tagsOf } from './list-parts'
import type { ListQuery } from './list-reader'
import { basketList, tagList } from './lists'
import { outputsHeldBackByOthers } from './ownership'
import { outpointOf, totalOf } from './rows'
import type { TableOutput } from './toolbox'
import { inSteps, type Reading } from './turns'

type Args = Validation.ValidListOutputsArgs

interface Page {
  totalOutputs: number
  outputs: WalletOutput[]
  /** Of the outputs' transactions. */
  txids: string[]
  /** With `entire transactions`: the rows that `beefFrom` takes. */
  ancestry?: StoredTransaction[]
}

type OutputQuery = ListQuery & { basketId?: number }

async function queryOf(engine: Engine, args: Args, owner: string): Promise<OutputQuery> {
  const { storage, userId } = engine
  const [[basketId], tagIds] = await Promise.all([
    storage.idsNamed('output_baskets', [args.basket], userId),
    storage.idsNamed('output_tags', args.tags, userId),
  ])
  const mode = args.tagQueryMode
  if (basketId === undefined || (mode === 'all' && tagIds.length < args.tags.length))
    return { lists: [], mode: 'any' }
  const lists =
    args.tags.length === 0 ? [basketList(basketId)] : tagIds.map((id) => tagList(basketId, id))
  return { lists, mode, basketId, except: await outputsHeldBackByOthers(engine, owner) }
}

async function describe(engine: Engine, rows: TableOutput[], args: Args): Promise<WalletOutput[]> {
  const [labels, tags, scripts] = await Promise.all([
    labelsOf(engine, args.includeLabels ? rows.map(({ transactionId }) => transactionId) : []),
    tagsOf(engine, args.includeTags ? rows : []),
    scriptsOf(engine, args.includeLockingScripts ? rows : []),
  ])
  return rows.map((row, at) => ({
    satoshis: row.satoshis,
    // As it was when the page was chosen, like the total.
    spendable: true,
    outpoint: outpointOf(row),
    customInstructions: (args.includeCustomInstructions && row.customInstructions) || undefined,
    labels: labels.get(row.transactionId),
    tags: tags[at],
    lockingScript: scripts[at],
  }))
}

/** A negative offset counts from the newest output, which is at -1. */
export async function* pageOfOutputs(args: Args, owner: string): Reading<Page> {
  const first = yield 0
  const query = await queryOf(first, args, owner)
  const newestFirst = args.offset < 0
  const paging = { offset: newestFirst ? -args.offset - 1 : args.offset, limit: args.limit }
  const { ids, total } = await first.storage.lists.page(query, { ...paging, newestFirst })
  const outputs = yield* inSteps(ids, async (engine, some) => {
    const rows = await engine.storage.rows<TableOutput>('outputs', some)
    // Between two turns, an output may have moved to a basket that the app does not hold.
    const kept = rows.filter(({ basketId }) => basketId === query.basketId)
    return describe(engine, kept, args)
  })
  const txids = [...new Set(outputs.map(({ outpoint }) => outpoint.slice(0, 64)))]
  const ancestry = args.includeTransactions ? yield* ancestryOf(txids) : undefined
  return { totalOutputs: total - ids.length + outputs.length, outputs, txids, ancestry }
}

/** As `storedAncestry`, a few rows at a time. */
async function* ancestryOf(txids: string[]): Reading<StoredTransaction[]> {
  const rows: StoredTransaction[] = []
  const seen = new Set(txids)
  for (let generation = [...seen]; generation.length > 0; ) {
    const found = yield* inSteps(generation, ({ storage }, some) =>
      storedTransactions(storage, some),
    )
    generation = []
    for (const row of found) {
      rows.push(row)
      if (row.merklePath !== undefined) continue
      for (const { txid } of new RawTransaction(row.txid, toByteArray(row.rawTx)).inputs()) {
        if (!seen.has(txid)) generation.push(txid)
        seen.add(txid)
      }
    }
  }
  return rows
}

/** Of all the outputs that match, whatever the page. */
export async function* satoshisInOutputs(args: Args, owner: string): Reading<number> {
  const first = yield 0
  const { lists } = first.storage
  const query = await queryOf(first, args, owner)
  const [list, ...others] = query.lists
  if (list !== undefined && others.length === 0 && !query.except?.size)
    return lists.satoshisIn(list)
  const amounts = yield* inSteps(await lists.matching(query), async ({ storage }, some) => [
    { satoshis: totalOf(await storage.rows<TableOutput>('outputs', some)) },
  ])
  return totalOf(amounts)
}
