import { expect, test } from 'vitest'
import { DAY } from '../activity/support'
import { failWith, shopWith, withFacts } from '../facts/support'
import { connect, withApp } from '../methods/support'
import { payment } from '../support/samples'
import { backUp, usedWallet } from './support'

const status = (world) => world.command('backupStatus')

test('what no backup holds is counted whichever persona or network is on show', async () => {
  const { world } = await usedWallet()
  const held = { tokens: 1, certificates: 1, grants: 5, coins: 0 }
  await world.command('addPersona', { name: 'Work' })
  await world.command('selectPersona', { persona: 1 })
  await connect(world, { baskets: ['photos'] })
  const expected = {
    unsaved: { ...held, grants: 6 },
    accounts: [
      { persona: 0, network: 'local', unsaved: held },
      { persona: 1, network: 'local', unsaved: { tokens: 0, grants: 1 } },
    ],
    remind: true,
  }
  expect(await status(world)).toMatchObject(expected)
  await world.command('setNetwork', { network: { name: 'testnet' } })
  expect(await status(world)).toMatchObject(expected)

  await world.command('dismissReminder')
  expect(await status(world)).toMatchObject({ ...expected, remind: false })
  await backUp(world)
  expect(Object.values((await status(world)).unsaved).filter(Boolean)).toEqual([])
})

test('a signed payment that is not sent yet is counted, also while another persona is on show', async () => {
  const { world, wallet } = await withApp({ amount: 5000 })
  await wallet.createAction(payment(3000, { noSend: true }))
  await world.command('addPersona', { name: 'Work' })
  await world.command('selectPersona', { persona: 1 })
  expect(await status(world)).toMatchObject({ unsentPayments: 1 })
})

test('the time of the last backup is the same for a persona that was added since', async () => {
  const { world } = await withApp()
  await backUp(world)
  const { savedAt } = await status(world)
  await world.command('addPersona', { name: 'Work' })
  await world.command('selectPersona', { persona: 1 })
  expect(await status(world)).toMatchObject({ savedAt, unsaved: { personas: 1 } })
})

test('a changed limit is unsaved, and so is a grant that was given with the clock set back', async () => {
  const { world, page } = await withApp({ amount: 500 })
  await backUp(world)
  await world.command('setLimit', { app: page.app, amount: 100 })
  await world.travel(-DAY)
  await connect(world, { baskets: ['photos'] })
  expect(await status(world)).toMatchObject({ unsaved: { grants: 2 }, remind: true })
})

test('a request to an app that has yet to be delivered is at stake too', async () => {
  const { world } = await withFacts()
  const shop = await shopWith(world, ['address'])
  shop.answer = failWith(503)
  await world.command('disconnect', { app: shop.app })
  expect(await status(world)).toMatchObject({ unsentRequests: 1 })
})
