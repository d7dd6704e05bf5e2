import { expect, test } from 'vitest'
import { handOver } from '../../../src/store/handover'
import { backUp } from '../recovery/support'
import { PASSWORD, ROOT_KEY, startWorld } from '../support/world'

const localOf = (world) => ({ name: 'local', address: world.chain.address })

/** For each command: what leads up to it and gives its arguments, and whether it has happened. */
const CHANGES = {
  lock: {
    prepare: async (world) => void world.session.set('send form', '{"value":1}'),
    isDone: ({ status }) => status === 'locked',
  },
  unlock: {
    prepare: (world) => world.command('lock').then(() => ({ password: PASSWORD })),
    isDone: ({ status }) => status === 'unlocked',
  },
  setUp: {
    async prepare(world) {
      await world.command('erase')
      return { secret: ROOT_KEY, password: PASSWORD, network: localOf(world), isNew: true }
    },
    isDone: ({ status }) => status !== 'new',
  },
  restoreBackup: {
    async prepare(world) {
      const file = await backUp(world)
      await world.command('erase')
      return { ticket: await handOver(file), password: PASSWORD }
    },
    isDone: ({ status }) => status !== 'new',
  },
  setNetwork: {
    prepare: async () => ({ network: { name: 'testnet' } }),
    isDone: ({ network }) => network.name === 'testnet',
  },
  erase: { prepare: async () => {}, isDone: ({ status }) => status === 'new' },
}

async function expectNothingLeft(world, { status }) {
  const isOpen = status === 'unlocked'
  expect(world.session.has('unlocked')).toBe(isOpen)
  expect(world.alarms.get('auto-lock') !== undefined).toBe(isOpen)
  expect(world.alarms.get('upkeep') !== undefined).toBe(isOpen)
  if (!isOpen) expect(world.session.has('send form')).toBe(false)
  const names = (await indexedDB.databases()).map(({ name }) => name)
  if (status === 'new') expect(names.filter((name) => name.includes('engine'))).toEqual([])
}

test.for(Object.keys(CHANGES))(
  'whichever write of %s fails, its answer is true, and the next worker finishes it',
  async (name) => {
    const { prepare, isDone } = CHANGES[name]
    for (let step = 0; ; step++) {
      const world = await startWorld({ funded: false })
      const args = await prepare(world)
      const plan = world.worker.atStep(step, 'fail', ({ kind }) => kind !== 'request')
      const hasSucceeded = await world.command(name, args).then(
        () => true,
        () => false,
      )
      plan.cancel()
      expect(isDone(await world.command('state'))).toBe(hasSucceeded)
      await world.stopWorker()
      const state = await world.command('state')
      expect(isDone(state)).toBe(hasSucceeded)
      await expectNothingLeft(world, state)
      await world.close()
      if (plan.step === undefined) break
    }
  },
)

test.for(Object.keys(CHANGES))(
  '%s succeeds when the browser refuses its alarms, which the same worker sets later',
  async (name) => {
    const world = await startWorld({ funded: false })
    const args = await CHANGES[name].prepare(world)
    world.alarms.set = () => {
      throw new Error('No alarm now.')
    }
    await world.command(name, args)
    delete world.alarms.set
    world.clockOffset += 60_000
    const state = await world.command('state')
    expect(CHANGES[name].isDone(state)).toBe(true)
    await expectNothingLeft(world, state)
  },
)

test('a worker that starts sets the alarms that were lost, and puts off none', async () => {
  const world = await startWorld({ funded: false })
  const before = new Map(world.alarms)
  world.clockOffset += 30_000
  await world.stopWorker()
  await world.command('state')
  expect(world.alarms).toEqual(before)

  world.alarms.clear()
  await world.stopWorker()
  await world.command('state')
  expect(world.alarms.get('auto-lock')).toBe(before.get('auto-lock'))
  expect(world.alarms.get('upkeep') - world.now()).toBeLessThanOrEqual(60_000)
})

test('the words of a wallet that is being made outlast a restart and a locked screen', async () => {
  const world = await startWorld({ setUp: false })
  world.session.set('new phrase', '{"value":"twelve words"}')
  await world.stopWorker()
  await world.command('lock')
  expect(world.session.has('new phrase')).toBe(true)
})
