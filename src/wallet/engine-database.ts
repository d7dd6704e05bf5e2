import { type IDBPDatabase, type IDBPTransaction, openDB } from 'idb'
import { durable } from '../store/indexed-db'
import { untyped } from './batch'
import { createLists, relist } from './lists'
import { type StorageIdb, type TableSettings, upgradeAllStoresV1 } from './toolbox'

export type EngineDatabase = NonNullable<StorageIdb['db']>
type Upgrade = IDBPTransaction<unknown, string[], 'versionchange'>
type Names = Pick<TableSettings, 'chain'> & { storageName?: string; storageIdentityKey?: string }

const VERSION = 3
/** The engine's own figure. A longer script is read from its transaction. */
const MAX_OUTPUT_SCRIPT = 1024

/** The database has the engine's stores, but not under the names that its type gives them. */
function typed(database: IDBPDatabase): EngineDatabase {
  return database as unknown as EngineDatabase
}

/** What the engine makes when it opens the database itself. */
async function createVersion1(database: IDBPDatabase, names: Names): Promise<void> {
  upgradeAllStoresV1(typed(database))
  await database.createObjectStore('settings', { keyPath: 'storageIdentityKey' }).put({
    ...names,
    created_at: new Date(),
    updated_at: new Date(),
    dbtype: 'IndexedDB',
    maxOutputScript: MAX_OUTPUT_SCRIPT,
  })
}

function upgradeToVersion2(database: IDBPDatabase, upgrade: Upgrade): void {
  upgrade.objectStore('outputs').createIndex('txid', 'txid')
  upgrade.objectStore('outputs').createIndex('derivationPrefix', 'derivationPrefix')
  upgrade.objectStore('transactions').createIndex('txid', 'txid')
  createLists(database)
}

/** Version 2 brought the lists, and version 3 those of History. */
async function relistAll(upgrade: Upgrade): Promise<void> {
  const actions = new Set((await upgrade.objectStore('transactions').getAllKeys()).map(Number))
  await relist(untyped(upgrade), { actions, outputs: new Set() })
}

export async function openEngineDatabase(name: string, names: Names): Promise<EngineDatabase> {
  const database = await openDB(name, VERSION, {
    upgrade(database, from, _, upgrade) {
      const steps = async (): Promise<void> => {
        if (from < 1) await createVersion1(database, names)
        if (from < 2) upgradeToVersion2(database, upgrade)
        await relistAll(upgrade)
      }
      // Half an upgrade must not commit. Opening then fails, and the next attempt starts over.
      steps().catch(() => upgrade.error ?? upgrade.abort())
    },
  })
  // An open connection would block the database's deletion, and so an erase.
  database.addEventListener('versionchange', () => database.close())
  return typed(durable(database))
}
