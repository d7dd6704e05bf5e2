import { expect, test } from 'vitest'
import { atEveryStep } from '../robustness/stops'
import { payment, shop } from '../support/samples'
import {
  connectSpender,
  entryOf,
  expectToHold,
  FUNDS,
  history,
  mine,
  NOTHING,
  NOW,
  payer,
  refresh,
  review,
  SHOP,
  scriptAt,
  send,
  startWallet,
} from './support'

test('a link is paid as reviewed, and history follows it into a block', async () => {
  const world = await startWallet()
  const link = ` bitcoin:${SHOP}?amount=0.00012&label=Corner%20shop `
  await expect(review(world, 5, link)).rejects.toThrow('The link asks for 12,000 satoshis')
  const reviewed = await review(world, '', link)
  expect(reviewed).toMatchObject({ address: SHOP, satoshis: 12_000, note: 'Corner shop' })
  expect(await world.command('home')).toMatchObject({ balance: FUNDS, held: NOTHING })

  const { txid } = await world.command('sendPayment', reviewed)
  const { total, fee } = reviewed
  expect(world.chain.unspentOutputs(shop.script)).toMatchObject([{ txid, satoshis: 12_000 }])
  expect((await world.command('home')).unconfirmed).toEqual({ count: 1, satoshis: total })
  expect(await mine(world)).toMatchObject({ balance: FUNDS - total, unconfirmed: NOTHING })
  expect(await world.command('history', { offset: 0, limit: 1 })).toMatchObject({
    entries: [
      {
        txid,
        satoshis: -total,
        fee,
        status: 'confirmed',
        description: `Sent to ${SHOP} (Corner shop)`,
      },
    ],
    more: true,
  })
})

test('the same review pays once, also when it is sent twice at the same time', async () => {
  const world = await startWallet()
  const reviewed = await review(world, 1000)
  const [first, second] = await Promise.all(
    [1, 2].map(() => world.command('sendPayment', reviewed)),
  )
  await world.stopWorker()
  expect([second, await world.command('sendPayment', reviewed)]).toEqual([first, first])
  await expectToHold(world, FUNDS - reviewed.total)
})

test('when the coins have changed since the review, nothing is sent that the user did not see', async () => {
  const world = await startWallet()
  const all = await review(world, 'all')
  const most = await review(world, 900_000)
  await send(world, 1000)
  for (const reviewed of [all, { ...most, total: most.satoshis + 1 }]) {
    await expect(world.command('sendPayment', reviewed)).rejects.toThrow('Review it again')
  }
  await send(world, 500_000)
  await expect(world.command('sendPayment', most)).rejects.toThrow('does not cover this amount')
  expect(world.chain.unspentOutputs(shop.script)).toHaveLength(2)
  expect((await world.command('home')).held).toEqual(NOTHING)
})

test('wherever the worker stops, a payment is made once', async () => {
  const world = await startWallet()
  // It splits the test coins, so that each later payment has the same steps.
  let spent = (await send(world, 1000)).total
  await atEveryStep(world, async (cutShort, step) => {
    const reviewed = await review(world, 1000)
    expect(await cutShort(() => world.command('sendPayment', reviewed))).toMatchObject({
      status: 'sent',
    })
    spent += reviewed.total
    expect(world.chain.unspentOutputs(shop.script)).toHaveLength(step + 2)
    expect(await world.command('home')).toMatchObject({ balance: FUNDS - spent, held: NOTHING })
  })
  await expectToHold(world, FUNDS - spent)
})

test('an amount just below a coin’s value is paid with one more coin', async () => {
  const world = await startWallet({ funded: false })
  await (await payer(world.chain)).pay(
    ...Array.from({ length: 9 }, () => [scriptAt('receive', 0), 5000]),
  )
  await mine(world)
  const { total } = await send(world, 4960)
  expect(await history(world)).toHaveLength(2)
  await expectToHold(world, 45_000 - total)
})

test('a refusal for lack of coins says what can be spent, and what an app holds', async () => {
  const world = await startWallet({ funded: false })
  await expect(review(world, 'all')).rejects.toThrow('You can spend 0 satoshis')
  await world.chain.faucet(scriptAt('receive', 0), 1000)
  await refresh(world)
  await expect(review(world, 1000)).rejects.toThrow('You can spend 1,000 satoshis')
  await expect(review(world, 900)).rejects.toThrow('too little change')

  const page = await connectSpender(world)
  const { txid } = await page.wallet.createAction(payment(100, { noSend: true }))
  await expect(review(world, 100)).rejects.toThrow('wait for an app')
  const { balance, held } = await world.command('home')
  expect(held).toEqual({ count: 1, satoshis: balance })
  const entry = await entryOf(world, txid)
  expect(entry).toMatchObject({ status: 'held', app: page.origin })
  await world.command('cancelAction', { reference: entry.reference })
  expect(await entryOf(world, txid)).toMatchObject({
    status: 'failed',
    reason: 'You cancelled it.',
  })
  await expectToHold(world, 1000)
})

test('a payment that is made again as the very transaction that failed is counted once', async () => {
  const world = await startWallet({ funded: false })
  await world.chain.faucet(scriptAt('receive', 0), 1500)
  await refresh(world)
  const { wallet } = await connectSpender(world)
  const inOrder = { randomizeOutputs: false }
  const { txid } = await wallet.createAction(payment(1000, { ...inOrder, noSend: true }))
  await wallet.abortAction({ reference: txid })
  expect(await wallet.createAction(payment(1000, { ...inOrder, ...NOW }))).toMatchObject({ txid })

  const { balance } = await mine(world)
  world.chain.faults.arc.forced = { txStatus: 'REJECTED' }
  await expect(send(world, 'all')).rejects.toThrow('Nothing was paid')
  world.chain.faults.clear()
  await expectToHold(world, balance)
  expect((await mine(world)).balance).toBe(0)
  expect((await history(world)).map(({ status }) => status)).toEqual(Array(3).fill('confirmed'))
})
