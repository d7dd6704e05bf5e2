import { Beef } from '@bsv/sdk'
import { expect, test } from 'vitest'
import { connectChain } from '../../../src/network/connect'
import { friend, payment } from '../support/samples'
import { PASSWORD } from '../support/world'
import {
  broadcast,
  connectSpender,
  expectToHold,
  FUNDS,
  history,
  mine,
  NOTHING,
  NOW,
  payer,
  refresh,
  restore,
  scriptAt,
  send,
  spendElsewhere,
  startWallet,
} from './support'

/** One block holds a payment to the wallet, and the next a payment that spends it. */
async function receiveAndSend() {
  const world = await startWallet({ funded: false })
  const sender = await payer(world.chain)
  const received = await sender.pay([scriptAt('receive', 0), 50_000])
  await mine(world)
  const { txid: sent, total } = await send(world, 1000)
  await mine(world)
  await refresh(world)
  return { world, chain: world.chain, sender, received, sent, balance: 50_000 - total }
}

async function statuses(world) {
  return (await history(world)).map(({ status }) => status)
}

/** What an app is handed must be proved by the chain as it is now. */
async function expectSoundProofs(world) {
  const { wallet } = await connectSpender(world)
  const { tx } = await wallet.createAction(payment(100, NOW))
  const network = connectChain({ name: 'local', address: world.chain.address }, fetch)
  expect(await Beef.fromBinary(tx).verify(network)).toBe(true)
}

test('transactions that are mined again while the wallet is locked get their new proofs', async () => {
  const { world, chain, balance } = await receiveAndSend()
  await world.command('lock')
  chain.reorganise(2)
  chain.mine(150)
  await world.command('unlock', { password: PASSWORD })
  expect((await refresh(world)).balance).toBe(balance)
  expect(await statuses(world)).toEqual(['confirmed', 'confirmed'])
  await expectSoundProofs(world)
})

test('transactions that are left unmined wait for a block again, and their coins stay usable', async () => {
  const { world, chain, balance } = await receiveAndSend()
  chain.reorganise(2, { leaveUnmined: true })
  expect(await refresh(world)).toMatchObject({
    balance,
    incoming: NOTHING,
    unconfirmed: { count: 1 },
  })
  expect(await statuses(world)).toEqual(['unconfirmed', 'unconfirmed'])
  await expectSoundProofs(world)
  await mine(world)
  expect(await statuses(world)).toEqual(Array(3).fill('confirmed'))
})

test('transactions that are dropped are sent again, wherever the worker stops', async () => {
  const { world, chain, received, sent, balance } = await receiveAndSend()
  chain.reorganise(2, { drop: [received] })
  for (let step = 0; chain.status(sent) === 'unknown'; step++) {
    const { worker } = world
    worker.stopsAfter = step
    await Promise.race([world.alarm('upkeep'), world.nextStop()])
    worker.stopsAfter = Infinity
    expect(await world.user.balance()).toBe(balance)
  }
  await mine(world)
  expect(await statuses(world)).toEqual(['confirmed', 'confirmed'])
  await expectToHold(world, balance)
})

test('a received payment that a rival replaces takes what was built on it along, and only the rival counts', async () => {
  const { world, chain, sender, received } = await receiveAndSend()
  chain.reorganise(2, { drop: [received] })
  await sender.pay([scriptAt('receive', 0), 20_000])
  await refresh(world)
  expect(await history(world)).toMatchObject(
    Array(2).fill({ status: 'unsent', detail: expect.stringContaining('DOUBLE_SPEND_ATTEMPTED') }),
  )
  expect(await mine(world)).toMatchObject({ incoming: NOTHING, unsent: NOTHING })
  expect(await statuses(world)).toEqual(['confirmed', 'failed', 'failed'])
  await expectToHold(world, 20_000)
})

test('a payment whose source is lost stops counting, and counts again when both return', async () => {
  const { world, chain, sender, received, sent, balance } = await receiveAndSend()
  const lost = [sender.source, received, sent].map((txid) => chain.transaction(txid))
  chain.reorganise(3, { drop: [sender.source] })
  expect(await refresh(world)).toMatchObject({ balance: 0, networkProblem: undefined })
  expect(await statuses(world)).toEqual(['failed', 'failed'])

  for (const transaction of lost) await broadcast(chain, transaction)
  expect((await refresh(world)).balance).toBe(0)
  await mine(world)
  expect(await statuses(world)).toEqual(['confirmed', 'confirmed'])
  await expectToHold(world, balance)
})

test.each([
  ['its own', async (world) => world],
  ['a restored', restore],
])(
  'when a rival from another device replaces %s payment, the rival’s change is the balance',
  async (_, reopen) => {
    const first = await startWallet()
    const { chain } = first
    const { txid } = await send(first, 1000)
    await mine(first)
    const world = await reopen(first)
    chain.reorganise(1, { drop: [txid] })
    await broadcast(
      chain,
      await spendElsewhere(chain, [friend.script, 1000], [scriptAt('change', 20), FUNDS - 2000]),
    )
    await mine(world)
    await expectToHold(world, FUNDS - 2000)
  },
)
