import { ENTRIES, type ListEntry, type ListTotal, NOTHING, type Stores, TOTALS } from './lists'

interface Paging {
  offset: number
  limit: number
  newestFirst?: boolean
}

export interface ListQuery {
  lists: string[]
  /** Whether a row must be in any of the lists, or in all. */
  mode: 'any' | 'all'
  /** Of actions: created at this time or later. */
  from?: number
  /** Of actions: created before this time. */
  to?: number
  /** The IDs of rows to leave out. */
  except?: Set<number>
}

function between(list: string, first = 0, last = Infinity): IDBKeyRange {
  return IDBKeyRange.bound([list, first], [list, last])
}

/** Of an entry's key, which is its list and its ID. */
function idIn(key: IDBValidKey): number {
  return Number(Array.isArray(key) && key[1])
}

function ascending(ids: Iterable<number>): number[] {
  return [...ids].toSorted((one, other) => one - other)
}

/** Reads the lists of `lists.ts`. Rows come in the order of their IDs, which is that of their age. */
export class ListReader {
  readonly #stores: () => Stores

  constructor(stores: () => Stores) {
    this.#stores = stores
  }

  async total(list: string): Promise<ListTotal> {
    return (await this.#stores().objectStore(TOTALS).get(list)) ?? NOTHING
  }

  entries(list: string): Promise<ListEntry[]> {
    return this.#stores().objectStore(ENTRIES).getAll(between(list))
  }

  /** Of the lists whose names sort from `first` to just before `end`, but for those in `except`. */
  async entriesAcross(first: string, end: string, except: string[]): Promise<ListEntry[]> {
    const store = this.#stores().objectStore(ENTRIES)
    const gaps = except.toSorted()
    const starts = [[first], ...gaps.map((list) => [list, Infinity])]
    const stretches = starts.map((start, at) => IDBKeyRange.bound(start, [gaps[at] ?? end]))
    return (await Promise.all(stretches.map((stretch) => store.getAll(stretch)))).flat()
  }

  holding(list: string, satoshis: number): Promise<ListEntry[]> {
    return this.#stores().objectStore(ENTRIES).index('amount').getAll([list, satoshis])
  }

  /** The smallest outputs that hold at least so much, by amount and then by age. */
  smallest(list: string, satoshis: number, limit: number): Promise<ListEntry[]> {
    const amounts = this.#stores().objectStore(ENTRIES).index('amount')
    return amounts.getAll(between(list, satoshis), limit)
  }

  /** The largest outputs, in the same order. */
  async largest(list: string, limit: number): Promise<ListEntry[]> {
    const amounts = this.#stores().objectStore(ENTRIES).index('amount')
    const entries: ListEntry[] = []
    let cursor = await amounts.openCursor(between(list), 'prev')
    while (cursor !== null && entries.push(cursor.value) < limit) cursor = await cursor.continue()
    return entries.toReversed()
  }

  async satoshisIn(...lists: string[]): Promise<number> {
    const totals = await Promise.all(lists.map((list) => this.total(list)))
    return totals.reduce((sum, { satoshis }) => sum + Number(satoshis), 0)
  }

  async countAfter(list: string, id: number): Promise<number> {
    if (id === 0) return (await this.total(list)).count
    const newer = between(list, id + 1)
    return this.#stores().objectStore(ENTRIES).count(newer)
  }

  async page(query: ListQuery, paging: Paging): Promise<{ ids: number[]; total: number }> {
    const [list, ...others] = query.lists
    const isWhole = (query.from ?? query.to) === undefined && !query.except?.size
    if (list !== undefined && others.length === 0 && isWhole) {
      const [ids, { count }] = await Promise.all([this.slice(list, paging), this.total(list)])
      return { ids, total: count }
    }
    const { offset, limit, newestFirst } = paging
    const ids = await this.matching(query)
    if (newestFirst) ids.reverse()
    return { ids: ids.slice(offset, offset + limit), total: ids.length }
  }

  async slice(list: string, { offset, limit, newestFirst }: Paging): Promise<number[]> {
    const entries = this.#stores().objectStore(ENTRIES)
    if (offset === 0 && !newestFirst)
      return (await entries.getAllKeys(between(list), limit)).map(idIn)
    let cursor = await entries.openKeyCursor(between(list), newestFirst ? 'prev' : 'next')
    if (cursor !== null && offset > 0) cursor = await cursor.advance(offset)
    const ids: number[] = []
    while (cursor !== null && ids.push(idIn(cursor.key)) < limit) cursor = await cursor.continue()
    return ids
  }

  async matching(query: ListQuery): Promise<number[]> {
    const ids = await (query.mode === 'all' ? this.#inAll(query) : this.#inAny(query))
    return ids.filter((id) => !query.except?.has(id))
  }

  async #inAny(query: ListQuery): Promise<number[]> {
    const found = await Promise.all(query.lists.map((list) => this.#inTime(list, query)))
    return ascending(new Set(found.flat()))
  }

  /** Starts from the shortest list, and reads of the others only the stretch that can match. */
  async #inAll(query: ListQuery): Promise<number[]> {
    const sized = query.lists.map(async (list) => ({ list, ...(await this.total(list)) }))
    const [shortest, ...others] = (await Promise.all(sized)).toSorted((a, b) => a.count - b.count)
    let ids = shortest === undefined ? [] : ascending(await this.#inTime(shortest.list, query))
    for (const { list } of others) {
      if (ids.length === 0) break
      const found = new Set(await this.#idsIn(between(list, ids[0], ids.at(-1))))
      ids = ids.filter((id) => found.has(id))
    }
    return ids
  }

  async #inTime(list: string, { from, to }: ListQuery): Promise<number[]> {
    if ((from ?? to) === undefined) return this.#idsIn(between(list))
    const times = IDBKeyRange.bound([list, from ?? -Infinity], [list, to ?? Infinity], false, true)
    return (await this.#stores().objectStore(ENTRIES).index('time').getAllKeys(times)).map(idIn)
  }

  async #idsIn(range: IDBKeyRange): Promise<number[]> {
    return (await this.#stores().objectStore(ENTRIES).getAllKeys(range)).map(idIn)
  }
}
