import { expect, test } from 'vitest'
import { DataKey } from '../../../src/keys/data-key'
import { openDatabase } from '../../../src/store/database'
import { Records } from '../../../src/store/records'
import { FUNDS, withApp } from '../methods/support'
import { DENIED, payment, shop } from '../support/samples'
import { PASSWORD, ROOT_KEY, startWorld } from '../support/world'
import { settle, stored } from './support'

const WRONG = { code: 'ERR_WRONG_PASSWORD' }

test('erasing leaves nothing, refuses waiting calls, and lets the phrase start again', async () => {
  const { world, wallet, user } = await withApp({ amount: 100 })
  await settle(world)
  const { network } = await world.command('state')
  await world.command('setNetwork', { network: { name: 'testnet', arc: { apiKey: 'a-key' } } })
  await world.command('home')
  await world.command('setNetwork', { network })
  const call = wallet.createAction(payment(5000))
  await user.prompt()

  await world.command('erase')
  await expect(call).rejects.toMatchObject({ ...DENIED, message: 'The user erased the wallet.' })
  expect(await stored()).toEqual({})
  expect(await indexedDB.databases()).toMatchObject([{ name: 'keyward' }])
  expect(world.session.has('unlocked')).toBe(false)
  const state = await world.command('state')
  expect(state).toMatchObject({ status: 'new', prompts: [] })
  expect(state.networks).toEqual({ mainnet: { name: 'mainnet' } })

  await world.command('setUp', { secret: ROOT_KEY, password: 'a new password', network })
  await world.command('refresh')
  expect(await user.balance()).toBe(FUNDS)
  expect(await world.command('apps')).toMatchObject({ connections: [] })
})

test('a locked wallet can be erased, and the next worker finishes an erase that was cut short', async () => {
  const world = await startWorld()
  await world.command('lock')
  const { deleteDatabase } = Object.getOwnPropertyDescriptors(IDBFactory.prototype)
  indexedDB.deleteDatabase = (name) => {
    if (name.startsWith('keyward-engine')) throw new Error('Cut short.')
    return deleteDatabase.value.call(indexedDB, name)
  }
  await world.command('erase')
  delete indexedDB.deleteDatabase
  expect(await stored()).not.toEqual({})
  await world.stopWorker()
  expect(await world.command('state')).toMatchObject({ status: 'new' })
  expect(await stored()).toEqual({})
})

test('setting up clears what was sealed with a key that is gone', async () => {
  const world = await startWorld({ setUp: false })
  const records = new Records(await openDatabase(), new DataKey(new Uint8Array(32)))
  await records.write({ key: ['connections', 0, 'local', 'an app'], value: {} })
  const network = { name: 'local', address: world.chain.address }
  await world.command('setUp', { secret: '22'.repeat(32), password: PASSWORD, network })
  expect(await world.command('apps')).toMatchObject({ connections: [] })
  expect(await world.command('home')).toMatchObject({ identityKey: shop.publicKey })
})

test('a write that is under way when the wallet is erased stores nothing', async () => {
  await startWorld({ setUp: false })
  const erasure = new AbortController()
  const records = new Records(await openDatabase(), new DataKey(new Uint8Array(32)), erasure.signal)
  const writing = records.write({ key: ['notes'], value: {} })
  erasure.abort(new Error('Erased.'))
  await expect(writing).rejects.toThrow('Erased.')
  expect(await stored()).toEqual({})
})

test('secrets leave only with the password, and a changed password replaces the old', async () => {
  const world = await startWorld()
  const password = 'a new password'
  for (const command of ['showSecret', 'makeBackup', 'exportAccount', 'changePassword']) {
    await expect(world.command(command, { old: password, password })).rejects.toMatchObject(WRONG)
  }
  await expect(
    world.command('changePassword', { old: PASSWORD, password: 'short' }),
  ).rejects.toThrow(/8 characters/)
  await world.command('changePassword', { old: PASSWORD, password })
  await world.restartBrowser()
  await expect(world.command('showSecret', { password })).rejects.toMatchObject({
    code: 'ERR_LOCKED',
  })
  await expect(world.command('unlock', { password: PASSWORD })).rejects.toMatchObject(WRONG)
  await world.command('unlock', { password })
  expect(await world.user.balance()).toBe(FUNDS)
})
