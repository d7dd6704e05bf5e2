import { expect, onTestFinished, test, vi } from 'vitest'
import { DAY } from '../activity/support'
import { connect, incomingPayment, NOW, withApp } from '../methods/support'
import { feeOf, payment } from '../support/samples'
import { databasesOf, worldOf } from '../support/stored-wallet'
import { PASSWORD } from '../support/world'

const took = (world, { app }) => world.command('appSpending', { app })

test('all that an app took is added up: once, before a disconnection, and from another persona', async () => {
  const { world, user, page, wallet } = await withApp({ amount: 1000 })
  let satoshis = 0
  const pay = async (amount, answer = (call) => call) => {
    const { tx } = await answer(wallet.createAction(payment(amount, NOW)))
    satoshis += amount + feeOf(tx)
  }
  await pay(100)
  await pay(3000, (call) => user.allowing(call))
  await (await connect(world, { amount: 1000 })).wallet.createAction(payment(500, NOW))
  await wallet.internalizeAction((await incomingPayment(world.chain, 2000)).args)
  expect(await took(world, page)).toEqual({ satoshis, payments: 2 })

  await world.command('disconnect', { app: page.app })
  await user.allowing(wallet.waitForAuthentication({}))
  await pay(200)
  await world.command('addPersona', { name: 'Work' })
  await world.command('moveApp', { app: page.app, persona: 1 })
  expect(await took(world, page)).toEqual({ satoshis, payments: 3 })
})

test('a payment counts from its signing until it is cancelled, and for its own month', async () => {
  const { world, page, wallet } = await withApp({ amount: 5000 })
  const { signableTransaction } = await wallet.createAction(payment(100, { signAndProcess: false }))
  expect(await took(world, page)).toEqual({ satoshis: 0, payments: 0 })
  const { tx } = await wallet.signAction({ reference: signableTransaction.reference, options: NOW })
  await wallet.createAction(payment(1000, { noSend: true }))
  expect(await took(world, page)).toMatchObject({ payments: 2 })
  const { entries } = await world.command('history', { offset: 0, limit: 10 })
  await world.command(
    'cancelAction',
    entries.find(({ status }) => status === 'held'),
  )
  expect(await took(world, page)).toEqual({ satoshis: 100 + feeOf(tx), payments: 1 })

  vi.setSystemTime(Date.now() + 32 * DAY)
  onTestFinished(() => void vi.useRealTimers())
  await world.command('unlock', { password: PASSWORD })
  expect(await took(world, page)).toEqual({ satoshis: 0, payments: 0 })
})

test('the payments in a wallet of release 0.1.0 count, and its unsigned action does not', async () => {
  const fixture = { release: '0.1.0', now: '2026-12-24T18:40Z', chain: 'http://127.0.0.1:43761' }
  const world = await worldOf(fixture, await databasesOf(fixture))
  await world.command('unlock', { password: 'a password for test coins' })
  const app = { origin: 'http://shop.localhost:33583' }
  expect(await took(world, { app })).toEqual({ satoshis: 3069, payments: 2 })
})
