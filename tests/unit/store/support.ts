/** Works on the wallet's databases behind its back. */
import { openDB } from 'idb'

export const ENGINE = 'keyward-engine-0-local'

export async function inDatabase(name, work) {
  const database = await openDB(name)
  return Promise.resolve(work(database)).finally(() => database.close())
}

export function keysOf(table) {
  const range = IDBKeyRange.bound([table], [table, []])
  return inDatabase('keyward', (database) => database.getAllKeys('records', range))
}

/** Flips one bit in each record of the table. */
export async function flipBitIn(table) {
  const keys = await keysOf(table)
  if (keys.length === 0) throw new Error(`There is no record in ${table}.`)
  await inDatabase('keyward', async (database) => {
    for (const key of keys) {
      const sealed = await database.get('records', key)
      new Uint8Array(sealed.ciphertext)[0] ^= 1
      await database.put('records', sealed, key)
    }
  })
}

export async function damageOf(world) {
  return (await world.command('state')).damage
}
