import { expect, test } from 'vitest'
import { FUNDS, history, refresh, startWallet } from './support'

async function expectArrived(world) {
  expect((await refresh(world)).balance).toBe(FUNDS)
  expect(await history(world)).toMatchObject([{ description: 'Test coins' }])
}

test('once the faucet has paid, no fault makes asking for test coins a failure', async () => {
  const world = await startWallet({ funded: false })
  const plan = world.worker.atStep(0, 'fail', ({ what }) => what.endsWith('/proof/tsc'))
  await world.command('getTestCoins')
  expect(plan.step).toBeDefined()
  await expectArrived(world)
})

test('if the faucet’s reply is lost, the user is told that they may yet come', async () => {
  const world = await startWallet({ funded: false })
  world.worker.atStep(0, 'lose reply', ({ what }) => what.endsWith('/faucet'))
  await expect(world.command('getTestCoins')).rejects.toMatchObject({ code: 'ERR_OUTCOME_UNKNOWN' })
  await expectArrived(world)
})
