import { Cipher, type Sealed } from '../keys/cipher'
import type { DataKey } from '../keys/data-key'
import { decode, encode } from '../messages/encoding'
import type { Database, NumberedRow, RecordKey } from './database'

/** Without a value, it deletes. */
export interface Write {
  key: RecordKey
  value?: object
}

export type Entry = Required<Write>

const utf8 = { encoder: new TextEncoder(), decoder: new TextDecoder() }

/** The sealed records. Each is bound to its key, so none can be moved to another's place. */
export class Records {
  /** Called once `write` has stored them. */
  onWrite: (writes: Write[]) => void = () => {}

  readonly #database: Database
  readonly #cipher: Cipher
  readonly #erased: AbortSignal | undefined

  /** Once `erased` fires, work that is still under way can leave nothing for the next wallet. */
  constructor(database: Database, dataKey: DataKey, erased?: AbortSignal) {
    this.#erased = erased
    this.#database = database
    this.#cipher = new Cipher(dataKey.subkey('records'))
  }

  async get<Value>(key: RecordKey): Promise<Value | undefined> {
    const sealed = await this.#database.get('records', key)
    return sealed && this.#open<Value>(key, sealed)
  }

  /** Also if it is damaged. */
  async has(key: RecordKey): Promise<boolean> {
    return (await this.#database.count('records', key)) > 0
  }

  /** Every record whose key starts with these parts, in the order of their keys. */
  async list<Value>(prefix: RecordKey): Promise<Value[]> {
    const [keys, values] = await this.#read(prefix)
    return Promise.all(values.map((sealed, index) => this.#open<Value>(keys[index], sealed)))
  }

  /** The same with their keys, where a damaged record must not stop the work. It has no value. */
  async salvage<Value>(prefix: RecordKey): Promise<{ key: RecordKey; value?: Value }[]> {
    const [keys, values] = await this.#read(prefix)
    return Promise.all(
      keys.map(async (key, index) => {
        const sealed = values[index]
        const value = sealed && (await this.#open<Value>(key, sealed).catch(() => undefined))
        return { key, value: value || undefined }
      }),
    )
  }

  /** Every record outside these tables, as they all were at one instant. */
  async allBut(tables: string[]): Promise<Entry[]> {
    const { store } = this.#database.transaction('records')
    const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()])
    const entries: Entry[] = []
    for (const [index, sealed] of values.entries()) {
      const key = keys[index]
      if (key === undefined || tables.includes(key[0])) continue
      entries.push({ key, value: await this.#open<object>(key, sealed) })
    }
    return entries
  }

  /** All or nothing. */
  async write(...writes: Write[]): Promise<void> {
    await this.writeWithRows(writes, [])
    this.onWrite(writes)
  }

  /** All or nothing, together with rows of the activity record. */
  async writeWithRows(writes: Write[], rows: NumberedRow[]): Promise<void> {
    // A transaction commits when it falls idle, so sealing comes first.
    const sealed = await Promise.all(
      writes.map(async ({ key, value }) => value && this.seal(key, value)),
    )
    this.#erased?.throwIfAborted()
    // Other writes need not wait for readers of the activity record.
    const names = rows.length > 0 ? (['records', 'activity'] as const) : (['records'] as const)
    const transaction = this.#database.transaction([...names], 'readwrite')
    const store = transaction.objectStore('records')
    const requests = writes.map(({ key }, index) => {
      const value = sealed[index]
      return value === undefined ? store.delete(key) : store.put(value, key)
    })
    const puts = rows.map(({ number, row }) => transaction.objectStore('activity').put(row, number))
    await Promise.all([...requests, ...puts, transaction.done])
  }

  seal(key: RecordKey, value: object): Promise<Sealed> {
    return this.#cipher.seal(utf8.encoder.encode(encode(value)), JSON.stringify(key))
  }

  #read(prefix: RecordKey): Promise<[RecordKey[], Sealed[]]> {
    // In IndexedDB's order, an array comes after every string and number.
    const range = IDBKeyRange.bound(prefix, [...prefix, []])
    const { store } = this.#database.transaction('records')
    return Promise.all([store.getAllKeys(range), store.getAll(range)])
  }

  async #open<Value>(key: RecordKey | undefined, sealed: Sealed): Promise<Value> {
    const plaintext = await this.#cipher.open(sealed, JSON.stringify(key)).catch(() => {
      throw new Error(`A stored record in “${key?.[0]}” is damaged or was changed.`)
    })
    // The seal proves that this is what `write` stored under this key.
    return decode(utf8.decoder.decode(plaintext)) as Value
  }
}
