/** A cancelled payment is still signed. Voiding it spends one of its coins back to the wallet. */
import { Transaction } from '@bsv/sdk'
import { expect, test } from 'vitest'
import { csvFormat } from '../../../src/activity/export'
import { exported } from '../activity/support'
import { input } from '../methods/support'
import { ANYONE_CAN_SPEND, payment, shop } from '../support/samples'
import {
  broadcast,
  connectSpender,
  entryOf,
  expectToHold,
  FUNDS,
  history,
  mine,
  refresh,
  restore,
  scriptAt,
  send,
  startWallet,
} from './support'

async function cancel(world, txid) {
  await world.command('cancelAction', { reference: (await entryOf(world, txid)).reference })
  return entryOf(world, txid)
}

async function cancelledPayment(world) {
  const { wallet } = await connectSpender(world)
  const { txid, tx } = await wallet.createAction(payment(400_000, { noSend: true }))
  const { reference, voiding } = await cancel(world, txid)
  const order = { reference, fee: voiding?.fee }
  return { wallet, txid, transaction: Transaction.fromAtomicBEEF(tx), order }
}

async function voidingOf(world, txid) {
  return (await entryOf(world, txid)).voiding
}

test('voiding costs what was shown, once, and the app can then no longer send the payment', async () => {
  const world = await startWallet()
  const { txid, transaction, order } = await cancelledPayment(world)
  expect(await voidingOf(world, txid)).toEqual({ state: 'possible', fee: 20 })
  await expect(world.command('voidPayment', { ...order, fee: 19 })).rejects.toThrow(
    'nothing was paid',
  )

  await world.command('voidPayment', order)
  await world.command('voidPayment', order)
  expect(await voidingOf(world, txid)).toEqual({ state: 'under way' })
  expect((await history(world))[0]).toMatchObject({ satoshis: -20, status: 'unconfirmed' })
  const rows = (await exported(world, csvFormat(String)))
    .split('\r\n')
    .filter((row) => row.includes('"payment"'))
  expect(rows.map((row) => /,"(-?\d+)","[^"]*"$/.exec(row)[1])).toEqual(['400047', '-400047', '20'])
  await mine(world)
  expect(await voidingOf(world, txid)).toEqual({ state: 'done' })
  await expect(broadcast(world.chain, transaction)).rejects.toThrow()
  expect(world.chain.unspentOutputs(shop.script)).toEqual([])
  // The coin is on one of the phrase's keys.
  await expectToHold(await restore(world), FUNDS - 20)
})

test('if the app has sent it, the user is told that it is too late, and pays no fee', async () => {
  const world = await startWallet()
  const { txid, transaction, order } = await cancelledPayment(world)
  await broadcast(world.chain, transaction)
  await expect(world.command('voidPayment', order)).rejects.toThrow('too late')
  const entry = await entryOf(world, txid)
  expect(entry).toMatchObject({
    status: 'unconfirmed',
    reason: expect.stringContaining('too late'),
    voiding: undefined,
  })
  await expectToHold(world, FUNDS + entry.satoshis)
})

test('the same if the app sends it in the very moment of the voiding', async () => {
  const world = await startWallet()
  const { txid, transaction, order } = await cancelledPayment(world)
  world.intercept = async (url, _, proceed) => {
    if (url.endsWith('/v1/tx')) await broadcast(world.chain, transaction)
    return proceed()
  }
  await expect(world.command('voidPayment', order)).rejects.toThrow('too late')
  world.intercept = (_url, _init, proceed) => proceed()
  await mine(world)
  const entry = await entryOf(world, txid)
  expect(entry.status).toBe('confirmed')
  await expectToHold(world, FUNDS + entry.satoshis)
})

test('nothing is paid while the network cannot say whether it has the payment', async () => {
  const world = await startWallet()
  const { txid, order } = await cancelledPayment(world)
  world.chain.faults.whatsOnChain.down = true
  await expect(world.command('voidPayment', order)).rejects.toMatchObject({
    code: 'ERR_NETWORK_UNAVAILABLE',
  })
  expect(await voidingOf(world, txid)).toMatchObject({ state: 'possible' })
  expect(await world.user.balance()).toBe(FUNDS)
})

test('a voiding that the network refuses says so, and is offered again', async () => {
  const world = await startWallet()
  const { txid, order } = await cancelledPayment(world)
  world.chain.faults.arc.forced = { txStatus: 'REJECTED' }
  await expect(world.command('voidPayment', order)).rejects.toThrow('It was not voided.')
  world.chain.faults.clear()
  expect(await voidingOf(world, txid)).toMatchObject({ state: 'possible' })
  await world.command('voidPayment', order)
  await expectToHold(world, FUNDS - 20)
})

test('an ordinary payment from its coin voids it, and an unfinished one puts the offer off', async () => {
  const world = await startWallet()
  const { wallet, txid, order } = await cancelledPayment(world)
  const { signableTransaction } = await wallet.createAction(payment(5, { signAndProcess: false }))
  expect(await voidingOf(world, txid)).toEqual({ state: 'coins held' })
  await expect(world.command('voidPayment', order)).rejects.toThrow('nothing was paid')
  await wallet.abortAction({ reference: signableTransaction.reference })
  await send(world, 1000)
  await mine(world)
  expect(await voidingOf(world, txid)).toEqual({ state: 'done' })
})

test('one that spends another’s change is voided with that one', async () => {
  const world = await startWallet()
  const { wallet } = await connectSpender(world)
  const first = await wallet.createAction(payment(1000, { noSend: true }))
  const { noSendChange } = first
  const second = await wallet.createAction(payment(2000, { noSend: true, noSendChange }))
  const { reference, voiding } = await cancel(world, first.txid)
  expect(await voidingOf(world, second.txid)).toEqual({ state: 'with its parent' })
  await world.command('voidPayment', { reference, fee: voiding.fee })
  await mine(world)
  expect(await voidingOf(world, second.txid)).toEqual({ state: 'done' })
})

test('one that spends none of the wallet’s coins cannot be voided, and says so', async () => {
  const world = await startWallet()
  const { wallet } = await connectSpender(world)
  const { txid: source, vout, beef } = await world.chain.faucet(ANYONE_CAN_SPEND, 1020)
  const brought = { inputBEEF: [...Buffer.from(beef, 'hex')], inputs: [input(`${source}.${vout}`)] }
  const { txid } = await wallet.createAction(payment(1000, { noSend: true }, brought))
  const { reference, voiding } = await cancel(world, txid)
  expect(voiding).toEqual({ state: 'no coins' })
  await expect(world.command('voidPayment', { reference, fee: 100 })).rejects.toThrow('nothing was')
})

test('a coin that is too small for the fee is voided together with another', async () => {
  const world = await startWallet({ funded: false })
  const { chain } = world
  const { wallet } = await connectSpender(world)
  // With coins to spare, the engine makes a payment that has no change.
  for (let coin = 0; coin < 8; coin++) await chain.faucet(scriptAt('receive', 0), 21)
  await refresh(world)
  const outputs = [{ lockingScript: ANYONE_CAN_SPEND, satoshis: 4, outputDescription: 'A token' }]
  const made = { description: 'Make a token', outputs, options: { noSend: true } }
  const { txid } = await wallet.createAction(made)
  const { reference, voiding } = await cancel(world, txid)
  expect(voiding).toEqual({ state: 'possible', fee: 35 })
  await world.command('voidPayment', { reference, fee: 35 })
  expect(await voidingOf(world, txid)).toEqual({ state: 'under way' })
  expect(await world.user.balance()).toBeGreaterThanOrEqual(8 * 21 - 35)
})
