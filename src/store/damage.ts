import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js'
import { toBase64 } from '../messages/encoding'
import { postpone } from '../wallet/postpone'
import { type Database, keysUnder, type RecordKey } from './database'
import { Recent } from './recent'

/** Not sealed, since it holds nothing that could not be read where it was found. */
export const DAMAGE_TABLE = 'damaged'
const MAX_REMEMBERED = 1000

export interface SetAside {
  version: 1
  key: RecordKey
  /** As it was found. The next write under its key replaces the original, and leaves this copy. */
  stored: unknown
  isSeen: boolean
}

function fingerprint(key: RecordKey, stored: unknown): string {
  const text = JSON.stringify([key, stored], (_, value: unknown) => {
    if (typeof value === 'bigint') return String(value)
    return value instanceof ArrayBuffer ? toBase64(new Uint8Array(value)) : value
  })
  return bytesToHex(sha256(utf8ToBytes(text)).slice(0, 16))
}

/** Sets aside what cannot be read, once for each piece of damage, so that the user is told of it. */
export class DamageLog {
  /** Called when there is something new to tell. */
  onFound: () => void = () => {}

  readonly #database: Database
  readonly #retired: AbortSignal | undefined
  readonly #noted = new Recent<string, Promise<void>>(MAX_REMEMBERED)

  /** Once `retired` fires, the reader's key is out of date, and what it cannot read is no damage. */
  constructor(database: Database, retired?: AbortSignal) {
    this.#database = database
    this.#retired = retired
  }

  /** The key's first part says what kind of thing was lost. Never rejects. */
  note(key: RecordKey, stored: unknown): Promise<void> {
    const id = fingerprint(key, stored)
    const noting =
      this.#noted.get(id) ??
      this.#store(id, { version: 1, key, stored, isSeen: false }).catch((error: unknown) => {
        this.#noted.delete(id)
        postpone(error)
      })
    this.#noted.set(id, noting)
    return noting
  }

  async #store(id: string, entry: SetAside): Promise<void> {
    const { store, done } = await this.#database.transaction('records', 'readwrite')
    const add = async (): Promise<void> => {
      if ((await store.count([DAMAGE_TABLE, id])) > 0 || this.#retired?.aborted) return
      await store.put(entry, [DAMAGE_TABLE, id])
      void done.then(this.onFound, () => {})
    }
    await Promise.all([add(), done])
  }
}

function isUnseen(value: unknown): value is SetAside {
  const { key, isSeen }: Partial<SetAside> = Object(value)
  return Array.isArray(key) && isSeen === false
}

/** The tables in which damage was found that the user has not dismissed. */
export async function damagedTables(database: Database): Promise<string[]> {
  const entries: unknown[] = await database.getAll('records', keysUnder([DAMAGE_TABLE]))
  return [...new Set(entries.filter(isUnseen).map(({ key }) => String(key[0])))]
}

export async function dismissDamage(database: Database, tables: string[]): Promise<void> {
  const { store, done } = await database.transaction('records', 'readwrite')
  const dismiss = async (): Promise<void> => {
    for await (const cursor of store.iterate(keysUnder([DAMAGE_TABLE]))) {
      const entry = cursor.value
      if (isUnseen(entry) && tables.includes(String(entry.key[0]))) {
        await cursor.update({ ...entry, isSeen: true })
      }
    }
  }
  await Promise.all([dismiss(), done])
}
