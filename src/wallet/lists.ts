/**
 * Lists of the engine's rows, with their totals, so that a page of one costs the same however long
 * it is. They are derived from the rows, in the transaction that changes the rows.
 */
import type { IDBPDatabase, IDBPObjectStore } from 'idb'
import { isWorthSpending } from './fees'
import { historyEntries, spentEntries } from './history-lists'
import type { TableOutput, TableTransaction, TransactionStatus } from './toolbox'

/** An IndexedDB transaction over the engine's stores. */
export interface Stores {
  objectStore(name: string): IDBPObjectStore<unknown, string[], string, 'readwrite'>
}

export interface ListEntry {
  list: string
  /** Of the output or the action. */
  id: number
  /** Names the row among both kinds. */
  row: string
  /** Of an output. */
  satoshis?: number
  /** When an action was created. History's lists have keys of several parts. */
  at?: number | number[]
}

export interface ListTotal {
  count: number
  /** In digits. With an app's invented inputs, a number could round, and the error would stay. */
  satoshis: string
}

export interface ChangedRows {
  actions: Set<number>
  outputs: Set<number>
}

export const ENTRIES = 'list_entries'
export const TOTALS = 'list_totals'
export const NOTHING: ListTotal = { count: 0, satoshis: '0' }

/** Unspent change that can fund an action, and pays its own fee. */
export const COINS = 'coins'
/** The same, but too small to pay its fee. */
export const DUST = 'dust'
/** Unspent change of actions that an app has yet to sign or send. */
export const HELD_COINS = 'held coins'
/** An output of one satoshi may be a token, so it is never a coin. */
export const SINGLE_SATOSHIS = 'single satoshis'

/** The coins and the dust once more, by the prefix of their key's ID. */
export const prefixList = (derivationPrefix: string): string => `prefix ${derivationPrefix}`
/** Sorts after every `prefixList`, and before any other list that does. */
export const END_OF_PREFIX_LISTS = 'prefix!'
export const basketList = (basketId: number): string => `basket ${basketId}`
export const tagList = (basketId: number, tagId: number): string => `tag ${tagId} in ${basketId}`
export const labelList = (labelId: number): string => `label ${labelId}`

/** Of the actions whose change can fund another. */
const FUNDING: TransactionStatus[] = ['completed', 'unproven', 'sending']
const HELD: TransactionStatus[] = ['nosend', 'unsigned']
/** Of the actions whose outputs the engine lists. */
const SIGNED: TransactionStatus[] = [...FUNDING, 'nosend']
/** Of the actions that it lists. */
const LIVE: TransactionStatus[] = [...SIGNED, 'unprocessed', 'unsigned', 'nonfinal']

const PROVED: TransactionStatus[] = ['completed']

/** Bounds the memory that an import or an upgrade takes. */
const ROWS_AT_ONCE = 500

export function createLists(database: IDBPDatabase): void {
  // Keys, not a multi-entry index: Chromium keeps reading the entries that have left an index.
  const entries = database.createObjectStore(ENTRIES, { keyPath: ['list', 'id'] })
  entries.createIndex('row', 'row')
  entries.createIndex('time', ['list', 'at'])
  entries.createIndex('amount', ['list', 'satoshis'])
  database.createObjectStore(TOTALS)
}

export function movesAction(from: TransactionStatus, to: TransactionStatus): boolean {
  return [FUNDING, HELD, SIGNED, LIVE, PROVED].some(
    (statuses) => statuses.includes(from) !== statuses.includes(to),
  )
}

export function movesOutput(update: Partial<TableOutput>): boolean {
  const columns = [
    'transactionId',
    'spendable',
    'basketId',
    'change',
    'satoshis',
    'derivationPrefix',
  ]
  return columns.some((column) => column in update)
}

function coinListsOf(coin: TableOutput, status: TransactionStatus): string[] {
  if (!FUNDING.includes(status)) return HELD.includes(status) ? [HELD_COINS] : []
  return [isWorthSpending(coin) ? COINS : DUST, prefixList(coin.derivationPrefix ?? '')]
}

function listsOf(output: TableOutput, status: TransactionStatus, tagIds: number[]): string[] {
  const { basketId, change, satoshis } = output
  const lists = change && satoshis > 1 ? coinListsOf(output, status) : []
  if (!SIGNED.includes(status)) return lists
  if (change && satoshis === 1) lists.push(SINGLE_SATOSHIS)
  if (typeof basketId !== 'number') return lists
  return [...lists, basketList(basketId), ...tagIds.map((tagId) => tagList(basketId, tagId))]
}

/** The keys of both maps are the ID of the label or tag, and then that of the row. */
async function mappedTo(stores: Stores, map: string, index: string, id: number): Promise<number[]> {
  const keys = await stores.objectStore(map).index(index).getAllKeys(id)
  return keys.map((key) => Number(Array.isArray(key) && key[0]))
}

type Wanted = Omit<ListEntry, 'id' | 'row'>[]

async function outputEntries(stores: Stores, id: number): Promise<Wanted> {
  const output: TableOutput | undefined = await stores.objectStore('outputs').get(id)
  if (output === undefined) return []
  if (!output.spendable) return spentEntries(stores, output)
  const [action, tagIds]: [TableTransaction | undefined, number[]] = await Promise.all([
    stores.objectStore('transactions').get(output.transactionId),
    output.basketId ? mappedTo(stores, 'output_tags_map', 'outputId', id) : [],
  ])
  const lists = action === undefined ? [] : listsOf(output, action.status, tagIds)
  return lists.map((list) => ({ list, satoshis: output.satoshis }))
}

async function actionEntries(stores: Stores, id: number): Promise<Wanted> {
  const [action, labelIds]: [TableTransaction | undefined, number[]] = await Promise.all([
    stores.objectStore('transactions').get(id),
    mappedTo(stores, 'tx_labels_map', 'transactionId', id),
  ])
  if (action === undefined) return []
  const history = await historyEntries(stores, action)
  if (!LIVE.includes(action.status)) return history
  const at = action.created_at.getTime()
  return [...history, ...labelIds.map((labelId) => ({ list: labelList(labelId), at }))]
}

function without(entries: ListEntry[], others: ListEntry[]): ListEntry[] {
  const text = ({ list, satoshis, at }: ListEntry): string => `${list} ${satoshis} ${String(at)}`
  const kept = new Set(others.map(text))
  return entries.filter((entry) => !kept.has(text(entry)))
}

interface Difference {
  gone: ListEntry[]
  added: ListEntry[]
}

async function compare(stores: Stores, kind: 'action' | 'output', id: number): Promise<Difference> {
  const row = `${kind} ${id}`
  const [stored, wanted]: [ListEntry[], Wanted] = await Promise.all([
    stores.objectStore(ENTRIES).index('row').getAll(row),
    kind === 'action' ? actionEntries(stores, id) : outputEntries(stores, id),
  ])
  const entries = wanted.map((entry) => ({ ...entry, id, row }))
  return { gone: without(stored, entries), added: without(entries, stored) }
}

function add(one: ListTotal, other: ListTotal): ListTotal {
  const satoshis = String(BigInt(one.satoshis) + BigInt(other.satoshis))
  return { count: one.count + other.count, satoshis }
}

async function apply(stores: Stores, differences: Difference[]): Promise<void> {
  const gone = differences.flatMap((difference) => difference.gone)
  const added = differences.flatMap((difference) => difference.added)
  const changes = new Map<string, ListTotal>()
  const count = ({ list, satoshis = 0 }: ListEntry, sign: number): void => {
    const change = { count: sign, satoshis: String(sign * satoshis) }
    changes.set(list, add(changes.get(list) ?? NOTHING, change))
  }
  for (const entry of gone) count(entry, -1)
  for (const entry of added) count(entry, 1)
  const [entries, totals] = [stores.objectStore(ENTRIES), stores.objectStore(TOTALS)]
  await Promise.all([
    ...[...changes].map(async ([list, change]) => {
      const total = add((await totals.get(list)) ?? NOTHING, change)
      await (total.count === 0 ? totals.delete(list) : totals.put(total, list))
    }),
    ...gone.map(({ list, id }) => entries.delete([list, id])),
    ...added.map((entry) => entries.put(entry)),
  ])
}

/** Brings the lists into line with these rows, which may be gone, and with the actions' outputs. */
export async function relist(stores: Stores, { actions, outputs }: ChangedRows): Promise<void> {
  if (actions.size + outputs.size === 0) return
  const byAction = stores.objectStore('outputs').index('transactionId')
  const theirs = await Promise.all([...actions].map((id) => byAction.getAllKeys(id)))
  const outputIds = new Set([...outputs, ...theirs.flat().map(Number)])
  const rows = [
    ...[...actions].map((id) => ['action', id] as const),
    ...[...outputIds].map((id) => ['output', id] as const),
  ]
  for (let start = 0; start < rows.length; start += ROWS_AT_ONCE) {
    const some = rows.slice(start, start + ROWS_AT_ONCE)
    await apply(stores, await Promise.all(some.map(([kind, id]) => compare(stores, kind, id))))
  }
}
