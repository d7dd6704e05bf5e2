import type { IDBPTransaction, StoreNames } from 'idb'
import { randomBytes } from '../keys/cipher'
import { DataKey } from '../keys/data-key'
import { openWithPassword, type PasswordBox, sealWithPassword } from '../keys/password'
import type { Secret } from '../keys/secret'
import { type CodedError, impossible } from '../messages/errors'
import type { Database, NumberedRow, Preferences, RecordKey, Schema } from './database'
import { storedForm } from './read-preferences'
import { type Entry, Records, storeSealed } from './records'

const DATA_KEY = 'data key'
const SECRET: RecordKey = ['secret']
const STORES: StoreNames<Schema>[] = ['vault', 'records', 'preferences', 'activity']

type Writing = IDBPTransaction<Schema, typeof STORES, 'readwrite'>

export async function hasVault(database: Database): Promise<boolean> {
  return (await database.count('vault')) > 0
}

/** All in the database `keyward` that depends on the data key. */
export interface KeyedContents {
  dataKey: Uint8Array
  records: Entry[]
  activity: NumberedRow[]
}

export interface VaultContents extends KeyedContents {
  preferences: Preferences
}

export function newContents(secret: Secret, preferences: Preferences): VaultContents {
  const records = [{ key: SECRET, value: secret }]
  return { dataKey: randomBytes(32), records, activity: [], preferences }
}

/** The one transaction from which on there is a wallet. Never replaces one that exists. */
export function createVault(
  database: Database,
  contents: VaultContents,
  password: string,
): Promise<void> {
  return storeVault(database, contents, password, (transaction, box) => [
    transaction.objectStore('vault').add(box, DATA_KEY),
    transaction.objectStore('preferences').put(storedForm(contents.preferences), 'preferences'),
  ])
}

/** The one transaction from which on the new password works, and the old does not. */
export function replaceVault(
  database: Database,
  old: Entry[],
  contents: KeyedContents,
  password: string,
): Promise<void> {
  return storeVault(database, contents, password, (transaction, box) => [
    transaction.objectStore('vault').put(box, DATA_KEY),
    ...old.map(({ key }) => transaction.objectStore('records').delete(key)),
  ])
}

async function storeVault(
  database: Database,
  { dataKey, records, activity }: KeyedContents,
  password: string,
  first: (transaction: Writing, box: PasswordBox) => Promise<unknown>[],
): Promise<void> {
  const box = await sealWithPassword(Uint8Array.from(dataKey), password, DATA_KEY)
  const sealed = await new Records(database, new DataKey(dataKey)).sealAll(records)
  const transaction = await database.transaction(STORES, 'readwrite')
  await Promise.all([
    ...first(transaction, box),
    storeSealed(transaction.objectStore('records'), sealed),
    ...activity.map(({ number, row }) => transaction.objectStore('activity').put(row, number)),
    transaction.done,
  ])
}

export async function openVault(database: Database, password: string): Promise<Uint8Array> {
  const box = await database.get('vault', DATA_KEY)
  if (box === undefined) throw impossible('There is no wallet yet.')
  return openWithPassword(box, password, DATA_KEY)
}

/** A set-up that is sent again after the worker stopped finds its own wallet. Any other fails. */
export async function reopenVault(
  database: Database,
  { rootKey }: Secret,
  password: string,
): Promise<Uint8Array> {
  const dataKey = await openVault(database, password).catch(() => undefined)
  const stored = dataKey && (await loadSecret(new Records(database, new DataKey(dataKey))))
  if (dataKey !== undefined && stored?.rootKey === rootKey) return dataKey
  throw alreadySetUp()
}

export function alreadySetUp(): CodedError {
  return impossible('A wallet is already set up here.')
}

export async function isDataKey(database: Database, key: Uint8Array): Promise<boolean> {
  return (await new Records(database, new DataKey(key)).peek(SECRET)) !== undefined
}

/** The one record that cannot be set aside. */
export async function loadSecret(records: Records): Promise<Secret> {
  const secret = await records.peek<Secret>(SECRET)
  if (secret !== undefined) return secret
  throw impossible(
    'The wallet’s stored key is damaged or was changed. Erase the wallet, then restore it from your recovery phrase or a backup.',
  )
}
