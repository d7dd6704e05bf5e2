import { DELIVERED_TABLE } from '../activity/waiting'
import { KEYCHAIN_TABLE } from '../coins/keychain'
import { paused } from '../facts/data-requests'
import type { DataKey } from '../keys/data-key'
import type { Marks } from '../messages/commands/recovery'
import { encode, toBase64 } from '../messages/encoding'
import type { OpenWallet } from '../open-wallet'
import { type Connection, isConnected } from '../permissions/connection'
import { connectionKey } from '../permissions/connection-store'
import { refund } from '../permissions/ledger'
import { PERSONA_SEARCH_TABLE } from '../personas/search'
import type { DamageLog } from '../store/damage'
import type { Preferences } from '../store/database'
import { listEngines } from '../store/engines'
import { RECEIPTS_TABLE } from '../store/receipts'
import type { Entry } from '../store/records'
import { RETIRED_KEYS_TABLE } from '../store/rekey'
import { loadSecret } from '../store/vault'
import { OPEN_ACTIONS_TABLE, type OpenAction } from '../wallet/open-actions'
import { toPortable } from './activity-rows'
import { sealBackup } from './backup-file'
import type { BackupContents } from './contents'
import { readDocument } from './engine-rows'
import { personalMark } from './personal'
import { markOf, REMINDER_TABLE, savedWrites } from './reminder'
import { withStorage } from './with-storage'

/** Without its keychain record, a restored account checks its coins before it shows a balance. */
const LEFT_OUT = [
  RECEIPTS_TABLE,
  KEYCHAIN_TABLE,
  PERSONA_SEARCH_TABLE,
  REMINDER_TABLE,
  DELIVERED_TABLE,
  RETIRED_KEYS_TABLE,
]

interface Source {
  wallet: OpenWallet
  dataKey: Uint8Array
  preferences: Preferences
  now: () => number
}

/** No page will come to sign them. The engine erases a draft that has no record when it opens. */
function withoutUnsigned(entries: Entry[], dataKey: DataKey): Entry[] {
  const kept = new Map(entries.map((entry) => [JSON.stringify(entry.key), entry]))
  for (const { key, value } of entries) {
    const [table, persona, network] = key
    if (table !== OPEN_ACTIONS_TABLE) continue
    // A record's table says what it holds, here and below.
    const { signed, app, charge } = value as OpenAction
    if (signed !== undefined) continue
    kept.delete(JSON.stringify(key))
    if (app === undefined || charge === undefined) continue
    const charged = kept.get(JSON.stringify(connectionKey(dataKey, String(network), app)))
    if (charged === undefined) continue
    const connection = charged.value as Connection
    if (!isConnected(connection) || connection.persona !== persona) continue
    charged.value = { ...connection, ledger: refund(connection.ledger, charge) }
  }
  return [...kept.values()]
}

async function readAccounts(
  dataKey: DataKey,
  damage: DamageLog,
  now: number,
): Promise<BackupContents['accounts']> {
  const accounts: BackupContents['accounts'] = []
  for (const place of await listEngines()) {
    const document = await withStorage(
      place,
      dataKey,
      (storage) => readDocument(storage, now),
      damage,
    )
    if (document !== undefined) accounts.push({ ...place, document })
  }
  return accounts
}

export async function makeBackup(
  { wallet, dataKey, preferences, now }: Source,
  password: string,
): Promise<{ file: Uint8Array<ArrayBuffer>; marks: Marks }> {
  // Any other damaged record is left out, but a backup without the secret would restore nothing.
  await loadSecret(wallet.records)
  const key = wallet.dataKey
  // First, so that it names nothing that the file lacks.
  const personal = await personalMark(wallet)
  const { createdAt, rows, entries, accounts } = await wallet.withAllEngines(async () => {
    const at = now()
    const [sealed, all] = await wallet.activity.snapshot(() => wallet.records.allBut(LEFT_OUT))
    return {
      createdAt: at,
      rows: sealed,
      entries: all,
      accounts: await readAccounts(key, wallet.records.damage, at),
    }
  })
  const accountMarks = accounts.map(({ document, ...place }) => ({
    ...place,
    mark: markOf(document.tables, createdAt),
  }))
  const marks = { accounts: accountMarks, personal }
  const records = [...withoutUnsigned(entries, key).map(paused), ...savedWrites(marks)]
  const contents: BackupContents = {
    createdAt,
    dataKey: toBase64(dataKey),
    preferences: { ...preferences },
    records: records.map((entry) => ({ key: entry.key, value: encode(entry.value) })),
    activity: rows.map(toPortable),
    accounts,
  }
  return { file: await sealBackup(JSON.stringify(contents), password), marks }
}
