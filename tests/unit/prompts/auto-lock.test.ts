import { expect, test } from 'vitest'
import { PASSWORD, startWorld } from '../support/world'

const MINUTE = 60_000

async function statusAfter(world, minutes) {
  world.clockOffset += minutes * MINUTE
  return (await world.command('state')).status
}

test('app calls, alarms and worker restarts do not put off the auto-lock', async () => {
  const world = await startWorld({ funded: false })
  const { wallet } = await world.connect({ protocolPermissions: [{ protocolID: [1, 'notes'] }] })
  expect(await statusAfter(world, 10)).toBe('unlocked')
  await world.stopWorker()
  await wallet.getPublicKey({ protocolID: [1, 'notes'], keyID: '1' })
  await world.alarm('upkeep')
  expect(await statusAfter(world, 6)).toBe('locked')
})

test('the auto-lock counts from the last action of the user, also after a restart', async () => {
  const world = await startWorld({ funded: false })
  world.clockOffset += 10 * MINUTE
  await world.command('touch')
  await world.stopWorker()
  expect(await statusAfter(world, 10)).toBe('unlocked')
  expect(await statusAfter(world, 6)).toBe('locked')
})

test('the alarm takes the key out of session storage with nobody calling', async () => {
  const world = await startWorld({ funded: false })
  expect(world.session.has('unlocked')).toBe(true)
  world.clockOffset += world.alarms.get('auto-lock') - world.now() + MINUTE
  await world.alarm('auto-lock')
  expect(world.session.has('unlocked')).toBe(false)
})

test('when the alarm is late, an action does not revive the wallet, but the password does', async () => {
  const world = await startWorld({ funded: false })
  world.clockOffset += 20 * MINUTE
  await world.command('unlock', { password: PASSWORD })
  expect(await statusAfter(world, 0)).toBe('unlocked')
  world.clockOffset += 20 * MINUTE
  await world.command('touch')
  expect(await statusAfter(world, 0)).toBe('locked')
})

test('a shorter time counts from the moment it is chosen', async () => {
  const world = await startWorld({ funded: false })
  world.clockOffset += 10 * MINUTE
  await world.command('setAutoLock', { minutes: 5 })
  expect(await statusAfter(world, 3)).toBe('unlocked')
  expect(await statusAfter(world, 3)).toBe('locked')
})

test('the wallet locks when the clock goes back, but not for a small correction', async () => {
  const world = await startWorld({ funded: false })
  expect(await statusAfter(world, -0.5)).toBe('unlocked')
  expect(await statusAfter(world, -60)).toBe('locked')
  expect(world.session.has('unlocked')).toBe(false)
  await world.command('unlock', { password: PASSWORD })
  expect(await statusAfter(world, 1)).toBe('unlocked')
})

test('going back by less than the time since the last action locks too, also after a restart', async () => {
  const world = await startWorld({ funded: false })
  expect(await statusAfter(world, 10)).toBe('unlocked')
  await world.stopWorker()
  expect(await statusAfter(world, -5)).toBe('locked')
})

test('small corrections add up', async () => {
  const world = await startWorld({ funded: false })
  expect(await statusAfter(world, -0.75)).toBe('unlocked')
  expect(await statusAfter(world, -0.75)).toBe('locked')
})
