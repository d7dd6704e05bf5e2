/** A restored wallet knows less than the chain, and must not act on what it does not know. */
import { Transaction } from '@bsv/sdk'
import { expect, test } from 'vitest'
import { connect, incomingPayment, insertion } from '../methods/support'
import { backUp, restore as openBackup } from '../recovery/support'
import { payment, shop, token } from '../support/samples'
import {
  broadcast,
  connectSpender,
  FUNDS,
  freshScript,
  mine,
  NOW,
  payer,
  refresh,
  restore,
  send,
  startWallet,
} from './support'

const UNAVAILABLE = { code: 'ERR_NETWORK_UNAVAILABLE' }

test('an app cannot keep an incoming payment out of the balance by putting it in a basket', async () => {
  const world = await startWallet({ funded: false })
  const { wallet } = await connect(world, { baskets: ['tickets'] })
  const incoming = await (await payer(world.chain)).sign([await freshScript(world), 500_000])
  await broadcast(world.chain, incoming)
  await wallet.internalizeAction(insertion(incoming.toAtomicBEEF(), 0, 'tickets'))
  expect((await mine(world)).balance).toBe(500_000)
  expect((await wallet.listOutputs({ basket: 'tickets' })).outputs).toEqual([])
})

test('nor the change that a search has found unmined', async () => {
  const lost = await startWallet()
  const { tx } = await (await connectSpender(lost)).wallet.createAction(payment(1000, NOW))
  const balance = await lost.user.balance()
  const world = await restore(lost)
  const { wallet } = await connect(world, { baskets: ['tickets'] })
  const change = Transaction.fromAtomicBEEF(tx).outputs.findIndex(
    ({ satoshis }) => satoshis > 10_000,
  )
  await wallet.internalizeAction(insertion(tx, change, 'tickets'))
  expect((await mine(world)).balance).toBe(balance)
})

test('a spent payment that an app delivers again is accepted, and not counted twice', async () => {
  const lost = await startWallet({ funded: false })
  const { args } = await incomingPayment(lost.chain, 50_000)
  await (await connect(lost)).wallet.internalizeAction(args)
  await refresh(lost)
  const { balance } = await mine(lost)
  const world = await restore(lost)
  expect(await (await connect(world)).wallet.internalizeAction(args)).toEqual({ accepted: true })
  expect(await world.user.balance()).toBe(balance)
})

test('coins and tokens from a backup are not shown, listed or spent before they are checked', async () => {
  const lost = await startWallet()
  const page = await connect(lost, { amount: 5000, baskets: ['notes'] })
  const file = await backUp(lost)
  await send(lost, 'all')
  await mine(lost)
  const world = lost.replace()
  world.chain.faults.whatsOnChain.down = true
  await openBackup(world, file)

  const { wallet } = world.openAgain(page)
  await world.user.allowing(wallet.waitForAuthentication({}))
  expect((await refresh(world)).balance).toBeUndefined()
  await expect(wallet.createAction(payment(500))).rejects.toMatchObject(UNAVAILABLE)
  await expect(wallet.listOutputs({ basket: 'notes' })).rejects.toMatchObject(UNAVAILABLE)
  await expect(send(world, 900_000)).rejects.toMatchObject(UNAVAILABLE)
  world.chain.faults.clear()
  await expect(wallet.createAction(payment(500))).rejects.toMatchObject({
    code: 'WERR_INSUFFICIENT_FUNDS',
  })
})

test('a search that cannot go on does not pass its figure off as the balance', async () => {
  const lost = await startWallet()
  lost.chain.faults.whatsOnChain.down = true
  const world = await restore(lost)
  expect(await world.command('home')).toMatchObject({ balance: 0, partial: true })
  world.chain.faults.clear()
  expect(await refresh(world)).toMatchObject({ balance: FUNDS, partial: false })
})

test('a token that the service will not answer for does not hold up a restore', async () => {
  const lost = await startWallet()
  const { wallet } = await connect(lost, { amount: 5000, baskets: ['notes'] })
  const note = token('notes', { lockingScript: '006a0568656c6c6f', satoshis: 0 })
  const { txid } = await wallet.createAction({
    ...note,
    options: { ...NOW, randomizeOutputs: false },
  })
  const { balance } = await mine(lost)
  const file = await backUp(lost)
  const world = lost.replace()
  world.intercept = (url, _init, proceed) =>
    url.includes(`${txid}/0/spent`) ? new Response('', { status: 400 }) : proceed()
  await openBackup(world, file)
  expect((await refresh(world)).balance).toBe(balance)
})

test('unmined payments that a search saw, and that were then dropped, open no gap', async () => {
  const lost = await startWallet({ funded: false })
  const { chain } = lost
  for (let round = 0; round < 2; round++) {
    const sender = await payer(chain)
    while ((await lost.command('receive')).hasNext) await lost.command('nextAddress')
    const txid = await sender.pay([await freshScript(lost), 5000])
    await lost.command('rescan')
    await refresh(lost)
    chain.mine()
    chain.reorganise(1, { drop: [txid] })
    await sender.pay([shop.script, 4000])
    await mine(lost)
  }
  await chain.faucet(await freshScript(lost), 70_000)
  expect(await (await restore(lost)).user.balance()).toBe(70_000)
})
