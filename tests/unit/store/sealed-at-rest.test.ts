import { argon2id } from '@noble/hashes/argon2.js'
import { expect, onTestFinished, test } from 'vitest'
import { Cipher, randomBytes } from '../../../src/keys/cipher'
import { DataKey } from '../../../src/keys/data-key'
import { openWithPassword, sealWithPassword } from '../../../src/keys/password'
import { openDatabase } from '../../../src/store/database'
import { Records } from '../../../src/store/records'
import { PASSWORD, ROOT_KEY, startWorld } from '../support/world'

const DAMAGED = /damaged or was changed/

async function start(options?) {
  const world = await startWorld({ funded: false, ...options })
  await world.command('state')
  const database = await openDatabase()
  onTestFinished(() => database.close())
  return { world, database, records: new Records(database, new DataKey(randomBytes(32))) }
}

function flipped(bytes, index) {
  return new Uint8Array(bytes).map((byte, at) => (at === index ? byte ^ 1 : byte))
}

test('a record with any one byte changed does not open', async () => {
  const { database, records } = await start({ setUp: false })
  await records.write({ key: ['notes', 1], value: { amount: 1 } })
  expect(await records.get(['notes', 1])).toEqual({ amount: 1 })
  const sealed = await database.get('records', ['notes', 1])
  for (const part of ['nonce', 'ciphertext']) {
    for (let index = 0; index < sealed[part].byteLength; index++) {
      await database.put('records', { ...sealed, [part]: flipped(sealed[part], index) }, [
        'notes',
        1,
      ])
      expect(await records.get(['notes', 1])).toBeUndefined()
    }
  }
})

test.for([[['notes', 'a', 2]], [['notes', 'a', '1']], [['notes', 'a,1']], [['other', 'a', 1]]])(
  'a record that is moved to %j does not open',
  async ([place]) => {
    const { database, records } = await start({ setUp: false })
    await records.write({ key: ['notes', 'a', 1], value: { amount: 1 } })
    await database.put('records', await database.get('records', ['notes', 'a', 1]), place)
    expect(await records.get(place)).toBeUndefined()
    expect(await records.list(place)).toEqual([])
  },
)

test('the same value is never sealed the same way twice', async () => {
  const { records } = await start({ setUp: false })
  const [one, other] = [await records.seal(['notes'], {}), await records.seal(['notes'], {})]
  expect(one.nonce).not.toEqual(other.nonce)
})

test('an app gains nothing when the record of another is copied over its own', async () => {
  const { world, database } = await start()
  const keys = () =>
    database.getAllKeys('records', IDBKeyRange.bound(['connections'], ['connections', []]))
  await world.connect({ basketAccess: [{ basket: 'tickets' }] })
  const [rich] = await keys()
  const page = await world.connect({ basketAccess: [{ basket: 'photos' }] })
  const poor = (await keys()).find((key) => key.at(-1) !== rich.at(-1))
  await database.put('records', await database.get('records', rich), poor)
  await world.stopWorker()
  const listing = page.wallet.listOutputs({ basket: 'tickets', seekPermission: false })
  await expect(listing).rejects.toThrow('The app is not connected')
})

test('a damaged secret leaves the wallet locked, and unlocking names the damage', async () => {
  const { world, database } = await start()
  const sealed = await database.get('records', ['secret'])
  await database.put('records', { ...sealed, nonce: flipped(sealed.nonce, 0) }, ['secret'])
  await world.stopWorker()
  await expect(world.command('unlock', { password: PASSWORD })).rejects.toThrow(DAMAGED)
  expect(await world.command('state')).toMatchObject({ status: 'locked' })
  expect(world.session.has('unlocked')).toBe(false)
})

test('the data key is stored under Argon2id with 64 MiB, three passes and a salt', async () => {
  const { database } = await start()
  const { salt, ...cost } = (await database.get('vault', 'data key')).argon2id
  expect(cost).toEqual({ memoryKiB: 65_536, iterations: 3, parallelism: 1 })
  expect(salt).toHaveLength(16)
})

test('a password gives the key that another Argon2id gives, however its letters are composed', async () => {
  const box = await sealWithPassword(Uint8Array.of(7), 'cafe\u0301 au lait', 'here')
  // The cost that unit tests run at.
  const key = argon2id('caf\u00e9 au lait', box.argon2id.salt, { m: 8, t: 1, p: 1, dkLen: 32 })
  expect(await new Cipher(key).open(box.sealed, 'here')).toEqual(Uint8Array.of(7))
  await expect(openWithPassword(box, 'cafe au lait', 'here')).rejects.toMatchObject({
    code: 'ERR_WRONG_PASSWORD',
  })
})

test.for([
  ['another key', { secret: '22'.repeat(32), password: PASSWORD }],
  ['another password', { secret: ROOT_KEY, password: 'another password' }],
])('setting up again with %s neither replaces nor unlocks the wallet', async ([, args]) => {
  const { world, database } = await start()
  const { network } = await world.command('state')
  const vault = await database.getAll('vault')
  await world.command('lock')
  await expect(world.command('setUp', { ...args, network })).rejects.toThrow(/already set up/)
  expect(await world.command('state')).toMatchObject({ status: 'locked' })
  expect(await database.getAll('vault')).toEqual(vault)
})
