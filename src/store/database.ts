import { type DBSchema, type IDBPDatabase, openDB } from 'idb'
import type { StoredChoices } from '../desktop/choices'
import type { Sealed } from '../keys/cipher'
import type { PasswordBox } from '../keys/password'
import type { Display } from '../messages/money-views'
import type { NetworkName, NetworkSettings } from '../network/settings'
import type { PrivacySignal } from '../privacy/signal'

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
}

/** A table's name, then the parts that name a record in it. */
export type RecordKey = [table: string, ...parts: (string | number)[]]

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
  preferences: { key: 'preferences'; value: Preferences }
  records: { key: RecordKey; value: Sealed }
  activity: { key: number; value: ActivityRow; indexes: { tags: string } }
}

export type Database = IDBPDatabase<Schema>

const VERSION = 2

export function openDatabase(): Promise<Database> {
  return openDB<Schema>('keyward', VERSION, {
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
}
