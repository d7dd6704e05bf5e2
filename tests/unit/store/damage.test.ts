import { expect, onTestFinished, test, vi } from 'vitest'
import { lossesIn } from '../../../popup/wallet/damage-words'
import { damageIn } from '../activity/support'
import { EMAIL, failWith, saveFact, shopWith } from '../facts/support'
import { FUNDS, incomingPayment, NOW, QUIETLY, withApp } from '../methods/support'
import { backUp, restore, settle, usedWallet } from '../recovery/support'
import { certifier, DENIED, payment } from '../support/samples'
import { PASSWORD, startWorld } from '../support/world'
import { damageOf, ENGINE, flipBitIn, inDatabase, keysOf } from './support'

const UNSIGNED = { signAndProcess: false }

const flipped = (letter) => String.fromCharCode(letter.charCodeAt(0) ^ 1)

/** Every screen's data, and both kinds of backup. */
async function useEverything(world) {
  for (const name of ['refresh', 'home', 'receive', 'apps', 'personas', 'trust', 'activity']) {
    await world.command(name)
  }
  await world.command('backupStatus')
  await world.command('history', { offset: 0, limit: 50 })
  await world.command('facts', { persona: 0 })
  await world.command('tokens', { pages: [] })
  await world.command('certificates', { page: 0 })
  await world.command('exportAccount', { password: PASSWORD })
  return backUp(world)
}

/** It does not wait for the search for personas, which takes seconds. */
async function expectRestored(world, file, balance) {
  await world.command('erase')
  await restore(world, file)
  await expect.poll(() => world.user.balance()).toBe(balance)
}

/** A wallet with a record in as many tables as can be had at once. */
async function fullWallet() {
  const app = await usedWallet()
  const { world, wallet } = app
  const factId = await saveFact(world, 'email', EMAIL)
  const shop = await shopWith(world, ['email'])
  shop.answer = failWith(503)
  await world.command('editFact', { persona: 0, factId, value: 'me@new.example' })
  const [main] = (await world.command('state')).personas
  await world.command('editPersona', { ...main, name: 'Home' })
  const trusted = {
    origin: 'https://c.example',
    publicKey: certifier.publicKey,
    name: 'C',
    note: '',
  }
  await world.command('addCertifier', { certifier: trusted, trust: 5 })
  await world.command('changePassword', { old: PASSWORD, password: 'for a moment' })
  await world.command('changePassword', { old: 'for a moment', password: PASSWORD })
  await backUp(world)
  const balance = await world.user.balance()
  await wallet.createAction(payment(2000, UNSIGNED))
  await world.command('activity')
  return { ...app, balance }
}

test.for([
  'open actions',
  'connections',
  'keychain',
  'personas',
  'persona search',
  'facts',
  'trust',
  'data requests',
  'backup marks',
  'activity summary',
  'app id key',
])('damage in “%s” is reported, and the wallet and its backups work on', async (table) => {
  const { world, user, balance } = await fullWallet()
  await flipBitIn(table)
  await world.stopWorker()

  const file = await useEverything(world)
  expect(await damageOf(world)).toEqual([table])
  expect(lossesIn([table])).not.toEqual(lossesIn(['unknown']))
  // The unsigned action holds coins for as long as it and its app's connection stand.
  if (['open actions', 'connections'].includes(table)) expect(await user.balance()).toBe(balance)

  await expectRestored(world, file, balance)
  expect(await damageOf(world)).toEqual([])
})

test('damage in every table at once stops neither a payment nor a change of password', async () => {
  const { world, user, balance } = await fullWallet()
  const keys = await inDatabase('keyward', (database) => database.getAllKeys('records'))
  const tables = [...new Set(keys.map(([table]) => table))].filter((table) => table !== 'secret')
  for (const table of tables) await flipBitIn(table)
  await world.restartBrowser()
  await world.command('unlock', { password: PASSWORD })
  await useEverything(world)
  await world.command('changePassword', { old: PASSWORD, password: 'a new password' })
  expect(await user.balance()).toBe(balance)
  const to = certifier.key.toAddress('testnet')
  const review = await world.command('reviewPayment', {
    to,
    amount: '500',
    unit: 'satoshis',
    all: false,
  })
  const { txid } = await world.command('sendPayment', review)
  expect(world.chain.status(txid)).not.toBe('unknown')
})

test('an app whose connection is damaged is a stranger, and can connect again', async () => {
  const { world, wallet, user } = await withApp({ amount: 5000, baskets: ['tickets'] })
  const { signableTransaction } = await wallet.createAction(payment(2000, UNSIGNED))
  await flipBitIn('connections')
  await world.stopWorker()
  await expect(wallet.listOutputs({ basket: 'tickets', ...QUIETLY })).rejects.toMatchObject(DENIED)

  await user.allowing(wallet.waitForAuthentication({}))
  const { reference } = signableTransaction
  await expect(wallet.signAction({ reference, spends: {} })).rejects.toThrow(/has no action/)
  expect(await user.balance()).toBe(FUNDS)
  expect(await wallet.listOutputs({ basket: 'tickets' })).toMatchObject({ totalOutputs: 0 })
})

test('a call whose receipt is damaged is not made twice', async () => {
  const { world, page, wallet, user } = await withApp({ amount: 50_000 })
  // The page leaves as the payment is sent, and so never confirms the reply.
  const plan = world.worker.atStep(
    0,
    () => page.leave(),
    ({ what }) => what.endsWith('/v1/tx'),
  )
  const call = wallet.createAction(payment(3000, NOW))
  await vi.waitUntil(() => plan.step)
  await settle(world)
  const balance = await user.balance()
  await flipBitIn('receipts')
  await world.stopWorker()
  page.comeBack()

  await expect(call).rejects.toMatchObject({ code: 'ERR_OUTCOME_UNKNOWN' })
  await settle(world)
  expect(await user.balance()).toBe(balance)
  expect(await damageOf(world)).toEqual(['receipts'])
})

test('a transaction that was handed over and is damaged is not reported as received', async () => {
  const { world, wallet, chain, user } = await withApp({ amount: 5000 })
  const { args } = await incomingPayment(chain, 700)
  const { intercept } = world
  const sent = new Promise((resolve) => {
    world.intercept = (url, _init, send) =>
      String(url).endsWith('/v1/tx') ? new Promise(() => resolve(undefined)) : send()
  })
  const call = wallet.internalizeAction(args)
  await sent
  await flipBitIn('incoming')
  world.intercept = intercept
  await world.stopWorker()
  await expect(call).rejects.toMatchObject({ code: 'ERR_OUTCOME_UNKNOWN' })

  await wallet.internalizeAction(args)
  expect(await user.balance()).toBe(FUNDS + 700)
  expect(await damageOf(world)).toEqual(['incoming'])
})

test('a restored payment stays held back when the list of such payments is damaged', async () => {
  const { world, wallet, chain } = await withApp({ amount: 5000 })
  const { intercept } = world
  world.intercept = () => Promise.reject(new TypeError('Failed to fetch'))
  const { txid } = await wallet.createAction(payment(3000))
  const file = await backUp(world)
  await world.command('erase')
  // The engine stays shut, so nothing is held back before the damage.
  const plan = world.worker.atStep(0, 'fail', ({ what }) => what === 'unlocked')
  await restore(world, file)
  expect(plan.step).toBeDefined()
  await flipBitIn('restored payments')
  world.intercept = intercept
  await world.command('unlock', { password: PASSWORD })
  await world.travel(10 * 60_000)
  await world.command('refresh')
  expect(chain.status(txid)).toBe('unknown')
  expect(await damageOf(world)).toEqual(['restored payments'])
})

test('a lost list of personas hides no coins, with no help from the network', async () => {
  const world = await startWorld({ funded: false })
  await world.command('addPersona', { name: 'Work' })
  await world.command('selectPersona', { persona: 1 })
  await world.command('refresh')
  await world.command('getTestCoins')
  await flipBitIn('personas')
  world.intercept = () => Promise.reject(new TypeError('Failed to fetch'))
  await world.stopWorker()

  const { personas } = await world.command('state')
  expect(personas).toMatchObject([{ name: 'Main' }, { index: 1, name: 'Persona 2' }])
  await world.command('selectPersona', { persona: 1 })
  expect(await world.user.balance()).toBe(FUNDS)
  expect(await keysOf('persona search')).toEqual([])
})

test('a backup that was made just as the personas were damaged restores them all', async () => {
  const world = await startWorld({ funded: false })
  await world.command('addPersona', { name: 'Work' })
  await world.command('refresh')
  await flipBitIn('personas')
  await expectRestored(world, await backUp(world), 0)
  expect((await world.command('state')).personas).toHaveLength(2)
})

test('a lost keychain leads to a search, which finds coins far along the keys', async () => {
  const world = await startWorld({ funded: false })
  for (let count = 0; count < 15; count++) await world.command('nextAddress')
  await world.command('getTestCoins')
  const { address } = await world.command('receive')
  await flipBitIn('keychain')
  await world.stopWorker()
  await world.command('refresh')
  expect(await world.user.balance()).toBe(FUNDS)
  expect(await world.command('receive')).toMatchObject({ address })
})

test('a note for Activity that is damaged is reported, and the record still verifies', async () => {
  const { world } = await withApp({ baskets: ['tickets'] })
  await inDatabase('keyward', (database) => database.put('records', 7, ['activity inbox', 'a']))
  expect(await damageIn(world)).toEqual([])
  expect(await damageOf(world)).toEqual(['activity inbox'])
})

test('a damaged secret is never left out of a backup, or behind by a change of password', async () => {
  const world = await startWorld({ funded: false })
  await flipBitIn('secret')
  await expect(backUp(world)).rejects.toThrow(/restore it from your recovery phrase/)
  const change = world.command('changePassword', { old: PASSWORD, password: 'a new password' })
  await expect(change).rejects.toThrow(/damaged/)
})

test('the notice outlasts restarts until it is dismissed, and comes back for new damage only', async () => {
  const world = await startWorld({ funded: false })
  await saveFact(world, 'email', EMAIL)
  await flipBitIn('facts')
  await world.restartBrowser()
  await world.command('unlock', { password: PASSWORD })
  await expect.poll(() => damageOf(world)).toEqual(['facts'])
  await world.stopWorker()
  await world.command('dismissDamage', { tables: await damageOf(world) })
  await world.stopWorker()
  expect(await world.command('facts', { persona: 0 })).toEqual([])
  expect(await damageOf(world)).toEqual([])

  await saveFact(world, 'email', EMAIL)
  await flipBitIn('facts')
  await world.command('facts', { persona: 0 })
  expect(await damageOf(world)).toEqual(['facts'])
  expect(await keysOf('damaged')).toHaveLength(2)
})

test('a record that the browser has lost does not take its neighbours with it', async () => {
  const { world } = await withApp({ baskets: ['tickets'] })
  await world.connect({ basketAccess: [{ basket: 'photos' }] })
  const [lost] = await keysOf('connections')
  for (const method of ['get', 'getAll']) {
    const original = IDBObjectStore.prototype[method]
    const spy = vi.spyOn(IDBObjectStore.prototype, method).mockImplementation(function (query) {
      const range = query instanceof IDBKeyRange ? query : query && IDBKeyRange.only(query)
      if (this.name !== 'records' || range?.includes(lost) === false) {
        return original.call(this, query)
      }
      return Promise.reject(new DOMException('Data lost due to missing file.', 'NotReadableError'))
    })
    onTestFinished(() => spy.mockRestore())
  }
  await world.stopWorker()
  expect((await world.command('apps')).connections).toHaveLength(1)
  expect(await damageOf(world)).toEqual(['connections'])
})

test.for([
  ['transactions', 'description'],
  ['outputs', 'outputDescription'],
  ['outputs', 'customInstructions'],
  ['output_baskets', 'name'],
  ['output_tags', 'tag'],
  ['tx_labels', 'label'],
  ['certificate_fields', 'fieldName'],
])(
  'damage in the engine’s %s.%s is reported, and hides no coin or token',
  async ([name, column]) => {
    const { world, wallet, user } = await usedWallet()
    const balance = await user.balance()
    await inDatabase(ENGINE, async (database) => {
      const rows = await database.getAll(name)
      await database.clear(name)
      for (const row of rows) {
        const text = row[column]
        if (text) row[column] = text.slice(0, 9) + flipped(text[9]) + text.slice(10)
        await database.put(name, row)
      }
    })
    await world.stopWorker()

    const file = await useEverything(world)
    await expect.poll(() => damageOf(world)).toEqual(['engine'])
    expect(await user.balance()).toBe(balance)
    expect((await world.command('tokens', { pages: [] })).baskets).toMatchObject([
      { name: 'tickets', satoshis: 1 },
    ])
    const { txid } = await wallet.createAction(payment(1000, NOW))
    expect(world.chain.status(txid)).not.toBe('unknown')

    await settle(world)
    await expectRestored(world, file, await user.balance())
  },
)

test('baskets whose names are beyond repair still show their coins and tokens', async () => {
  const { world, user } = await usedWallet()
  const balance = await user.balance()
  await inDatabase(ENGINE, async (database) => {
    for (const row of await database.getAll('output_baskets')) {
      await database.put('output_baskets', { ...row, name: `rubbish ${row.basketId}` })
    }
  })
  await world.stopWorker()
  const { baskets } = await world.command('tokens', { pages: [] })
  const damaged = { name: expect.stringContaining('damaged'), satoshis: 1, apps: [] }
  expect(baskets).toContainEqual(expect.objectContaining(damaged))
  await expectRestored(world, await backUp(world), balance)
})

test.for([
  { autoLockMinutes: Number.NaN },
  { display: null },
  { privacySignal: { on: true } },
  { desktopChoices: { salt: 1 } },
  { networks: 'local' },
  { network: { name: 'local', address: 'hptp://' } },
  { network: { name: 'mocal' }, networks: 'only local' },
  { blocked: ['https://bad.example', null] },
])('preferences with %j keep the rest, and are reported', async (change) => {
  const world = await startWorld()
  await world.command('block', { origin: 'https://bad.example' })
  const before = await world.command('state')
  const networks = change.networks === 'only local' && { networks: { local: before.network } }
  await inDatabase('keyward', async (database) => {
    const stored = await database.get('preferences', 'preferences')
    await database.put('preferences', { ...stored, ...change, ...networks }, 'preferences')
  })
  await world.stopWorker()

  const file = await useEverything(world)
  const { network, display, autoLockMinutes } = before
  const kept = { network, display, autoLockMinutes }
  expect(await world.command('state')).toMatchObject({ ...kept, damage: ['preferences'] })
  expect(await world.command('apps')).toMatchObject({ blocked: ['https://bad.example'] })
  await expectRestored(world, file, FUNDS)
})
