import { expect, test } from 'vitest'
import { saveFact } from '../facts/support'
import { connect, incomingPayment, NOW } from '../methods/support'
import { payment, token } from '../support/samples'
import { startWorld } from '../support/world'
import { backUp, eraseAndRestore, usedWallet } from './support'

const NOTHING = { tokens: 0, certificates: 0, grants: 0, coins: 0, facts: 0, personas: 0 }

test('money that the phrase finds calls for no backup, and a payment on another key does', async () => {
  const world = await startWorld({ autoMine: false })
  expect(await world.command('backupStatus')).toEqual({ unsaved: NOTHING, remind: false })
  const { wallet } = await connect(world, { amount: 1 })
  await backUp(world)
  const { args } = await incomingPayment(world.chain, 20)
  await wallet.internalizeAction(args)
  await world.command('refresh')
  expect(await world.command('backupStatus')).toMatchObject({
    unsaved: { ...NOTHING, coins: 1 },
    remind: true,
  })
})

test('the reminder rests when dismissed or backed up, until there is something new', async () => {
  const { world, wallet } = await usedWallet()
  const status = () => world.command('backupStatus')
  const everything = { ...NOTHING, tokens: 1, certificates: 1, grants: 5 }
  expect(await status()).toEqual({ unsaved: everything, remind: true })

  await world.command('dismissReminder')
  await wallet.createAction(payment(100, NOW))
  expect(await status()).toEqual({ unsaved: everything, remind: false })
  await connect(world, { baskets: ['photos'] })
  expect(await status()).toMatchObject({ unsaved: { grants: 6 }, remind: true })

  const file = await backUp(world)
  expect(await status()).toEqual({ savedAt: expect.any(Number), unsaved: NOTHING, remind: false })
  await eraseAndRestore(world, file)
  expect(await status()).toMatchObject({ unsaved: NOTHING, remind: false })
  await world.user.allowing(wallet.createAction({ ...token('tickets'), options: NOW }))
  expect(await status()).toMatchObject({ unsaved: { ...NOTHING, tokens: 1 }, remind: true })
})

test('the reminder counts the facts and personas that no backup holds, whoever is on show', async () => {
  const world = await startWorld({ funded: false })
  const status = () => world.command('backupStatus')
  await world.command('addPersona', { name: 'Work' })
  const factId = await saveFact(world, 'email', 'me@work.example', 1)
  await saveFact(world, 'name', 'Ada')
  expect(await status()).toEqual({ unsaved: { ...NOTHING, facts: 2, personas: 1 }, remind: true })
  await world.command('dismissReminder')
  expect(await status()).toMatchObject({ unsaved: { facts: 2 }, remind: false })

  await eraseAndRestore(world, await backUp(world))
  expect(await status()).toMatchObject({ unsaved: NOTHING, remind: false })
  await world.command('editFact', { persona: 1, factId, value: 'boss@work.example' })
  expect(await status()).toMatchObject({ unsaved: { ...NOTHING, facts: 1 }, remind: true })
})
