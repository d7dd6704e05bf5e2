import { IDBFactory } from 'fake-indexeddb'
import { openDB } from 'idb'
import { expect, test } from 'vitest'
import { HeadKey } from '../../../src/activity/head'
import { noting } from '../../../src/activity/inbox'
import { Rows } from '../../../src/activity/rows'
import { openDatabase } from '../../../src/store/database'
import { backUp, eraseAndRestore } from '../recovery/support'
import {
  damageIn,
  dataKeyOf,
  eventsOf,
  exported,
  manyEvents,
  note,
  withDatabase,
  withEntries,
} from './support'

async function edit(database, number, change) {
  await database.put('activity', change(await database.get('activity', number)), number)
}

function flipBit(row) {
  new Uint8Array(row.sealed.ciphertext)[9] ^= 1
  return row
}

/** As someone who has the data key, and not the key that signs. */
async function reseal(database, world, number) {
  const rows = new Rows(database, dataKeyOf(world))
  const [{ entry }] = await rows.after(number - 1, 1)
  const { row } = await rows.sealEntry({ ...entry, event: { ...entry.event, type: 'unblocked' } })
  await database.put('activity', row, number)
}

async function swap(database, one, other) {
  const first = await database.get('activity', one)
  await database.put('activity', await database.get('activity', other), one)
  await database.put('activity', first, other)
}

async function forgeHead(database, world) {
  const rows = new Rows(database, dataKeyOf(world))
  const head = new HeadKey(new Uint8Array(32).fill(7)).sign(await rows.head())
  await database.put('activity', (await rows.sealHead(head)).row, 0)
}

const remove = (database, from, to = from) =>
  database.delete('activity', IDBKeyRange.bound(from, to))

/** The record has 8 entries. `oldHead` is the row of its head at 5. */
const CASES = {
  'a flipped bit': [(db) => edit(db, 3, flipBit), 'changed', 3],
  'a row of another shape': [(db) => edit(db, 3, () => null), 'changed', 3],
  'an entry hidden from a filter': [
    (db) => edit(db, 4, (row) => ({ ...row, tags: row.tags.slice(1) })),
    'changed',
    4,
  ],
  'tags that no index takes': [
    (db) => edit(db, 4, (row) => ({ ...row, tags: row.tags.map(Object) })),
    'changed',
    4,
  ],
  'an entry sealed anew': [(db, world) => reseal(db, world, 4), 'changed', 4],
  'the last entry sealed anew': [(db, world) => reseal(db, world, 8), 'changed', 8],
  'a removed entry': [(db) => remove(db, 5), 'removed', 5],
  'a removed start': [(db) => remove(db, 1, 2), 'removed', 1],
  'two entries swapped': [(db) => swap(db, 2, 6), 'reordered', 2],
  'an entry slipped in': [
    async (db) => db.put('activity', await db.get('activity', 2), 2.5),
    'added',
    2.5,
  ],
  'an entry after the head': [
    async (db) => db.put('activity', await db.get('activity', 2), 9),
    'added',
    9,
  ],
  'an end cut off': [(db) => remove(db, 7, 8), 'cut off', 7, 'removed'],
  'an end cut off under an earlier head': [
    (db, _, oldHead) => Promise.all([remove(db, 6, 8), db.put('activity', oldHead, 0)]),
    'cut off',
    6,
  ],
  'a missing head': [(db) => remove(db, 0), 'no head', 8],
  'a changed head': [(db) => edit(db, 0, flipBit), 'forged head', 8],
  'a head that another key signed': [forgeHead, 'forged head', 8],
  'an emptied store': [(db) => db.clear('activity'), 'no head', 8, 'removed', 1],
}

test.for(Object.entries(CASES))(
  'verifying names %s, also after later entries',
  async ([, [tamper, problem, number, laterProblem = problem, laterNumber = number]]) => {
    const world = await withEntries(5)
    const oldHead = await withDatabase((database) => database.get('activity', 0))
    await note(world, manyEvents(3))
    expect(await damageIn(world)).toEqual([])

    await withDatabase((database) => tamper(database, world, oldHead))
    expect((await damageIn(world))[0]).toEqual({ problem, number })

    await note(world, [{ app: { origin: 'https://later.example' } }])
    expect((await damageIn(world))[0]).toEqual({ problem: laterProblem, number: laterNumber })
    const { lines } = await world.command('activity')
    expect(lines[0].entry.event.app.origin).toBe('https://later.example')
    expect(JSON.parse(await exported(world)).entries).toHaveLength(lines.length)
  },
)

test('verifying goes through every step, and old damage hides no new damage', async () => {
  const world = await withEntries(1000)
  expect(await damageIn(world)).toEqual([])
  expect(await eventsOf(world)).toHaveLength(1000)
  await withDatabase(async (database) => {
    await remove(database, 20)
    await reseal(database, world, 501)
    await edit(database, 999, flipBit)
  })
  expect(await damageIn(world)).toEqual([
    { problem: 'removed', number: 20 },
    { problem: 'changed', number: 501 },
    { problem: 'changed', number: 999 },
  ])
})

test('a backup carries the record as it is, and a restore heals nothing', async () => {
  const world = await withEntries(9)
  const before = await exported(world)
  await eraseAndRestore(world, await backUp(world))
  expect([await exported(world), await damageIn(world)]).toEqual([before, []])

  await withDatabase(async (database) => {
    await edit(database, 1, flipBit)
    await edit(database, 2, () => null)
    await edit(database, 3, (row) => ({ ...row, tags: 7 }))
    await remove(database, 4)
    await swap(database, 6, 7)
    await remove(database, 0)
  })
  const found = await damageIn(world)
  expect(found.map(({ number }) => number)).toEqual([1, 2, 3, 4, 6, 7, 9])
  await eraseAndRestore(world, await backUp(world))
  expect(await damageIn(world)).toEqual(found)
})

test('a copy that is stored outside the numbers shows under no filter', async () => {
  const world = await withEntries(1)
  await withDatabase(async (database) => {
    for (const key of [-1, '1'])
      await database.put('activity', await database.get('activity', 1), key)
  })
  const { lines } = await world.command('activity', { filter: { kind: 'decision' } })
  expect(lines.map(({ number }) => number)).toEqual([1])
})

test('a damaged note becomes an entry that says so, and stops no backup', async () => {
  const world = await withEntries(1)
  const { key } = noting({}, { type: 'closed' }, 0)
  await withDatabase((database) => database.put('records', { version: 1 }, key))
  await eraseAndRestore(world, await backUp(world))
  expect(await eventsOf(world)).toMatchObject([{ type: 'blocked' }, { type: 'note lost' }])
})

test('a database of version 1 keeps its records, and gains the store', async () => {
  globalThis.indexedDB = new IDBFactory()
  const old = await openDB('keyward', 1, {
    upgrade(created) {
      for (const name of ['vault', 'preferences', 'records']) created.createObjectStore(name)
    },
  })
  await old.put('records', 'kept', ['secret'])
  old.close()
  const database = await openDatabase()
  expect(await database.get('records', ['secret'])).toBe('kept')
  const { store } = await database.transaction('activity')
  expect(await store.index('tags').count()).toBe(0)
})
