import { Cipher, type Sealed } from '../keys/cipher'
import type { DataKey } from '../keys/data-key'
import { decode, encode } from '../messages/encoding'
import { CodedError } from '../messages/errors'
import { DAMAGE_TABLE, DamageLog } from './damage'
import { type Database, keysUnder, type NumberedRow, type RecordKey } from './database'

/** Without a value, it deletes. */
export interface Write {
  key: RecordKey
  value?: object
}

export type Entry = Required<Write>

/** Without a value, it deletes. */
export interface SealedWrite {
  key: RecordKey
  sealed?: Sealed
}

/** Without a value, it is damaged. */
interface Found<Value> {
  key: RecordKey
  value?: Value
}

/** Stands for a value that the browser keeps in a file of its own, and has lost. */
const LOST = 'lost'

/** Without its receipt a call starts over, and without its incoming transaction it counts as done. */
const CALL_TABLES = ['receipts', 'incoming']

const utf8 = { encoder: new TextEncoder(), decoder: new TextDecoder() }

function asLost(error: unknown): typeof LOST {
  if (error instanceof Error && error.name === 'NotReadableError') return LOST
  throw error
}

/**
 * The sealed records. Each is bound to its key, so none can be moved to another's place. One that
 * does not open is set aside and reads as absent, so no record's absence may grant anything.
 */
export class Records {
  /** Called once `write` has stored them. */
  onWrite: (writes: Write[]) => void = () => {}
  readonly damage: DamageLog

  readonly #database: Database
  readonly #cipher: Cipher
  readonly #retired: AbortSignal | undefined

  /**
   * `retired` fires when the wallet is erased or its data key replaced. From then on, work that is
   * still under way can store nothing, and does not take the next key's records for damaged ones.
   */
  constructor(database: Database, dataKey: DataKey, retired?: AbortSignal) {
    this.#retired = retired
    this.#database = database
    this.#cipher = new Cipher(dataKey.subkey('records'))
    this.damage = new DamageLog(database, retired)
  }

  async get<Value>(key: RecordKey): Promise<Value | undefined> {
    const stored = await this.#database.get('records', key).catch(asLost)
    if (stored === undefined) return undefined
    const value = await this.#open<Value>(key, stored)
    if (value === undefined && CALL_TABLES.includes(key[0])) {
      const message = 'The wallet’s record of this call is damaged. The call may have happened.'
      throw new CodedError('ERR_OUTCOME_UNKNOWN', message)
    }
    return value
  }

  /** Also if it is damaged. */
  async has(key: RecordKey): Promise<boolean> {
    return (await this.#database.count('records', key)) > 0
  }

  /** Every record whose key starts with these parts, in the order of their keys. */
  async list<Value>(prefix: RecordKey): Promise<Value[]> {
    return (await this.salvage<Value>(prefix)).flatMap(({ value }) => (value ? [value] : []))
  }

  /** The same with their keys, and with the damaged ones, which have no value. */
  async salvage<Value>(prefix: RecordKey): Promise<Found<Value>[]> {
    return this.#openAll(await this.#read(keysUnder(prefix)))
  }

  /** Every whole record outside these tables, as they all were at one instant. */
  async allBut(tables: string[]): Promise<Entry[]> {
    const wanted = (await this.#read()).filter(
      ([key]) => key[0] !== DAMAGE_TABLE && !tables.includes(key[0]),
    )
    const found = await this.#openAll<object>(wanted)
    return found.flatMap(({ key, value }) => (value ? [{ key, value }] : []))
  }

  /** All or nothing. */
  async write(...writes: Write[]): Promise<void> {
    await this.writeWithRows(writes, [])
    this.onWrite(writes)
  }

  /** All or nothing, together with rows of the activity record. */
  async writeWithRows(writes: Write[], rows: NumberedRow[]): Promise<void> {
    // A transaction commits when it falls idle, so sealing comes first.
    const sealed = await this.sealAll(writes)
    // Other writes need not wait for readers of the activity record.
    const names = rows.length > 0 ? (['records', 'activity'] as const) : (['records'] as const)
    this.#retired?.throwIfAborted()
    const transaction = await this.#database.transaction([...names], 'readwrite')
    const puts = rows.map(({ number, row }) => transaction.objectStore('activity').put(row, number))
    const stored = storeSealed(transaction.objectStore('records'), sealed)
    await Promise.all([stored, ...puts, transaction.done])
  }

  seal(key: RecordKey, value: object): Promise<Sealed> {
    return this.#cipher.seal(utf8.encoder.encode(encode(value)), JSON.stringify(key))
  }

  /** For a transaction that spans other stores too. */
  sealAll(writes: Write[]): Promise<SealedWrite[]> {
    return Promise.all(
      writes.map(async ({ key, value }) => ({
        key,
        sealed: value && (await this.seal(key, value)),
      })),
    )
  }

  /** Opens a record without taking a failure for damage, since the key may be the wrong one. */
  async peek<Value>(key: RecordKey): Promise<Value | undefined> {
    const stored = await this.#database.get('records', key).catch(asLost)
    this.#retired?.throwIfAborted()
    return this.#unseal<Value>(key, stored)
  }

  async #read(range?: IDBKeyRange): Promise<[RecordKey, unknown][]> {
    const { store, done } = await this.#database.transaction('records')
    // A failed request says all that there is to say.
    done.catch(() => {})
    const [keys, values] = await Promise.all([
      store.getAllKeys(range),
      store.getAll(range).catch(asLost),
    ])
    // One lost value fails the request for all of them.
    const one = (key: RecordKey): unknown => this.#database.get('records', key).catch(asLost)
    const stored = values === LOST ? await Promise.all(keys.map(one)) : values
    return keys.flatMap((key, at) => (stored[at] === undefined ? [] : [[key, stored[at]]]))
  }

  #openAll<Value>(rows: [RecordKey, unknown][]): Promise<Found<Value>[]> {
    return Promise.all(
      rows.map(async ([key, stored]) => ({ key, value: await this.#open<Value>(key, stored) })),
    )
  }

  async #open<Value>(key: RecordKey, stored: unknown): Promise<Value | undefined> {
    const value = await this.#unseal<Value>(key, stored)
    if (value !== undefined) return value
    this.#retired?.throwIfAborted()
    await this.damage.note(key, stored)
    return undefined
  }

  async #unseal<Value>(key: RecordKey, stored: unknown): Promise<Value | undefined> {
    // The cipher refuses whatever is not a sealed value.
    const plaintext = await this.#cipher.open(Object(stored), JSON.stringify(key)).catch(() => {})
    // The seal proves that this is what `write` stored under this key.
    return plaintext ? (decode(utf8.decoder.decode(plaintext)) as Value) : undefined
  }
}

interface RecordStore {
  put(value: Sealed, key: RecordKey): Promise<unknown>
  delete(key: RecordKey): Promise<unknown>
}

export async function storeSealed(store: RecordStore, writes: SealedWrite[]): Promise<void> {
  await Promise.all(
    writes.map(({ key, sealed }) => (sealed ? store.put(sealed, key) : store.delete(key))),
  )
}
