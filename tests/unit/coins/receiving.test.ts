import { expect, test } from 'vitest'
import { fetchProved } from '../../../src/coins/add-coins'
import { LOOKAHEAD } from '../../../src/coins/keychain'
import { connectChain } from '../../../src/network/connect'
import { scriptHashOf } from '../../../src/network/script-hash'
import { incomingPayment } from '../robustness/books'
import { friend, payment } from '../support/samples'
import {
  connectSpender,
  entryOf,
  expectToHold,
  FUNDS,
  freshScript,
  history,
  MINUTE,
  mine,
  NOTHING,
  NOW,
  payer,
  refresh,
  restore,
  scriptAt,
  send,
  setUp,
  startWallet,
} from './support'

const EMPTY = { funded: false }

test('a payment is incoming until its block, its address is replaced, and still works afterwards', async () => {
  const world = await startWallet(EMPTY)
  const first = await freshScript(world)
  expect(await freshScript(world)).toBe(first)
  const txid = await (await payer(world.chain)).pay([first, 5000])
  expect(await refresh(world)).toMatchObject({ balance: 0, incoming: { count: 1, satoshis: 5000 } })
  expect(await freshScript(world)).not.toBe(first)

  expect(await mine(world)).toMatchObject({ balance: 5000, incoming: NOTHING })
  expect(await history(world)).toMatchObject([
    { txid, satoshis: 5000, status: 'confirmed', description: 'Received' },
  ])
  await world.chain.faucet(first, 2000)
  await refresh(world)
  await expectToHold(world, 7000)
})

test('no address is given out that a restore would miss, however many payments never get a block', async () => {
  const lost = await startWallet(EMPTY)
  const sender = await payer(lost.chain)
  for (let count = 0; count < LOOKAHEAD.receive + 5; count++) await lost.command('nextAddress')
  expect((await lost.command('receive')).hasNext).toBe(false)
  const last = await freshScript(lost)
  expect(last).toBe(scriptAt('receive', LOOKAHEAD.receive - 1))
  const txid = await sender.pay([last, 5000])
  await refresh(lost)
  lost.chain.reorganise(0, { drop: [txid] })
  expect((await refresh(lost)).incoming).toEqual(NOTHING)
  expect(await freshScript(lost)).toBe(last)

  await lost.chain.faucet(last, 3000)
  await expectToHold(await restore(lost), 3000)
})

test('very old addresses take turns, so each is watched while a round stays short', async () => {
  const lost = await startWallet(EMPTY)
  await (await payer(lost.chain)).pay(
    ...[39, 79, 119].map((index) => [scriptAt('receive', index), 1000]),
  )
  lost.chain.mine()
  const world = await restore(lost)
  await (await payer(world.chain)).pay(
    ...[0, 50].map((index) => [scriptAt('receive', index), 1000]),
  )
  world.chain.mine()
  // Two turns of 40. A third round allows for the real clock passing a minute meanwhile.
  for (let round = 0; round < 3; round++) {
    await world.travel(MINUTE)
    await refresh(world)
  }
  await expectToHold(world, 5000)
})

test('several payments in one transaction are each counted once, at whichever write the worker stops', async () => {
  const world = await startWallet(EMPTY)
  let rounds = 0
  for (let stopped = true; stopped; ) {
    const { worker } = world
    const script = await freshScript(world)
    const sender = await payer(world.chain)
    const txid = await sender.pay(
      [script, 1000],
      [friend.script, 9],
      [scriptAt('receive', 0), 6000],
    )
    world.chain.mine()
    world.intercept = (url, _, send) => {
      if (url.endsWith(`${txid}/hex`)) worker.stopsAfter = rounds
      return send()
    }
    await world.command('refresh')
    stopped = worker.stopped
    worker.stopsAfter = Infinity
    expect(await world.command('home')).toMatchObject({
      balance: 7000 * ++rounds,
      incoming: NOTHING,
    })
  }
  expect(rounds).toBeGreaterThan(4)
  expect(await history(world)).toMatchObject(
    Array.from({ length: rounds }, () => ({ satoshis: 7000 })),
  )
  await expectToHold(world, 7000 * rounds)
})

test('a payment to oneself costs its fee and no more', async () => {
  const world = await startWallet()
  const { txid, fee } = await send(world, 5000, (await world.command('receive')).address)
  expect(await refresh(world)).toMatchObject({
    balance: FUNDS - 5000 - fee,
    incoming: { satoshis: 5000 },
  })
  await mine(world)
  expect(await entryOf(world, txid)).toMatchObject({ satoshis: -fee, fee, status: 'confirmed' })
  await expectToHold(world, FUNDS - fee)
})

test('with a wrong proof or header nothing is counted, and Home says why', async () => {
  const world = await startWallet(EMPTY)
  await world.chain.faucet(await freshScript(world), 5000)
  for (const fault of ['wrongProof', 'wrongHeader']) {
    world.chain.faults.whatsOnChain[fault] = true
    expect(await refresh(world)).toMatchObject({
      balance: 0,
      incoming: { satoshis: 5000 },
      networkProblem: { detail: expect.stringContaining('does not match') },
    })
    world.chain.faults.clear()
  }
  expect(await refresh(world)).toMatchObject({ balance: 5000, networkProblem: undefined })
})

test('amounts and scripts come from the proved transaction, whatever the service lists', async () => {
  const world = await startWallet(EMPTY)
  const script = await freshScript(world)
  const txid = await (await payer(world.chain)).pay(
    [script, 5000],
    [friend.script, 9000],
    [script, 1],
  )
  world.intercept = async (url, _, send) => {
    if (!url.endsWith('/scripts/confirmed/unspent')) return send()
    const lies = [0, 1, 2, 7].map((tx_pos) => ({ tx_hash: txid, tx_pos, value: FUNDS }))
    const pages = await (await send()).json()
    return Response.json(
      pages.map((page) =>
        page.script === scriptHashOf(script) ? { ...page, result: lies } : page,
      ),
    )
  }
  expect(await mine(world)).toMatchObject({ incoming: NOTHING, networkProblem: undefined })
  await expectToHold(world, 5000)
})

test('one-satoshi outputs are spent by no payment, no sweep and no “send all”', async () => {
  const world = await startWallet(EMPTY)
  const { chain } = world
  const { wallet } = await connectSpender(world)
  await chain.faucet(await freshScript(world), 1)
  await wallet.internalizeAction(await incomingPayment(chain, 1))
  await wallet.internalizeAction(await incomingPayment(chain, 5000))
  expect(await refresh(world)).toMatchObject({ balance: 4980, incoming: NOTHING })
  await expect(wallet.createAction(payment(4961, NOW))).rejects.toMatchObject({
    code: 'WERR_INSUFFICIENT_FUNDS',
  })
  expect((await history(world)).filter(({ satoshis }) => satoshis === 1)).toHaveLength(2)
  await expectToHold(world, 4980)
  expect(chain.unspentOutputs().filter(({ satoshis }) => satoshis === 1)).toHaveLength(2)
})

test('a flood of tiny payments keeps no real one waiting, and does not eat it in fees', async () => {
  const world = await startWallet(EMPTY)
  const script = await freshScript(world)
  await (await payer(world.chain)).pay(...Array.from({ length: 100 }, () => [script, 2]))
  await world.chain.faucet(script, 1200)
  expect(await refresh(world)).toMatchObject({
    balance: 1280,
    incoming: { count: 60, satoshis: 120 },
  })
  expect(await send(world, 'all')).toMatchObject({ satoshis: 1180, fee: 20, status: 'sent' })
  await expect(send(world, 'all')).rejects.toThrow('too small to pay their own fee')
})

test('one payment that cannot be proved holds up neither the search, other payments nor a sweep', async () => {
  const lost = await startWallet({ setUp: false })
  const bad = await lost.chain.faucet(scriptAt('receive', 0), 9000)
  await lost.chain.faucet(scriptAt('receive', 1), 3000)
  await lost.chain.faucet(scriptAt('change', 0), 2000)
  const world = lost.replace()
  world.intercept = async (url, _, send) =>
    url.includes(bad.txid) ? new Response('', { status: 500 }) : send()
  await setUp(world)
  const { wallet } = await world.connect({})
  await wallet.internalizeAction(await incomingPayment(world.chain, 1020))
  expect(await refresh(world)).toMatchObject({
    balance: 6000,
    scan: undefined,
    incoming: { count: 1, satoshis: 9000 },
    networkProblem: { detail: expect.stringContaining('HTTP 500') },
  })
  world.intercept = (_url, _init, send) => send()
  expect((await refresh(world)).balance).toBe(15_000)
})

test('a miner’s reward is not taken until it can be spent', async () => {
  const { chain } = await startWallet({ setUp: false })
  const height = chain.mine()
  const reward = chain.unspentOutputs().at(-1)
  const network = connectChain({ name: 'local', address: chain.address }, fetch)
  expect(await fetchProved(reward.txid, network)).toBeUndefined()
  chain.mine(100)
  expect(await fetchProved(reward.txid, network)).toMatchObject({
    proof: { path: { blockHeight: height } },
  })
})
