import { createHash } from 'node:crypto'
import { openDB } from 'idb'
import { collect, handOver } from '../../../src/store/handover'
import { NOW, withApp } from '../methods/support'
import { CERTIFICATE_TYPE, directCertificate, payment, token } from '../support/samples'
import { PASSWORD } from '../support/world'

export const GRANTS = {
  amount: 50_000,
  baskets: ['tickets'],
  labels: ['shopping'],
  protocols: [`certificate acquisition ${CERTIFICATE_TYPE}`, 'certificate list'],
}

/** A wallet with one of everything that only a backup saves, all of it mined. */
export async function usedWallet() {
  const app = await withApp(GRANTS, { autoMine: false })
  await app.wallet.createAction(payment(3000, NOW, { labels: ['shopping'] }))
  const ticket = token('tickets', { tags: ['row 7'], customInstructions: 'Seat Ä 12' })
  await app.wallet.createAction({ ...ticket, options: NOW })
  await app.wallet.acquireCertificate(await directCertificate({ name: 'Alice', town: 'Bern' }))
  await settle(app.world)
  return app
}

export async function settle(world) {
  world.chain.mine()
  await world.command('refresh')
}

/** All that the user and the app can see. */
export async function seenBy({ world, wallet }) {
  const details = { includeTags: true, includeCustomInstructions: true, include: 'locking scripts' }
  return {
    balance: await world.user.balance(),
    history: await world.command('history', { offset: 0, limit: 50 }),
    tokens: await wallet.listOutputs({ basket: 'tickets', ...details }),
    actions: await wallet.listActions({ labels: ['shopping'], includeLabels: true }),
    certificates: await wallet.listCertificates({ certifiers: [], types: [] }),
    // Last, since the calls above use grants.
    apps: await world.command('apps'),
  }
}

export async function backUp(world, passwords = {}) {
  const { ticket, marks } = await world.command('makeBackup', { password: PASSWORD, ...passwords })
  const file = await collect(ticket)
  await world.command('noteBackup', { marks })
  return file
}

export async function restore(world, file, password = PASSWORD) {
  await world.command('restoreBackup', { ticket: await handOver(file), password })
}

/** The user lets an app go on with what it held in the backup. */
export function resume(world, wallet) {
  return world.user.allowing(wallet.getPublicKey({ protocolID: [0, 'open notes'], keyID: '1' }))
}

export async function eraseAndRestore(world, file, password?) {
  await world.command('erase')
  await restore(world, file, password)
  await world.command('refresh')
}

/** Every row of every database, by store. Empty stores are left out. */
export async function stored() {
  const stores = {}
  for (const { name } of await indexedDB.databases()) {
    const database = await openDB(name)
    for (const store of database.objectStoreNames) {
      const rows = await database.getAll(store)
      if (rows.length > 0) stores[`${name} ${store}`] = rows
    }
    database.close()
  }
  return stores
}

/** A backup with its header changed, and a checksum to match. */
export function altered(file, change) {
  const copy = Uint8Array.from(file)
  change(new DataView(copy.buffer))
  copy.set(createHash('sha256').update(copy.subarray(0, -32)).digest(), copy.length - 32)
  return copy
}
