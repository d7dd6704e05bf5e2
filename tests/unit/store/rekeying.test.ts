import { describe, expect, test } from 'vitest'
import { openBackup } from '../../../src/backup/backup-file'
import { Cipher } from '../../../src/keys/cipher'
import { DataKey } from '../../../src/keys/data-key'
import { fromBase64 } from '../../../src/messages/encoding'
import { appKey } from '../../../src/permissions/app'
import { ColumnCipher } from '../../../src/wallet/column-cipher'
import { damageIn } from '../activity/support'
import { FUNDS, NOW, withApp } from '../methods/support'
import { backUp, eraseAndRestore, seenBy, settle, stored, usedWallet } from '../recovery/support'
import { payment } from '../support/samples'
import { PASSWORD, startWorld } from '../support/world'
import { damageOf, inDatabase } from './support'

const NEXT = 'a new password'
const CHANGE = { old: PASSWORD, password: NEXT }
const SEALED = [
  'description',
  'outputDescription',
  'customInstructions',
  'name',
  'label',
  'tag',
  'fieldName',
]

async function keyIn(file) {
  return new DataKey(fromBase64(JSON.parse(await openBackup(file, PASSWORD)).dataKey))
}

/** The kinds of thing in the profile that this key opens, or in which it recognises the app. */
async function openedBy(dataKey, app) {
  const found = new Set()
  const attempt = (purpose, sealed, place) =>
    new Cipher(dataKey.subkey(purpose)).open(sealed, place).then(
      () => found.add(purpose),
      () => {},
    )
  const tag = dataKey.blind(JSON.stringify(['activity', app.origin, null, null])).slice(0, 16)
  await inDatabase('keyward', async (database) => {
    for (const key of await database.getAllKeys('records')) {
      await attempt('records', await database.get('records', key), JSON.stringify(key))
      if (key.includes(dataKey.blind(appKey(app)))) found.add('app')
    }
    for (const { sealed, tags } of await database.getAll('activity')) {
      for (const place of ['entry', 'head']) await attempt('activity', sealed, place)
      if (tags.includes(tag)) found.add('tags')
    }
  })
  for (const [place, rows] of Object.entries(await stored())) {
    const [name, store] = place.split(' ')
    if (!name.startsWith('keyward-engine') || store.startsWith('list')) continue
    for (const row of rows) {
      for (const column of SEALED.filter((one) => row[one])) {
        if (opens(dataKey, name, { [column]: row[column] })) found.add(name)
      }
    }
  }
  return [...found].map(String).toSorted()
}

function opens(dataKey, database, row) {
  let isOpen = true
  try {
    new ColumnCipher(dataKey, database, () => (isOpen = false)).open(row)
  } catch {
    return false
  }
  return isOpen
}

async function passwordsThatWork(world) {
  const working = []
  for (const password of [PASSWORD, NEXT]) {
    await world.command('unlock', { password }).then(
      () => working.push(password),
      ({ code }) => expect(code).toBe('ERR_WRONG_PASSWORD'),
    )
  }
  return working
}

test('after a change of password, the key in an old backup opens nothing in the profile', async () => {
  const app = await usedWallet()
  const { world, page } = app
  const { network } = await world.command('state')
  // An account that is not open when the password changes.
  await world.command('setNetwork', { network: { name: 'testnet' } })
  await world.command('home')
  await world.command('setNetwork', { network })
  await settle(world)
  const before = await seenBy(app)
  const file = await backUp(world)
  const engines = ['keyward-engine-0-local', 'keyward-engine-0-testnet']
  expect(await openedBy(await keyIn(file), page.app)).toEqual([
    'activity',
    'app',
    ...engines,
    'records',
    'tags',
  ])
  const activity = await world.command('activity', { filter: { origin: page.origin } })

  await world.command('changePassword', CHANGE)
  expect(await openedBy(await keyIn(file), page.app)).toEqual([])
  expect(await world.command('activity', { filter: { origin: page.origin } })).toEqual(activity)
  expect(await damageIn(world)).toEqual([])
  const { apps: _, ...seen } = before
  expect(await seenBy(app)).toMatchObject(seen)
  expect(await damageOf(world)).toEqual([])
  expect(world.windowsOpened).toBe(1)

  await eraseAndRestore(world, file)
  expect(await world.user.balance()).toBe(before.balance)
})

test('a restored profile does not share the backup’s key, and apps keep their own actions', async () => {
  const { world, page, wallet, user } = await usedWallet()
  await world.command('changePassword', CHANGE)
  await world.command('changePassword', { old: NEXT, password: PASSWORD })
  const { actions } = await wallet.listActions({ labels: ['shopping'] })
  const file = await backUp(world)
  await eraseAndRestore(world, file)
  expect(await openedBy(await keyIn(file), page.app)).toEqual([])
  const listed = await user.allowing(wallet.listActions({ labels: ['shopping'] }))
  expect(listed).toEqual({ totalActions: 1, actions })
  expect(await damageIn(world)).toEqual([])
})

test('an unsigned action and a waiting prompt outlast a change of password', async () => {
  const { world, wallet, user, chain } = await withApp({ amount: 5000 })
  const { signableTransaction } = await wallet.createAction(
    payment(1000, { signAndProcess: false }),
  )
  const asking = wallet.getPublicKey({ protocolID: [1, 'notes'], keyID: '1' })
  await user.prompt()
  await world.command('changePassword', CHANGE)
  expect(await user.allowing(asking)).toHaveProperty('publicKey')
  const { reference } = signableTransaction
  const { txid } = await wallet.signAction({ reference, spends: {}, options: NOW })
  expect(chain.status(txid)).not.toBe('unknown')
})

test('the current password is refused as the new one, however its letters are composed', async () => {
  const world = await startWorld({ funded: false })
  const refusal = { parameter: 'password', message: expect.stringMatching(/current password/) }
  const change = (old, password) => world.command('changePassword', { old, password })
  await expect(change(PASSWORD, PASSWORD)).rejects.toMatchObject(refusal)
  await change(PASSWORD, 'caf\u00e9 au lait')
  await expect(change('caf\u00e9 au lait', 'cafe\u0301 au lait')).rejects.toMatchObject(refusal)
})

describe.each([
  { fault: 'fail', then: 'worker' },
  { fault: 'stop', then: 'worker' },
  { fault: 'stop', then: 'browser' },
])('with a $fault at each step of the change, and a new $then', ({ fault, then }) => {
  test('one password works, the caller is told which, and the wallet is whole', async () => {
    const outcomes = new Set()
    for (let step = 0; ; step++) {
      const { world, page, wallet, user } = await withApp({ amount: 5000, baskets: ['tickets'] })
      const key = await keyIn(await backUp(world))
      const plan = world.worker.atStep(step, fault)
      if (then === 'browser') void world.nextStop().then(() => world.session.clear())
      const changing = world.worker.run((keyward) => keyward.command('changePassword', CHANGE))
      const answer = await Promise.race([changing, world.nextStop()])
      plan.cancel()
      if (plan.step === undefined) break
      await world.stopWorker()
      if (then === 'worker')
        expect(await world.command('state')).toHaveProperty('status', 'unlocked')

      const working = await passwordsThatWork(world)
      expect(working).toHaveLength(1)
      if (fault === 'fail') expect(working).toEqual([answer.error ? PASSWORD : NEXT])
      expect((await openedBy(key, page.app)).length === 0).toBe(working[0] === NEXT)
      expect(await user.balance()).toBe(FUNDS)
      expect(await wallet.listOutputs({ basket: 'tickets' })).toMatchObject({ totalOutputs: 0 })
      expect(await damageIn(world)).toEqual([])
      expect(await damageOf(world)).toEqual([])
      outcomes.add(working[0])
      await world.close()
    }
    expect(outcomes).toEqual(new Set([PASSWORD, NEXT]))
  })
})

test('an engine that could not be sealed anew is, at its next use or by the alarm', async () => {
  const { world, page, user } = await withApp({ amount: 5000 })
  const key = await keyIn(await backUp(world))
  const plan = world.worker.atStep(0, 'fail', ({ what }) =>
    what.includes('transactions, outputs, output_baskets'),
  )
  await world.command('changePassword', CHANGE)
  expect(plan.step).toBeDefined()
  expect(await openedBy(key, page.app)).toEqual(['keyward-engine-0-local'])
  expect(await user.balance()).toBe(FUNDS)
  expect(await openedBy(key, page.app)).toEqual([])

  const retired = () => inDatabase('keyward', (one) => one.count('records', ['retired keys']))
  expect(await retired()).toBe(1)
  world.clockOffset += 60_000
  await world.alarm('upkeep')
  expect(await retired()).toBe(0)
})

test('a change that is sent again after the worker stopped says that it was made', async () => {
  const world = await startWorld({ funded: false })
  const plan = world.worker.atStep(1, 'stop', ({ what }) => what === 'unlocked')
  await world.command('changePassword', CHANGE)
  expect(plan.step).toBeDefined()
  expect(await passwordsThatWork(world)).toEqual([NEXT])
})
