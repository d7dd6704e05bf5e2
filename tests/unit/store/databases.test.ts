import { forceCloseDatabase } from 'fake-indexeddb'
import { expect, onTestFinished, test, vi } from 'vitest'
import { FUNDS, incomingPayment, NOW, withApp } from '../methods/support'
import { backUp, eraseAndRestore, settle } from '../recovery/support'
import { payment } from '../support/samples'
import { PASSWORD } from '../support/world'
import { ENGINE } from './support'

function watchTransactions() {
  const spy = vi.spyOn(IDBDatabase.prototype, 'transaction')
  onTestFinished(() => spy.mockRestore())
  return spy.mock
}

test('every write of the wallet and of its engines waits for the disk', async () => {
  const { calls, contexts } = watchTransactions()
  const { world, page, wallet, user, chain } = await withApp({ amount: 5000 })
  await wallet.createAction(payment(1000, NOW))
  await wallet.internalizeAction((await incomingPayment(chain, 700)).args)
  await user.revoke(page, () => true)
  await world.command('block', { origin: page.origin })
  await world.command('changePassword', { old: PASSWORD, password: 'a new password' })
  await world.command('changePassword', { old: 'a new password', password: PASSWORD })
  await eraseAndRestore(world, await backUp(world))

  const writes = calls.flatMap(([, mode, options], index) =>
    mode === 'readwrite' ? `${contexts[index].name} ${options?.durability}` : [],
  )
  const kinds = new Set(writes.filter((write) => !write.startsWith('keyward-handover')))
  expect(kinds).toEqual(new Set(['keyward strict', `${ENGINE} strict`]))
})

test.for([[['keyward']], [[ENGINE]], [['keyward', ENGINE]]])(
  'when the browser closes %j, the same worker goes on',
  async ([names]) => {
    const { contexts } = watchTransactions()
    const { world, wallet, user } = await withApp({ amount: 5000, baskets: ['tickets'] })
    const { worker } = world
    for (const use of [
      () => wallet.createAction(payment(1000, NOW)),
      () => wallet.listOutputs({ basket: 'tickets' }),
      () => world.command('history', { offset: 0, limit: 10 }),
      () => world.command('activity'),
      () => world.command('setAutoLock', { minutes: 5 }),
      () => backUp(world),
    ]) {
      await settle(world)
      const open = [...new Set(contexts)].filter(({ name }) => names.includes(name))
      contexts.length = 0
      for (const connection of open) forceCloseDatabase(connection)
      await use()
    }
    expect(await user.balance()).toBeLessThan(FUNDS - 1000)
    expect(world.worker).toBe(worker)
  },
)
