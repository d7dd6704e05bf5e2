import {
  type DBSchema,
  type IDBPDatabase,
  type IDBPTransaction,
  openDB,
  type StoreNames,
} from 'idb'
import type { StoredChoices } from '../desktop/choices'
import type { Sealed } from '../keys/cipher'
import type { PasswordBox } from '../keys/password'
import type { Display } from '../messages/money-views'
import type { NetworkName, NetworkSettings } from '../network/settings'
import type { PrivacySignal } from '../privacy/signal'
import { durable, isRefusalOfClosed } from './indexed-db'

/** What the wallet must know while it is locked. Not sealed. */
export interface Preferences {
  network: NetworkSettings
  /** The settings that each network had when it was last chosen. */
  networks: Partial<Record<NetworkName, NetworkSettings>>
  autoLockMinutes: number
  display: Display
  /** Origins. A blocked app must not be able to open even the unlock window. */
  blocked: string[]
  privacySignal: PrivacySignal
  /** Whether Keyward answers calls that are posted to a desktop wallet which is not there. */
  answersForDesktop: boolean
  desktopChoices?: StoredChoices
  /** Blocks and unblocks that are not in the activity record yet, which is sealed while locked. */
  unrecordedBlocks?: {
    id: string
    origin: string
    isBlocked: boolean
    network: string
    at: number
    order: number
  }[]
}

/** A table's name, then the parts that name a record in it. */
export type RecordKey = [table: string, ...parts: (string | number)[]]

/** The keys that start with these parts. In IndexedDB's order, an array follows every part. */
export function keysUnder(prefix: RecordKey): IDBKeyRange {
  return IDBKeyRange.bound(prefix, [...prefix, []])
}

/** An entry of the activity record, with the blinded filters that find it, or the record's head. */
export interface ActivityRow {
  sealed: Sealed
  tags: string[]
}

export interface NumberedRow {
  number: number
  row: ActivityRow
}

export interface Schema extends DBSchema {
  /** The data key, under the password. */
  vault: { key: 'data key'; value: PasswordBox }
  /** These two are checked when they are read, since damage may have left anything there. */
  preferences: { key: 'preferences'; value: unknown }
  records: { key: RecordKey; value: unknown }
  activity: { key: number; value: ActivityRow; indexes: { tags: string } }
}

type Connection = IDBPDatabase<Schema>
type Name = StoreNames<Schema>

const SHORTCUTS = ['get', 'getAll', 'getAllKeys', 'count', 'put', 'delete', 'clear'] as const

/** idb's interface to a connection that is opened again whenever the browser has closed it. */
export interface Database extends Pick<Connection, (typeof SHORTCUTS)[number] | 'close'> {
  /** Use the transaction at once: it commits when it falls idle. */
  transaction<Names extends Name | Name[], Mode extends IDBTransactionMode = 'readonly'>(
    names: Names,
    mode?: Mode,
  ): Promise<IDBPTransaction<Schema, Names extends Name[] ? Names : [Names], Mode>>
}

const VERSION = 2

async function connect(): Promise<Connection> {
  const connection = await openDB<Schema>('keyward', VERSION, {
    upgrade(database, from) {
      if (from < 1) {
        database.createObjectStore('vault')
        database.createObjectStore('preferences')
        database.createObjectStore('records')
      }
      if (from < 2) {
        database.createObjectStore('activity').createIndex('tags', 'tags', { multiEntry: true })
      }
    },
  })
  return durable(connection)
}

export async function openDatabase(): Promise<Database> {
  let connection = await connect()
  let reopening: Promise<Connection> | undefined
  const use = async (method: keyof Database, args: unknown[]): Promise<unknown> => {
    const used = connection
    try {
      return await Reflect.apply(used[method], used, args)
    } catch (error) {
      // A request that was under way when the connection closed has failed for good.
      if (!isRefusalOfClosed(error)) throw error
    }
    if (connection === used) {
      connection = await (reopening ??= connect().finally(() => (reopening = undefined)))
    }
    return Reflect.apply(connection[method], connection, args)
  }
  const methods = ([...SHORTCUTS, 'transaction'] as const).map((name) => [
    name,
    (...args: unknown[]) => use(name, args),
  ])
  return { ...Object.fromEntries(methods), close: () => connection.close() }
}
