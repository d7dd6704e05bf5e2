/** An open page costs nothing while nothing happens, and little when something does. */
import { expect, test } from 'vitest'
import { historyReader } from '../../../popup/money/history-reader'
import { payment } from '../support/samples'
import {
  connectSpender,
  entryOf,
  history,
  mine,
  refresh,
  scriptAt,
  send,
  startWallet,
} from './support'

async function changesInARound(world) {
  const before = world.changes
  await refresh(world)
  return world.changes - before
}

test('a round tells the pages nothing unless it has found something', async () => {
  const world = await startWallet()
  const { chain } = world
  await refresh(world)
  expect(await changesInARound(world)).toBe(0)

  await send(world, 1000)
  const { wallet } = await connectSpender(world)
  await wallet.createAction(payment(100, { noSend: true }))
  await refresh(world)
  await refresh(world)
  expect(await changesInARound(world)).toBe(0)

  for (const change of [
    () => chain.mine(),
    () => chain.faucet(scriptAt('receive', 1), 5000),
    () => chain.reorganise(1),
    () => (chain.faults.whatsOnChain.down = true),
    () => chain.faults.clear(),
  ]) {
    await change()
    expect(await changesInARound(world)).toBeGreaterThan(0)
  }
})

test('a change rereads the first page and the rows that can still change, however many are shown', async () => {
  const world = await startWallet()
  const { chain } = world
  await send(world, 1000)
  await mine(world)
  const { wallet } = await connectSpender(world)
  const { txid: held } = await wallet.createAction(payment(100, { noSend: true }))
  for (let paid = 0; paid < 25; paid++) await chain.faucet(scriptAt('receive', 1), 2000 + paid)
  await refresh(world)

  let read = 0
  const reader = historyReader(async (args) => {
    const page = await world.command('history', args)
    read = page.entries.length
    return page
  })
  const expectCurrent = async () =>
    expect((await reader(500)).entries).toEqual(await history(world))
  const { entries } = await reader(500)
  expect(read).toBe(28)
  expect((await reader(500)).entries.every((row, at) => row === entries[at])).toBe(true)
  expect(read).toBe(11)

  await send(world, 1000)
  await world.command('cancelAction', { reference: (await entryOf(world, held)).reference })
  await expectCurrent()
  expect(read).toBe(12)

  chain.reorganise(20, { leaveUnmined: true })
  await refresh(world)
  await expectCurrent()
})
