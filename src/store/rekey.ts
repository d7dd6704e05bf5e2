/** Replacing the data key. A backup holds the key, and must not open a profile for ever. */
import { dayName } from '../activity/days'
import type { Parties } from '../activity/events'
import { Rows } from '../activity/rows'
import { randomBytes } from '../keys/cipher'
import { DataKey } from '../keys/data-key'
import { fromBase64, toBase64 } from '../messages/encoding'
import { type App, appKey } from '../permissions/app'
import type { Database, NumberedRow, RecordKey } from './database'
import { listEngines } from './engines'
import { type Entry, Records } from './records'
import { type KeyedContents, loadSecret, replaceVault } from './vault'

const APP_ID_KEY: RecordKey = ['app id key']
/** Its record exists from a change of key until every engine's database is sealed anew. */
export const RETIRED_KEYS_TABLE = 'retired keys'
const RETIRED_KEYS: RecordKey = [RETIRED_KEYS_TABLE]
const ROWS_AT_ONCE = 500

interface StoredKeys {
  version: 1
  keys: string[]
}

/** For the tables whose keys end in a blinded text, that text. */
const BLINDED: Record<string, (value: { app: App; parties: Parties; at: number }) => string> = {
  connections: ({ app }) => appKey(app),
  'stored bytes': ({ app }) => appKey(app),
  'activity days': ({ parties, at }) => dayName(parties, at),
}

function keysWrite(key: RecordKey, keys: Uint8Array[]): Entry {
  return { key, value: { version: 1, keys: keys.map(toBase64) } satisfies StoredKeys }
}

async function loadKeys(records: Records, key: RecordKey): Promise<Uint8Array[]> {
  return (await records.get<StoredKeys>(key))?.keys.map(fromBase64) ?? []
}

/** The key with what it has inherited from earlier ones. */
export async function loadDataKey(records: Records, bytes: Uint8Array): Promise<DataKey> {
  const [[appIdKey], retired] = await Promise.all([
    loadKeys(records, APP_ID_KEY),
    loadKeys(records, RETIRED_KEYS),
  ])
  return new DataKey(bytes, { appIdKey, retired: retired.map((key) => new DataKey(key)) })
}

/** The same contents under a new data key. It stores nothing. */
export async function underNewKey(database: Database, old: KeyedContents): Promise<KeyedContents> {
  const dataKey = randomBytes(32)
  const [from, to] = [new DataKey(old.dataKey), new DataKey(dataKey)]
  const records = old.records.map(({ key, value }): Entry => {
    const [table, ...parts] = key
    const text = BLINDED[table]?.(Object(value))
    return text ? { key: [table, ...parts.slice(0, -1), to.blind(text)], value } : { key, value }
  })
  if (!records.some(({ key }) => key[0] === APP_ID_KEY[0])) {
    records.push(keysWrite(APP_ID_KEY, [from.appIdKey]))
  }
  const [oldRows, newRows] = [new Rows(database, from), new Rows(database, to)]
  const activity: NumberedRow[] = []
  for (let start = 0; start < old.activity.length; start += ROWS_AT_ONCE) {
    const some = old.activity.slice(start, start + ROWS_AT_ONCE)
    activity.push(...(await Promise.all(some.map((row) => newRows.resealed(row, oldRows)))))
  }
  return { dataKey, records, activity }
}

/**
 * One transaction stores the new key under the password, with every record and the activity record
 * sealed by it. The engines have databases of their own, so a record keeps the old key for them.
 * Nothing else may write meanwhile.
 */
export async function rekeyVault(
  database: Database,
  dataKey: Uint8Array,
  password: string,
  beforeStoring: (nextKey: Uint8Array) => Promise<void>,
): Promise<void> {
  const key = new DataKey(dataKey)
  const reader = new Records(database, key)
  // Any other damaged record can be left behind.
  await loadSecret(reader)
  const [records, activity, retired] = await Promise.all([
    reader.allBut([RETIRED_KEYS_TABLE]),
    new Rows(database, key).all(),
    loadKeys(reader, RETIRED_KEYS),
  ])
  const next = await underNewKey(database, { dataKey, records, activity })
  next.records.push(keysWrite(RETIRED_KEYS, [...retired, dataKey]))
  await beforeStoring(next.dataKey)
  await replaceVault(database, records, next, password)
}

/** Opening an engine's database seals it anew. Once all are done, the retired keys are forgotten. */
export async function finishRekeying(records: Records, dataKey: DataKey): Promise<void> {
  if (dataKey.retired.length === 0) return
  const { withStorage } = await import('../backup/with-storage')
  for (const place of await listEngines()) await withStorage(place, dataKey, async () => {})
  await records.write({ key: RETIRED_KEYS })
  dataKey.retired.length = 0
}
