import type { DataKey } from '../keys/data-key'
import type { DamageLog } from '../store/damage'
import type { Place } from '../store/engines'
import { storageFor } from '../wallet/engine'
import type { SealedStorage } from '../wallet/sealed-storage'

/** Opens an account's database beside the account, and creates it if need be. */
export async function withStorage<Result>(
  place: Place,
  dataKey: DataKey,
  work: (storage: SealedStorage) => Promise<Result>,
  damage?: DamageLog,
): Promise<Result> {
  const storage = storageFor(place, dataKey, damage)
  try {
    await storage.migrate('Keyward', 'keyward')
    await storage.makeAvailable()
    return await work(storage)
  } finally {
    await storage.destroy()
  }
}
