/** History says when each payment was mined, in that order, and adds up to the balance. */
import { expect, onTestFinished, test, vi } from 'vitest'
import { connectChain } from '../../../src/network/connect'
import { collect, handOver } from '../../../src/store/handover'
import { connect } from '../methods/support'
import { backUp, restore as openBackup } from '../recovery/support'
import { incomingPayment } from '../robustness/books'
import { friend, payment } from '../support/samples'
import { PASSWORD } from '../support/world'
import {
  broadcast,
  connectSpender,
  entryOf,
  FUNDS,
  history,
  MINUTE,
  mine,
  refresh,
  restore,
  scriptAt,
  send,
  spendElsewhere,
  startWallet,
} from './support'

const HOUR = 60 * MINUTE

/** Moves the chain's clock. The engine's rows keep the real one. */
function pass(milliseconds) {
  const now = Date.now() + milliseconds
  const clock = vi.spyOn(Date, 'now').mockReturnValue(now)
  onTestFinished(() => clock.mockRestore())
}

async function blockTime(chain, txid) {
  const network = connectChain({ name: 'local', address: chain.address }, fetch)
  const header = await network.header(chain.transaction(txid).merklePath.blockHeight)
  return Buffer.from(header).readUInt32LE(68) * 1000
}

/** Newest first. The amounts are in no order, since a search takes the largest first. */
async function payOverHours(chain, pause = HOUR) {
  const rows = []
  for (const [index, satoshis] of [2000, 9000, 3000, 7000].entries()) {
    pass(pause)
    const { txid } = await chain.faucet(scriptAt('receive', index), satoshis)
    rows.unshift({ txid, satoshis, at: await blockTime(chain, txid) })
  }
  pass(pause)
  return rows
}

async function sumOfHistory(world) {
  const counted = (await history(world)).filter(({ status }) => status !== 'failed')
  return counted.reduce((sum, { satoshis }) => sum + satoshis, 0)
}

test.each([
  ['hours apart', HOUR],
  ['within one second', 0],
])(
  'payments made %s while the wallet is locked have their blocks’ times, in order',
  async (_, pause) => {
    const world = await startWallet({ funded: false })
    await world.command('lock')
    const rows = await payOverHours(world.chain, pause)
    await world.command('unlock', { password: PASSWORD })
    await refresh(world)
    expect(await history(world)).toMatchObject(rows)
  },
)

test('so have those that a restore finds, and a backup keeps the times', async () => {
  const lost = await startWallet({ funded: false })
  await lost.command('lock')
  const rows = await payOverHours(lost.chain)
  const found = await restore(lost)
  expect(await history(found)).toMatchObject(rows)

  const file = await backUp(found)
  const world = found.replace()
  world.chain.faults.whatsOnChain.down = true
  await openBackup(world, file)
  expect(await history(world)).toMatchObject(rows)
})

test('imported payments take their places among those that the wallet has', async () => {
  const first = await startWallet()
  pass(MINUTE)
  const spent = await send(first, 'all')
  await mine(first)
  const { ticket } = await first.command('exportAccount', { password: PASSWORD })
  const file = await collect(ticket)
  await first.command('lock')
  const rows = await payOverHours(first.chain)

  const world = await restore(first)
  await world.command('importAccount', { ticket: await handOver(file), password: PASSWORD })
  await refresh(world)
  expect(await history(world)).toMatchObject([
    ...rows,
    { txid: spent.txid, at: await blockTime(world.chain, spent.txid) },
    { satoshis: FUNDS },
  ])
})

test('an old payment that an app delivers has its block’s time, and a new block gives a new one', async () => {
  const world = await startWallet({ funded: false })
  const { chain } = world
  const args = await incomingPayment(chain, 150)
  const txid = chain.transactions().at(-1).id('hex')
  pass(5 * MINUTE)
  await (await connect(world)).wallet.internalizeAction(args)
  await refresh(world)
  const { at } = await entryOf(world, txid)
  expect(at).toBe(await blockTime(chain, txid))

  chain.reorganise(1)
  await refresh(world)
  expect((await entryOf(world, txid)).at).toBe(await blockTime(chain, txid))
  expect(await blockTime(chain, txid)).toBeGreaterThan(at)
})

test('a payment without a block stands where it was made, even if miners’ clocks are ahead', async () => {
  const world = await startWallet()
  world.chain.faults.arc.forced = { txStatus: 'REJECTED' }
  await expect(send(world, 1000)).rejects.toThrow('refused')
  world.chain.faults.clear()
  await send(world, 2000)
  await mine(world)
  await send(world, 3000)

  const entries = await history(world)
  expect(entries.map(({ status }) => status)).toEqual([
    'unconfirmed',
    'confirmed',
    'failed',
    'confirmed',
  ])
  const times = entries.map(({ at }) => at)
  expect(times).toEqual(times.toSorted((one, other) => other - one))
  for (const [offset, entry] of entries.entries()) {
    expect((await world.command('history', { offset, limit: 1 })).entries).toEqual([entry])
  }
})

test('an unfinished action stays above the payment before it, when that gets its block', async () => {
  const world = await startWallet()
  const { wallet } = await connectSpender(world)
  await send(world, 1000)
  await wallet.createAction(payment(88, { signAndProcess: false }))
  await mine(world)
  expect((await history(world)).map(({ status }) => status)).toEqual([
    'unsigned',
    'confirmed',
    'confirmed',
  ])
})

test('a payment from another device is one row, with what it cost and its block’s time', async () => {
  const world = await startWallet()
  const { chain } = world
  pass(MINUTE)
  const outputs = [friend.script, 838_000]
  const txid = await broadcast(
    chain,
    await spendElsewhere(chain, outputs, [scriptAt('change', 0), 161_010]),
  )
  chain.mine()
  pass(MINUTE)
  await world.command('rescan')
  expect((await refresh(world)).balance).toBe(161_010)
  expect(await history(world)).toMatchObject([
    {
      txid,
      description: 'Spent elsewhere',
      satoshis: 161_010 - FUNDS,
      status: 'confirmed',
      at: await blockTime(chain, txid),
    },
    { satoshis: FUNDS },
  ])
})

test('the row is there while that payment is unmined, and goes if the network drops it', async () => {
  const world = await startWallet()
  const { chain } = world
  const txid = await broadcast(chain, await spendElsewhere(chain, [friend.script, 999_000]))
  await world.command('rescan')
  expect((await refresh(world)).balance).toBe(0)
  expect(await history(world)).toMatchObject([
    { txid, description: 'Spent elsewhere', satoshis: -FUNDS, status: 'unconfirmed' },
    { satoshis: FUNDS },
  ])

  chain.reorganise(0, { drop: [txid] })
  await refresh(world)
  expect((await refresh(world)).balance).toBe(FUNDS)
  expect(await history(world)).toMatchObject([{ satoshis: FUNDS }])
})

test('History also adds up when a payment is the first to find its coins spent', async () => {
  const world = await startWallet()
  const { chain } = world
  await broadcast(chain, await spendElsewhere(chain, [friend.script, 999_000]))
  chain.mine()
  await expect(send(world, 1000)).rejects.toThrow('spent its coins first')
  expect([await sumOfHistory(world), await world.user.balance()]).toEqual([0, 0])
})

test('Home names what History has and the balance leaves out, and what “Send all” leaves', async () => {
  const world = await startWallet()
  await world.chain.faucet(scriptAt('receive', 1), 1)
  await world.chain.faucet(scriptAt('receive', 2), 10)
  await refresh(world)
  await send(world, 'all')
  expect(await mine(world)).toMatchObject({
    balance: 10,
    spendable: 0,
    dust: { count: 1, satoshis: 10 },
    single: { count: 1, satoshis: 1 },
  })
  expect(await sumOfHistory(world)).toBe(11)
  expect(await history(world)).toMatchObject([
    { single: 0, dust: 0 },
    { satoshis: 10, dust: 10 },
    { satoshis: 1, single: 1 },
    { single: 0, dust: 0 },
  ])
})

test('only a wallet whose phrase was typed in may have lost its history', async () => {
  const made = await startWallet({ funded: false })
  expect((await refresh(made)).isNew).toBe(true)
  expect((await refresh(await restore(made))).isNew).toBe(false)
})
