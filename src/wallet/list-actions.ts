/** The engine's `listActions`, read from the lists. */
import type { Validation, WalletAction, WalletActionOutput } from '@bsv/sdk'
import type { Engine } from './engine'
import { inputsOf } from './list-inputs'
import { groupBy, labelsOf, scriptsOf, tagsOf } from './list-parts'
import { labelList } from './lists'
import {
  makeBrc114ActionTimeLabel,
  parseBrc114ActionTimeLabels,
  type TableOutput,
  type TableTransaction,
} from './toolbox'
import { inSteps, type Reading, ROWS_PER_TURN } from './turns'

type Args = Validation.ValidListActionsArgs

/** With all its labels if any of its parts were asked for, since they say whose it is. */
export type ListedAction = WalletAction & { timeLabel?: string }

async function outputIds({ storage }: Engine, index: string, ids: number[]): Promise<number[]> {
  const outputs = storage.stores(['outputs']).objectStore('outputs').index(index)
  return (await Promise.all(ids.map((id) => outputs.getAllKeys(id)))).flat().map(Number)
}

async function describeOutputs(
  engine: Engine,
  ids: number[],
  args: Args,
): Promise<{ actionId: number; output: WalletActionOutput }[]> {
  const rows = await engine.storage.rows<TableOutput>('outputs', ids)
  const [tags, baskets, scripts] = await Promise.all([
    tagsOf(engine, rows),
    engine.storage.basketNames(rows.map(({ basketId }) => basketId)),
    scriptsOf(engine, args.includeOutputLockingScripts ? rows : []),
  ])
  return rows.map((row, at) => ({
    actionId: row.transactionId,
    output: {
      satoshis: row.satoshis,
      spendable: row.spendable,
      tags: tags[at] ?? [],
      outputIndex: row.vout,
      outputDescription: row.outputDescription || '',
      basket: baskets.get(row.basketId) ?? '',
      lockingScript: scripts[at],
    },
  }))
}

async function* describe(ids: number[], args: Args, withTime: boolean): Reading<ListedAction[]> {
  const { includeLabels, includeOutputs, includeInputs } = args
  const first = yield ids.length
  const [rows, labels, made, spent] = await Promise.all([
    first.storage.rows<TableTransaction>('transactions', ids),
    labelsOf(first, includeLabels || includeOutputs || includeInputs ? ids : []),
    includeOutputs ? outputIds(first, 'transactionId', ids) : [],
    includeInputs ? outputIds(first, 'spentBy', ids) : undefined,
  ])
  const outputs = yield* inSteps(made, (engine, some) => describeOutputs(engine, some, args))
  const outputsBy = groupBy(outputs, ({ actionId }) => actionId)
  const inputsBy = spent && (yield* inputsOf(rows, spent, args))
  return rows.map(({ transactionId: id, ...row }) => ({
    txid: row.txid ?? '',
    satoshis: row.satoshis,
    // The one status that BRC-100 lacks, `unfail`, is in no list.
    status: row.status as WalletAction['status'],
    isOutgoing: row.isOutgoing,
    description: row.description,
    version: row.version ?? 0,
    lockTime: row.lockTime ?? 0,
    labels: labels.get(id),
    timeLabel: withTime ? makeBrc114ActionTimeLabel(row.created_at.getTime()) : undefined,
    outputs: includeOutputs ? (outputsBy.get(id) ?? []).map(({ output }) => output) : undefined,
    inputs: inputsBy?.get(id),
  }))
}

/** Finds nothing without a label other than BRC-114's times, where the engine would find all. */
export async function* pageOfActions(
  args: Args,
): Reading<{ totalActions: number; actions: ListedAction[] }> {
  const { storage, userId } = yield 0
  const { from, to, timeFilterRequested, remainingLabels } = parseBrc114ActionTimeLabels(
    args.labels,
  )
  const labelIds = await storage.idsNamed('tx_labels', remainingLabels, userId)
  const mode = args.labelQueryMode
  const canMatch = mode === 'any' || labelIds.length === remainingLabels.length
  const lists = canMatch ? labelIds.map(labelList) : []
  const { ids, total } = await storage.lists.page({ lists, mode, from, to }, args)
  const actions: ListedAction[] = []
  for (let start = 0; start < ids.length; start += ROWS_PER_TURN) {
    const some = ids.slice(start, start + ROWS_PER_TURN)
    actions.push(...(yield* describe(some, args, timeFilterRequested)))
  }
  return { totalActions: total - ids.length + actions.length, actions }
}
