import { utf8ToBytes } from '@noble/hashes/utils.js'
import type { IDBPCursorWithValue, IDBPObjectStore } from 'idb'
import { Cipher } from '../keys/cipher'
import type { DataKey } from '../keys/data-key'
import type { Line } from '../messages/activity-views'
import type { Filter } from '../messages/commands/activity'
import type { ActivityRow, Database, NumberedRow, Schema } from '../store/database'
import { Recent } from '../store/recent'
import { type ActivityEntry, type ActivityEvent, type Head, kindOfEvent } from './events'

const HEAD = 0
const LAST = Number.MAX_SAFE_INTEGER
const TAG_LENGTH = 16
const MAX_CACHED_TAGS = 5000

const utf8 = new TextDecoder()

export interface CheckedLine extends Line {
  /** Every filter that should find it does, and no other. */
  isIndexed: boolean
}

function isEmpty({ origin, persona, kind }: Filter): boolean {
  return origin === undefined && persona === undefined && kind === undefined
}

/** Every filter that finds the event, so that each combination is one look-up. */
export function filtersFor(event: ActivityEvent): Filter[] {
  const orAny = <Value>(value: Value): (Value | undefined)[] => [...new Set([undefined, value])]
  return orAny(event.app?.origin).flatMap((origin) =>
    orAny(event.persona).flatMap((persona) =>
      orAny(kindOfEvent(event)).map((kind) => ({ origin, persona, kind })),
    ),
  )
}

function hasTags({ tags }: ActivityRow, expected: string[]): boolean {
  if (!Array.isArray(tags) || tags.length !== expected.length) return false
  return expected.every((tag, index) => tags[index] === tag)
}

/** A cursor that goes back from `number`, over the rows that have the tag. */
async function newestTagged(
  store: IDBPObjectStore<Schema, ['activity'], 'activity'>,
  tag: string,
  number: number,
): Promise<IDBPCursorWithValue<Schema, ['activity'], 'activity', 'tags'> | null> {
  const newest = await store.index('tags').openCursor(tag, 'prev')
  const isPast = newest !== null && indexedDB.cmp(newest.primaryKey, number) > 0
  return isPast ? newest.continuePrimaryKey(tag, number) : newest
}

/** The object store of entries and their head. It expects a row to hold anything at all. */
export class Rows {
  readonly #database: Database
  readonly #dataKey: DataKey
  readonly #cipher: Cipher
  readonly #tags = new Recent<string, string>(MAX_CACHED_TAGS)

  constructor(database: Database, dataKey: DataKey) {
    this.#database = database
    this.#dataKey = dataKey
    this.#cipher = new Cipher(dataKey.subkey('activity'))
  }

  /** The seal is not bound to the number, so that a moved entry can be told from a changed one. */
  async sealEntry(entry: ActivityEntry): Promise<NumberedRow> {
    const sealed = await this.#cipher.seal(utf8ToBytes(JSON.stringify(entry)), 'entry')
    return { number: entry.number, row: { sealed, tags: this.#tagsOf(entry.event) } }
  }

  async sealHead(head: Head): Promise<NumberedRow> {
    const sealed = await this.#cipher.seal(utf8ToBytes(JSON.stringify(head)), 'head')
    return { number: HEAD, row: { sealed, tags: [] } }
  }

  /** A row of `from`, under this data key. What was damaged or badly indexed stays so. */
  async resealed(stored: NumberedRow, from: Rows): Promise<NumberedRow> {
    if (stored.number === HEAD) {
      const head = await from.#open<Head>(stored.row, 'head')
      return head === undefined ? stored : this.sealHead(head)
    }
    const entry = await from.#open<ActivityEntry>(stored.row, 'entry')
    if (entry === undefined) return stored
    const { row } = await this.sealEntry(entry)
    const isIndexed = hasTags(stored.row, from.#tagsOf(entry.event))
    return { number: stored.number, row: isIndexed ? row : { ...row, tags: [] } }
  }

  async head(): Promise<Head | 'missing' | 'unreadable'> {
    const row = await this.#database.get('activity', HEAD)
    if (row === undefined) return 'missing'
    return (await this.#open<Head>(row, 'head')) ?? 'unreadable'
  }

  /** Oldest first. */
  async after(number: number, limit: number): Promise<CheckedLine[]> {
    const rows = await this.#read(IDBKeyRange.bound(Math.min(number, LAST - 1), LAST, true), limit)
    return Promise.all(
      rows.map(async (stored) => {
        const { entry } = await this.#line(stored)
        const isIndexed = entry !== undefined && hasTags(stored.row, this.#tagsOf(entry.event))
        return { number: stored.number, entry, isIndexed }
      }),
    )
  }

  /** Newest first. It reads the rows that it returns, however many there are besides. */
  async before(filter: Filter, limit: number, number = LAST): Promise<Line[]> {
    const { store } = await this.#database.transaction('activity')
    const range = IDBKeyRange.bound(HEAD, number, true, true)
    let cursor = isEmpty(filter)
      ? await store.openCursor(range, 'prev')
      : await newestTagged(store, this.#tag(filter), number)
    const rows: NumberedRow[] = []
    while (cursor !== null && rows.length < limit) {
      // An index also finds rows whose key is no entry's number, which verification never sees.
      if (range.includes(cursor.primaryKey))
        rows.push({ number: cursor.primaryKey, row: cursor.value })
      cursor = await cursor.continue()
    }
    return Promise.all(rows.map((row) => this.#line(row)))
  }

  /** Still sealed, with the head. */
  all(): Promise<NumberedRow[]> {
    return this.#read(IDBKeyRange.bound(HEAD, LAST))
  }

  async #read(range: IDBKeyRange, limit?: number): Promise<NumberedRow[]> {
    const { store } = await this.#database.transaction('activity')
    const [keys, rows] = await Promise.all([
      store.getAllKeys(range, limit),
      store.getAll(range, limit),
    ])
    return rows.map((row, index) => ({ number: Number(keys[index]), row }))
  }

  async #line({ number, row }: NumberedRow): Promise<Line> {
    return { number, entry: await this.#open<ActivityEntry>(row, 'entry') }
  }

  async #open<Value>(row: ActivityRow, place: 'entry' | 'head'): Promise<Value | undefined> {
    try {
      // The seal proves that this class wrote it, as such a value.
      return JSON.parse(utf8.decode(await this.#cipher.open(row.sealed, place))) as Value
    } catch {
      return undefined
    }
  }

  /** Sorted, so that their order does not tell which is which. */
  #tagsOf(event: ActivityEvent): string[] {
    const filters = filtersFor(event).filter((filter) => !isEmpty(filter))
    return filters.map((filter) => this.#tag(filter)).toSorted()
  }

  #tag({ origin, persona, kind }: Filter): string {
    const text = JSON.stringify(['activity', origin, persona, kind])
    let tag = this.#tags.get(text)
    if (tag === undefined) {
      tag = this.#dataKey.blind(text).slice(0, TAG_LENGTH)
      this.#tags.set(text, tag)
    }
    return tag
  }
}
