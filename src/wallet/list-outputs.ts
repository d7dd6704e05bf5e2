/** The engine's `listOutputs`, read from the lists. */
import { Beef, type ListOutputsResult, Utils, type Validation, type WalletOutput } from '@bsv/sdk'
import type { Engine } from './engine'
import type { ListQuery } from './list-reader'
import { basketList, tagList } from './lists'
import { outpointOf, totalOf } from './rows'
import type { TableOutput } from './toolbox'

type Args = Validation.ValidListOutputsArgs

const NO_OUTPUTS: ListQuery = { lists: [], mode: 'any' }

async function queryOf({ storage, userId }: Engine, args: Args): Promise<ListQuery> {
  const [[basketId], tagIds] = await Promise.all([
    storage.idsNamed('output_baskets', [args.basket], userId),
    storage.idsNamed('output_tags', args.tags, userId),
  ])
  const mode = args.tagQueryMode
  if (basketId === undefined || (mode === 'all' && tagIds.length < args.tags.length))
    return NO_OUTPUTS
  if (args.tags.length === 0) return { lists: [basketList(basketId)], mode }
  return { lists: tagIds.map((tagId) => tagList(basketId, tagId)), mode }
}

async function describe({ storage }: Engine, row: TableOutput, args: Args): Promise<WalletOutput> {
  const { satoshis, spendable, customInstructions } = row
  const output: WalletOutput = { satoshis, spendable, outpoint: outpointOf(row) }
  if (args.includeCustomInstructions && customInstructions)
    output.customInstructions = customInstructions
  if (args.includeLabels && row.txid) {
    const labels = await storage.getLabelsForTransactionId(row.transactionId)
    output.labels = labels.map(({ label }) => label)
  }
  if (args.includeTags)
    output.tags = (await storage.getTagsForOutputId(row.outputId)).map(({ tag }) => tag)
  if (args.includeLockingScripts) {
    await storage.validateOutputScript(row)
    if (row.lockingScript !== undefined) output.lockingScript = Utils.toHex(row.lockingScript)
  }
  return output
}

/** A negative offset counts from the newest output, which is at -1. */
export async function pageOfOutputs(engine: Engine, args: Args): Promise<ListOutputsResult> {
  const { storage } = engine
  const query = await queryOf(engine, args)
  const newestFirst = args.offset < 0
  const paging = { offset: newestFirst ? -args.offset - 1 : args.offset, limit: args.limit }
  const { ids, total } = await storage.lists.page(query, { ...paging, newestFirst })
  const rows = await storage.rows<TableOutput>('outputs', ids)
  const outputs = await Promise.all(rows.map((row) => describe(engine, row, args)))
  if (!args.includeTransactions) return { totalOutputs: total, outputs }
  const beef = new Beef()
  for (const { txid = '' } of rows) {
    if (beef.findTxid(txid) === undefined) await storage.getValidBeefForKnownTxid(txid, beef)
  }
  return { totalOutputs: total, outputs, BEEF: beef.toBinary() }
}

/** Of all the outputs that match, whatever the page. */
export async function satoshisInOutputs(engine: Engine, args: Args): Promise<number> {
  const { lists } = engine.storage
  const query = await queryOf(engine, args)
  const [list, ...others] = query.lists
  if (list !== undefined && others.length === 0) return lists.satoshisIn(list)
  return totalOf(await engine.storage.rows<TableOutput>('outputs', await lists.matching(query)))
}
