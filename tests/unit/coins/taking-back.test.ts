/** What keeps the user's coins from them is named, so that the user can decide. */
import { expect, test } from 'vitest'
import { collect, handOver } from '../../../src/store/handover'
import { backUp, restore } from '../recovery/support'
import { payment } from '../support/samples'
import { PASSWORD } from '../support/world'
import {
  connectSpender,
  entryOf,
  expectToHold,
  FUNDS,
  NOTHING,
  refresh,
  restore as restorePhrase,
  send,
  startWallet,
} from './support'

async function takeBack(world, { references }) {
  for (const reference of references) await world.command('cancelAction', { reference })
}

test('an unsigned action that holds the only coin is named with its app, and can be taken back', async () => {
  const world = await startWallet()
  const { wallet, app } = await connectSpender(world)
  await wallet.createAction(payment(3000, { signAndProcess: false }))
  await expect(send(world, 1000)).rejects.toThrow('You can spend 0 satoshis')
  const holds = await world.command('holds')
  const pays = FUNDS - (await world.user.balance())
  expect(holds).toMatchObject([{ app: app.origin, isSigned: false, holds: FUNDS, pays }])
  await takeBack(world, holds[0])
  expect(await world.command('holds')).toEqual([])
  await expectToHold(world, FUNDS)
})

test('a chain of held payments counts its coins once', async () => {
  const world = await startWallet()
  const { wallet } = await connectSpender(world)
  const { noSendChange } = await wallet.createAction(payment(1000, { noSend: true }))
  await wallet.createAction(payment(2000, { noSend: true, noSendChange }))
  const holds = await world.command('holds')
  expect(holds).toMatchObject([{ isSigned: true, holds: FUNDS, references: { length: 2 } }])
  await takeBack(world, holds[0])
  await expectToHold(world, FUNDS)
})

test('a restored payment waits for the user on Home and in History, and is no app’s hold', async () => {
  const lost = await startWallet()
  const { faults } = lost.chain
  faults.arc.down = faults.whatsOnChain.down = true
  const { txid, total } = await send(lost, 400_000)
  const file = await backUp(lost)
  const world = lost.replace()
  faults.clear()
  await restore(world, file)
  const waiting = { txid, status: 'restored', satoshis: -total }
  expect(await refresh(world)).toMatchObject({ restored: [waiting], held: NOTHING })
  expect(await entryOf(world, txid)).toMatchObject(waiting)
  expect(await world.command('holds')).toEqual([])

  await world.command('sendRestored', { txid })
  expect(world.chain.status(txid)).toBe('known')
  expect(await refresh(world)).toMatchObject({ restored: [], unconfirmed: { count: 1 } })
})

test('so do the unsent and the held payments of an imported file', async () => {
  const first = await startWallet()
  await first.command('getTestCoins')
  const { faults } = first.chain
  const held = await (await connectSpender(first)).wallet.createAction(
    payment(700, { noSend: true }),
  )
  faults.arc.down = faults.whatsOnChain.down = true
  const unsent = await send(first, 400_000)
  const file = await collect((await first.command('exportAccount', { password: PASSWORD })).ticket)
  await first.command('lock')
  faults.clear()

  const world = await restorePhrase(first)
  await world.command('importAccount', { ticket: await handOver(file), password: PASSWORD })
  const home = await refresh(world)
  expect(world.chain.status(unsent.txid)).toBe('unknown')
  expect(home).toMatchObject({
    restored: [{ txid: held.txid }, { txid: unsent.txid }],
    held: NOTHING,
  })
  await takeBack(world, { references: home.restored.map(({ reference }) => reference) })
  await expectToHold(world, 2 * FUNDS)
})
