import 'fake-indexeddb/auto'
import { Beef, MerklePath, Script, Transaction, Validation } from '@bsv/sdk'
import { specOpWalletBalance } from '@bsv/wallet-toolbox/out/src/sdk/types.js'
import { IDBFactory } from 'fake-indexeddb'
import fc from 'fast-check'
import { deleteDB, openDB } from 'idb'
import { expect, test, vi } from 'vitest'
import { DataKey } from '../../../src/keys/data-key'
import { beefFrom } from '../../../src/wallet/ancestry'
import { CoinPool } from '../../../src/wallet/coin-pool'
import { ColumnCipher } from '../../../src/wallet/column-cipher'
import { isWorthSpending } from '../../../src/wallet/fees'
import { coinsOutside, findFunds, fundsAmong, listFunds } from '../../../src/wallet/funds'
import { pageOfActions } from '../../../src/wallet/list-actions'
import { pageOfOutputs, satoshisInOutputs } from '../../../src/wallet/list-outputs'
import { balanceOf, eraseAction, totalOf, unheldSatoshis } from '../../../src/wallet/rows'
import { SealedStorage } from '../../../src/wallet/sealed-storage'
import { StorageIdb } from '../../../src/wallet/toolbox'
import { inTurns } from '../../../src/wallet/turns'
import { runs, TIME_LIMIT } from '../robustness/runs'

// The engine reports each deleted label and tag that it comes across.
vi.spyOn(console, 'debug').mockImplementation(() => {})

const KEY = new DataKey(new Uint8Array(32))
const userId = 1
const auth = { identityKey: 'identity', userId }
/** Every action has it, so that no output is hidden as another app's. */
const OWNER = 'admin connection test'
const NAMES = ['a', 'b', 'c']
const FUNDING = ['completed', 'unproven', 'sending']
const STATUSES = [...FUNDING, 'nosend', 'unsigned', 'unprocessed', 'nonfinal', 'failed', 'unfail']

const name = fc.constantFrom(...NAMES)
const names = fc.subarray(NAMES)
const status = fc.oneof(fc.constantFrom(...FUNDING), fc.constantFrom(...STATUSES))
const basket = fc.constantFrom('a', 'a', 'a', 'b', undefined)
const mostly = fc.constantFrom(true, true, true, false)
const flags = (...keys) => Object.fromEntries(keys.map((key) => [key, fc.boolean()]))
const sized = { minLength: 1, maxLength: 4 }

const newOutput = fc.record({
  basket,
  tags: names,
  satoshis: fc.constantFrom(0, 1, 2, 100, 500, 500, 700),
  spendable: mostly,
  customInstructions: fc.constantFrom(undefined, '', 'Unlock so'),
  change: fc.boolean(),
})
const creation = fc.record({
  is: fc.constant('create'),
  status,
  at: fc.integer({ min: 1, max: 8 }),
  labels: names,
  spends: fc.option(fc.nat(), { nil: undefined, freq: 2 }),
  outputs: fc.array(newOutput, sized),
})
const step = (is, more = {}) => fc.record({ is: fc.constant(is), pick: fc.nat(), ...more })
const change = fc.oneof(
  creation,
  step('status', { status }),
  step('spendable', { spendable: fc.boolean() }),
  step('move', { basket }),
  step('tag', { name }),
  step('label', { name }),
  step('erase'),
  fc.oneof(step('delete tag', { name }), step('delete label', { name }), step('unlabel')),
)
const history = fc
  .tuple(fc.array(creation, { minLength: 4, maxLength: 8 }), fc.array(change, { maxLength: 12 }))
  .map((parts) => parts.flat())

const mode = fc.constantFrom('any', 'all')
const asked = fc.subarray([...NAMES, 'unknown'], { minLength: 1, maxLength: 3 })
const limit = fc.integer({ min: 1, max: 6 })
const outputsQuery = fc.record({
  basket: fc.constantFrom('a', 'a', 'a', 'b', 'unknown'),
  tags: fc.oneof(fc.constant([]), asked),
  tagQueryMode: mode,
  limit,
  offset: fc.integer({ min: -4, max: 4 }),
  include: fc.constantFrom(undefined, 'locking scripts', 'entire transactions'),
  ...flags('includeTags', 'includeLabels', 'includeCustomInstructions'),
})
const time = (word, min, max) =>
  fc
    .array(fc.integer({ min, max }), { maxLength: 1 })
    .map((at) => at.map((one) => `${word} ${one}`))
const actionsQuery = fc.record({
  labels: fc
    .tuple(asked, time('action time from', 0, 4), time('action time to', 5, 9))
    .map((parts) => parts.flat()),
  labelQueryMode: mode,
  limit,
  offset: fc.constantFrom(0, 0, 1, 2, 9),
  ...flags('includeLabels', 'includeInputs', 'includeOutputs', 'includeOutputLockingScripts'),
  ...flags('includeInputSourceLockingScripts', 'includeInputUnlockingScripts'),
})
const queries = { minLength: 8, maxLength: 8 }

async function create(storage, { status, at, labels, spends, outputs }, number) {
  const dates = { created_at: new Date(at), updated_at: new Date(at) }
  const all = await storage.findOutputs({ partial: {}, noScript: true })
  const spent = all[spends % all.length]
  const input = { sourceTXID: spent?.txid ?? '00'.repeat(32), sourceOutputIndex: spent?.vout ?? 0 }
  const transaction = new Transaction(
    1,
    [{ ...input, unlockingScript: Script.fromHex('52'), sequence: number }],
    outputs.map(({ satoshis }, vout) => ({ satoshis, lockingScript: Script.fromHex(`5${vout}`) })),
    number,
  )
  const txid = transaction.id('hex')
  const merklePath = MerklePath.fromCoinbaseTxidAndHeight(txid, number).toBinary()
  const rawTx = transaction.toBinary()
  await storage.insertProvenTx({ ...dates, provenTxId: 0, txid, rawTx, merklePath })
  const transactionId = await storage.insertTransaction({
    ...{ ...dates, transactionId: 0, userId, txid, status, reference: `reference ${number}` },
    ...{ description: `Action ${number}`, satoshis: -number, isOutgoing: at > 2, lockTime: number },
  })
  if (spent)
    await storage.updateOutput(spent.outputId, { spendable: false, spentBy: transactionId })
  for (const label of [...labels, OWNER]) await addLabel(storage, transactionId, label)
  for (const [vout, { basket, tags, ...columns }] of outputs.entries()) {
    const outputId = await storage.insertOutput({
      ...{ ...dates, ...columns, outputId: 0, userId, transactionId, txid, vout },
      ...{ lockingScript: [0x50 + vout], scriptOffset: 57 + 10 * vout, scriptLength: 1 },
      ...{ basketId: await basketIdOf(storage, basket), outputDescription: `Output ${vout}` },
    })
    for (const tag of tags) await addTag(storage, outputId, tag)
  }
}

async function basketIdOf(storage, name) {
  return name && (await storage.findOrInsertOutputBasket(userId, name)).basketId
}

async function addLabel(storage, transactionId, label) {
  const { txLabelId } = await storage.findOrInsertTxLabel(userId, label)
  await storage.findOrInsertTxLabelMap(transactionId, txLabelId)
}

async function addTag(storage, outputId, tag) {
  const { outputTagId } = await storage.findOrInsertOutputTag(userId, tag)
  await storage.findOrInsertOutputTagMap(outputId, outputTagId)
}

async function play(storage, steps) {
  for (const [index, step] of steps.entries()) {
    const outputs = await storage.findOutputs({ partial: {}, noScript: true })
    const { outputId, transactionId } = outputs[step.pick % outputs.length] ?? {}
    const isDeleted = true
    const moves = {
      create: () => create(storage, step, index + 1),
      status: () => storage.updateTransaction(transactionId, { status: step.status }),
      spendable: () => storage.updateOutput(outputId, { spendable: step.spendable }),
      move: async () =>
        storage.updateOutput(outputId, { basketId: await basketIdOf(storage, step.basket) }),
      tag: () => addTag(storage, outputId, step.name),
      label: () => addLabel(storage, transactionId, step.name),
      erase: () => eraseAction({ storage }, transactionId),
      async unlabel() {
        const owner = await storage.findOrInsertTxLabel(userId, OWNER)
        const maps = await storage.findTxLabelMaps({ partial: { transactionId } })
        const map = maps.find(({ txLabelId }) => txLabelId !== owner.txLabelId)
        if (map) await storage.updateTxLabelMap(transactionId, map.txLabelId, { isDeleted })
      },
      async 'delete tag'() {
        const { outputTagId } = await storage.findOrInsertOutputTag(userId, step.name)
        await storage.updateOutputTag(outputTagId, { isDeleted })
      },
      async 'delete label'() {
        const { txLabelId } = await storage.findOrInsertTxLabel(userId, step.name)
        await storage.updateTxLabel(txLabelId, { isDeleted })
      },
    }
    if (step.is === 'create' || outputId !== undefined) await moves[step.is]()
  }
}

async function open(storage) {
  await storage.migrate('Keyward', 'keyward')
  await storage.makeAvailable()
  return storage
}

const openOurs = () => open(new SealedStorage('ours', 'test', KEY))

function openUnchanged(dbName) {
  const storage = new StorageIdb(StorageIdb.createStorageBaseOptions('test'))
  return open(Object.assign(storage, { dbName }))
}

/** Into a database of version 1, which the engine itself has made. */
async function copyRows(from, to, convert) {
  for (const store of to.allStores) {
    for (const row of await from.db.getAll(store)) await to.db.put(store, convert(row))
  }
}

const read = (engine, reading) => inTurns(reading, (work) => work(engine), 'test')

async function expectSameAnswers(storage, unchanged, outputQueries, actionQueries) {
  const engine = { storage, userId }
  // The engine's total is right only on a full first page.
  const first = { offset: 0, limit: 1 }
  for (const query of outputQueries) {
    const args = Validation.validateListOutputsArgs(query)
    const { totalOutputs } = await unchanged.listOutputs(auth, { ...args, ...first })
    const page = await unchanged.listOutputs(auth, args)
    // The engine leaves out the BEEF when it does not know the basket or the tags.
    const BEEF = args.includeTransactions ? new Beef().toBinary() : undefined
    const { txids, ancestry, ...ours } = await read(engine, pageOfOutputs(args, OWNER))
    const bytes = ancestry && [...(await (await beefFrom(ancestry)).toBytes(txids))]
    expect({ ...ours, BEEF: bytes }).toEqual({ BEEF, ...page, totalOutputs })
    const sum = await unchanged.listOutputs(auth, {
      ...args,
      tags: [...args.tags, specOpWalletBalance],
    })
    expect(await read(engine, satoshisInOutputs(args, OWNER))).toBe(sum.totalOutputs)
  }
  for (const query of actionQueries) {
    const args = Validation.validateListActionsArgs(query)
    const { totalActions } = await unchanged.listActions(auth, { ...args, ...first })
    const page = await unchanged.listActions(auth, args)
    // The engine gives the description of the output that an input spends.
    for (const input of page.actions.flatMap(({ inputs = [] }) => inputs))
      input.inputDescription = ''
    const ours = await read(engine, pageOfActions(args))
    const actions = ours.actions.map(({ timeLabel, labels, ...action }) => ({
      ...action,
      labels: args.includeLabels ? labels.concat(timeLabel ?? []) : undefined,
    }))
    expect({ ...ours, actions }).toEqual({ ...page, totalActions })
  }
  await expectSameCoins(engine, unchanged)
}

async function expectSameCoins(engine, unchanged) {
  const coinsOf = async (...txStatus) =>
    (await unchanged.findOutputs({ partial: { change: true, spendable: true }, txStatus }))
      .filter(({ satoshis }) => satoshis > 1)
      .map(({ outputId, satoshis }) => ({ outputId, satoshis }))
  const coins = await coinsOf(...FUNDING)
  expect(await unheldSatoshis(engine)).toBe(totalOf(coins))
  // No action here brings anything in.
  expect(await balanceOf(engine)).toBe(totalOf(await coinsOf(...FUNDING, 'nosend', 'unsigned')))
  const outside = await coinsOutside(engine, ['z', 'a'])
  expect(outside).toEqual(await coinsOf('completed', 'unproven'))
  expect(await coinsOutside(engine, ['', 'a'])).toEqual([])

  const worthSpending = coins.filter(isWorthSpending)
  expect(await listFunds(engine)).toEqual(worthSpending)
  const funds = [await findFunds(engine), await fundsAmong(engine, worthSpending)]
  expect(funds[0]).toMatchObject({ count: worthSpending.length, satoshis: totalOf(worthSpending) })
  const [searched, whole] = funds.map((some) => new CoinPool(some, 0))
  for (const target of [400, 9000, 1, 600, 9000, 9000, 500, 1, 9000])
    expect(await searched.take(target)).toEqual(await whole.take(target))
}

async function expectSameRows(storage, unchanged) {
  const same = async (method, partial) => {
    const query = { partial, noScript: true, noRawTx: true }
    expect(await storage[method](query)).toEqual(await unchanged[method](query))
  }
  for (const action of await unchanged.findTransactions({ partial: {}, noRawTx: true })) {
    const { txid, reference, status, transactionId } = action
    for (const partial of [{ txid }, { userId, reference }, { status, isOutgoing: true }])
      await same('findTransactions', partial)
    for (const partial of [
      { txid, vout: 1 },
      { transactionId },
      { userId, spentBy: transactionId },
    ])
      await same('findOutputs', partial)
    await same('findProvenTxs', { txid })
  }
}

test(
  'after any writes, and after an upgrade, lists and look-ups are those of the unchanged engine',
  async () => {
    const cipher = new ColumnCipher(KEY, 'ours')
    const inputs = [history, fc.array(outputsQuery, queries), fc.array(actionsQuery, queries)]
    await fc.assert(
      fc.asyncProperty(...inputs, async (steps, ...asked) => {
        globalThis.indexedDB = new IDBFactory()
        const [ours, unchanged] = [await openOurs(), await openUnchanged('unchanged')]
        await play(ours, steps)
        await copyRows(ours, unchanged, (row) => cipher.open(row))
        await expectSameAnswers(ours, unchanged, ...asked)
        await expectSameRows(ours, unchanged)

        await deleteDB('ours')
        const old = await openUnchanged('ours')
        await copyRows(unchanged, old, (row) => cipher.seal(row))
        await old.destroy()
        await expectSameAnswers(await openOurs(), unchanged, ...asked)
      }),
      runs(20),
    )
  },
  TIME_LIMIT,
)

test('a new database has the settings that the engine would give it', async () => {
  globalThis.indexedDB = new IDBFactory()
  const dates = { created_at: expect.any(Date), updated_at: expect.any(Date) }
  const settings = (await openUnchanged('unchanged')).getSettings()
  expect((await openOurs()).getSettings()).toEqual({ ...settings, ...dates })
})

test('work in one transaction that fails leaves neither rows nor list entries', async () => {
  globalThis.indexedDB = new IDBFactory()
  const storage = await openOurs()
  const outputs = [{ basket: 'a', tags: [], satoshis: 500, spendable: true, change: true }]
  const work = storage.inOneTransaction(async () => {
    await create(storage, { status: 'completed', at: 1, labels: ['a'], outputs }, 1)
    throw new Error('The cause')
  })
  await expect(work).rejects.toThrow('The cause')
  const database = await openDB('ours')
  for (const store of ['transactions', 'outputs', 'list_entries', 'list_totals'])
    expect(await database.count(store)).toBe(0)
})

test('a basket’s balance is exact again after it has held more than a number can count', async () => {
  globalThis.indexedDB = new IDBFactory()
  const storage = await openOurs()
  const action = (amounts) => ({
    ...{ status: 'nosend', at: 1, labels: [] },
    outputs: amounts.map((satoshis) => ({ basket: 'a', tags: [], satoshis, spendable: true })),
  })
  await create(storage, action([1]), 1)
  await create(storage, action(Array(9).fill(21e14)), 2)
  await storage.updateTransaction(2, { status: 'failed' })
  const args = Validation.validateListOutputsArgs({ basket: 'a' })
  expect(await read({ storage, userId }, satoshisInOutputs(args, OWNER))).toBe(1)
})
