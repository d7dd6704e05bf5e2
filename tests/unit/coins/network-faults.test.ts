import { Transaction } from '@bsv/sdk'
import { expect, test } from 'vitest'
import { friend, payment, shop } from '../support/samples'
import { PASSWORD } from '../support/world'
import {
  broadcast,
  connectSpender,
  entryOf,
  expectToHold,
  FUNDS,
  history,
  MINUTE,
  mine,
  NOTHING,
  refresh,
  scriptAt,
  send,
  spendElsewhere,
  startWallet,
} from './support'

const DAY = 24 * 60 * MINUTE

function withoutFallback(world) {
  world.intercept = async (url, _, send) =>
    url.endsWith('/tx/raw') ? new Response('', { status: 502 }) : send()
}

test.each([
  ['down', { down: true }, 'HTTP 503'],
  ['rate-limiting', { rateLimited: Infinity }, 'HTTP 429'],
])(
  'with the services %s a payment waits, says why, and is sent after a restart',
  async (_, fault, cause) => {
    const world = await startWallet()
    const { faults } = world.chain
    for (const service of [faults.arc, faults.whatsOnChain]) Object.assign(service, fault)
    const { txid, total, status } = await send(world, 1000)
    expect(status).toBe('waiting')
    expect(await refresh(world)).toMatchObject({
      balance: FUNDS - total,
      unsent: { count: 1, satoshis: total },
      networkProblem: { detail: expect.stringContaining(cause) },
    })
    expect(await entryOf(world, txid)).toMatchObject({
      status: 'unsent',
      detail: expect.stringContaining(cause),
    })

    await world.restartBrowser()
    faults.clear()
    await world.command('unlock', { password: PASSWORD })
    await expect.poll(() => world.chain.status(txid)).toBe('known')
    expect(await mine(world)).toMatchObject({ unsent: NOTHING, networkProblem: undefined })
    expect(await entryOf(world, txid)).toMatchObject({ status: 'confirmed', reason: undefined })
    await expectToHold(world, FUNDS - total)
  },
)

test('a time-out after the network has accepted a payment neither frees its coins nor repeats it', async () => {
  const world = await startWallet()
  const { faults } = world.chain
  faults.arc.acceptThenTimeOut = 'gateway'
  faults.whatsOnChain.down = true
  const { total, status } = await send(world, 1000)
  expect([status, await world.user.balance()]).toEqual(['waiting', FUNDS - total])
  faults.whatsOnChain.down = false
  expect(await refresh(world)).toMatchObject({ unsent: NOTHING, unconfirmed: { count: 1 } })
  expect(world.chain.unspentOutputs(shop.script)).toHaveLength(1)
  faults.clear()
  await expectToHold(world, FUNDS - total)
})

test('every answer of ARC leaves a payment sent, waiting with the reason, or failed with its coins free', async () => {
  const world = await startWallet()
  const { faults } = world.chain
  withoutFallback(world)
  const statuses = (names) => names.split(' ').map((txStatus) => ({ txStatus }))
  const codes = (...all) => all.map((status) => ({ status }))
  const cause = (forced) => expect.stringContaining(forced.txStatus ?? 'ARC')

  for (const forced of [
    ...statuses('REJECTED'),
    ...codes(461, 462, 463, 464, 465, 466, 471, 472, 473, 474),
  ]) {
    faults.arc.forced = forced
    await expect(send(world, 'all')).rejects.toThrow('Nothing was paid')
    expect((await history(world))[0]).toMatchObject({ status: 'failed', detail: cause(forced) })
    expect(await world.user.balance()).toBe(FUNDS)
  }

  faults.arc.forced = { status: 500 }
  const { txid, total } = await send(world, 1000)
  const undecided = statuses(
    'UNKNOWN QUEUED RECEIVED STORED ANNOUNCED_TO_NETWORK REQUESTED_BY_NETWORK SENT_TO_NETWORK ' +
      'MINED_IN_STALE_BLOCK SEEN_IN_ORPHAN_MEMPOOL DOUBLE_SPEND_ATTEMPTED NOT_INVENTED_YET',
  )
  for (const forced of [...undecided, ...codes(400, 401, 409, 460, 467, 468, 469, 475)]) {
    faults.arc.forced = forced
    expect(await refresh(world)).toMatchObject({ balance: FUNDS - total, unsent: { count: 1 } })
    expect(await entryOf(world, txid)).toMatchObject({ status: 'unsent', detail: cause(forced) })
  }

  let spent = total
  for (const forced of statuses('ACCEPTED_BY_NETWORK SEEN_ON_NETWORK MINED REJECTED')) {
    faults.arc.forced = { ...forced, accept: true }
    const sent = await send(world, 1000)
    spent += sent.total
    expect(await entryOf(world, sent.txid)).toMatchObject({ status: 'unconfirmed' })
  }
  faults.clear()
  await expectToHold(world, FUNDS - spent)
})

test('a double spend waits while either may win, then fails, and the winner’s change is found', async () => {
  const world = await startWallet()
  const { chain } = world
  await broadcast(
    chain,
    await spendElsewhere(chain, [friend.script, 300_000], [scriptAt('change', 0), 699_000]),
  )
  const { txid, status } = await send(world, 1000)
  const child = await send(world, 2000)
  expect(status).toBe('waiting')
  expect((await entryOf(world, txid)).detail).toContain('DOUBLE_SPEND_ATTEMPTED')

  expect(await mine(world)).toMatchObject({ unsent: NOTHING, scan: undefined })
  for (const failed of [txid, child.txid])
    expect((await entryOf(world, failed)).status).toBe('failed')
  await expectToHold(world, 699_000)
})

test('a new scan writes off coins that were spent elsewhere, also under a held action, and takes back those that were not', async () => {
  const world = await startWallet()
  const { chain } = world
  const { wallet } = await connectSpender(world)
  for (const options of [{ signAndProcess: false }, { noSend: true }]) {
    await wallet.createAction(payment(100, options))
    const rival = await broadcast(chain, await spendElsewhere(chain, [friend.script, 999_000]))
    await world.command('rescan')
    expect(await refresh(world)).toMatchObject({ balance: 0, held: NOTHING })
    chain.reorganise(0, { drop: [rival] })
    await world.command('rescan')
    expect((await refresh(world)).balance).toBe(FUNDS)
  }
})

test('a failed payment is asked about ever more rarely, and no more once a proved one has its coins', async () => {
  const world = await startWallet()
  const { wallet } = await connectSpender(world)
  const { txid } = await wallet.createAction(payment(100, { noSend: true }))
  await wallet.abortAction({ reference: txid })
  const isAskedAfter = async (milliseconds) => {
    let asked = false
    await refresh(world)
    world.intercept = (url, init, send) => {
      asked ||= url.endsWith('/txs/status') && init.body.includes(txid)
      return send()
    }
    await world.travel(milliseconds)
    await refresh(world)
    return asked
  }
  expect(await isAskedAfter(MINUTE)).toBe(true)
  expect(await isAskedAfter(DAY)).toBe(true)
  await world.stopWorker()
  expect(await isAskedAfter(60 * MINUTE)).toBe(false)
  await send(world, 1000)
  await mine(world)
  expect(await isAskedAfter(DAY)).toBe(true)
  expect(await isAskedAfter(30 * DAY)).toBe(false)
})

test('an aborted payment that is sent long after is noticed as soon as another runs into it', async () => {
  const world = await startWallet()
  const { wallet } = await connectSpender(world)
  const { txid, tx } = await wallet.createAction(payment(100, { noSend: true }))
  const { balance } = await world.command('home')
  await wallet.abortAction({ reference: txid })
  await world.travel(30 * DAY)
  await refresh(world)
  await broadcast(world.chain, Transaction.fromAtomicBEEF(tx))
  world.chain.mine()
  await expect(send(world, 1000)).rejects.toThrow('Nothing was paid')
  await refresh(world)
  expect((await entryOf(world, txid)).status).toBe('confirmed')
  await expectToHold(world, balance)
})

test('each network has its own coins, addresses and history', async () => {
  const world = await startWallet()
  const { address } = world.chain
  const local = await world.command('receive')
  const services = { arc: { address }, whatsOnChain: { address: `${address}/v1/bsv/test` } }
  for (const [name, start] of [
    ['testnet', /^[mn]/],
    ['mainnet', /^1/],
  ]) {
    await world.command('setNetwork', { network: { name, ...services } })
    expect(await refresh(world)).toMatchObject({ balance: 0, incoming: NOTHING, scan: undefined })
    expect(await history(world)).toEqual([])
    expect((await world.command('receive')).address).toMatch(start)
  }
  await world.command('setNetwork', { network: { name: 'local', address } })
  expect(await world.command('receive')).toEqual(local)
  await expectToHold(world, FUNDS)
})
