import { decode, fromBase64 } from '../messages/encoding'
import { PERSONAS_TABLE, personasWrite } from '../personas/personas'
import type { Session } from '../session'
import { readPreferences } from '../store/read-preferences'
import { fromPortable } from './activity-rows'
import { afterRestore } from './after-restore'
import { openBackup } from './backup-file'
import { badFile, parseContents } from './bad-file'
import { backupContents } from './contents'
import { writeRows } from './engine-rows'
import { withStorage } from './with-storage'

/** Reads and checks the whole file before it writes anything. */
export async function restoreBackup(
  session: Session,
  file: Uint8Array<ArrayBuffer>,
  password: string,
): Promise<void> {
  const contents = parseContents(backupContents, await openBackup(file, password))
  if (!contents.records.some(({ key }) => key[0] === 'secret')) {
    throw badFile('This backup holds no key.')
  }
  const dataKey = fromBase64(contents.dataKey)
  const saved = contents.records.map(({ key, value }) => ({ key, value: Object(decode(value)) }))
  const records = afterRestore(saved, contents.accounts)
  // Its record of personas may have been damaged just before it was made.
  if (!records.some(({ key }) => key[0] === PERSONAS_TABLE)) {
    records.push(personasWrite(contents.accounts.map(({ persona }) => persona)))
  }
  const { preferences } = readPreferences(contents.preferences)
  const activity = contents.activity.map(fromPortable)
  await session.restore({ dataKey, records, preferences, activity }, password, async (newKey) => {
    for (const { document, ...place } of contents.accounts) {
      await withStorage(place, newKey, (storage) =>
        writeRows(storage, document.tables, document.user),
      )
    }
  })
}
