import { Script, Transaction } from '@bsv/sdk'
import { expect, onTestFinished, test, vi } from 'vitest'
import { broadcast, FUNDS, foreignInput, NOW, spent, withApp } from '../methods/support'
import { feeOf, friend, payment, shop } from '../support/samples'

const REVIEW = 'WERR_REVIEW_ACTIONS'

test('a payment that the network rejects frees its coins, but not its allowance', async () => {
  const { wallet, user, chain, page } = await withApp({ amount: 3000 })
  chain.faults.arc.forced = { txStatus: 'REJECTED', extraInfo: 'Not today' }
  const error = await wallet.createAction(payment(500, NOW)).catch((thrown) => thrown)
  const { txid } = error
  expect(error).toMatchObject({
    code: REVIEW,
    message: expect.stringContaining('Not today'),
    reviewActionResults: [{ txid, status: 'invalidTx' }],
    sendWithResults: [{ txid, status: 'failed' }],
  })
  expect([await user.balance(), await spent(user, page)]).toEqual([FUNDS, 500 + feeOf(error.tx)])
  chain.faults.clear()
  await wallet.createAction(payment(600, NOW))
  expect(chain.unspentOutputs(shop.script)).toMatchObject([{ satoshis: 600 }])
})

test('a rejected payment takes those built on it along, and frees the coins of all', async () => {
  const { wallet, user, chain } = await withApp({ amount: 3000 })
  const first = await wallet.createAction(payment(100, { noSend: true }))
  await wallet.createAction(payment(200, { noSend: true, noSendChange: first.noSendChange }))
  chain.faults.arc.forced = { txStatus: 'REJECTED' }
  await wallet.createAction({ description: 'Send it', options: { sendWith: [first.txid] } })
  await expect.poll(() => user.balance()).toBe(FUNDS)
  expect((await wallet.listActions({})).actions).toEqual([])
})

test('a payment whose options inherit noSend is not sent', async () => {
  const { wallet, chain } = await withApp({ amount: 3000 })
  const options = Object.assign(Object.create({ noSend: true }), NOW)
  const { txid } = await wallet.createAction(payment(500, options))
  expect(chain.status(txid)).toBe('unknown')
  expect((await wallet.listActions({})).actions).toMatchObject([{ txid, status: 'nosend' }])
})

test('a double spend of the app’s input is reported as one, and the wallet’s coins are freed', async () => {
  const { wallet, user, chain } = await withApp({ amount: 3000 }, { autoMine: false })
  const brought = await foreignInput(chain, 100)
  const rival = new Transaction()
  rival.addInput({
    sourceTransaction: Transaction.fromBEEF(brought.inputBEEF),
    sourceOutputIndex: Number(brought.inputs[0].outpoint.slice(65)),
    unlockingScript: new Script(),
  })
  rival.addOutput({ lockingScript: Script.fromHex(friend.script), satoshis: 50 })
  await broadcast(chain, rival)
  chain.mine()
  await expect(wallet.createAction(payment(500, NOW, brought))).rejects.toMatchObject({
    code: REVIEW,
    reviewActionResults: [{ status: 'doubleSpend', competingTxs: [rival.id('hex')] }],
  })
  expect(await user.balance()).toBe(FUNDS)
})

test('a payment that the network does not answer is kept, and sent when it does', async () => {
  const { wallet, user, chain, world } = await withApp({ amount: 3000 })
  chain.faults.arc.down = chain.faults.whatsOnChain.down = true
  const error = await wallet.createAction(payment(500, NOW)).catch((thrown) => thrown)
  expect(error).toMatchObject({ code: REVIEW, reviewActionResults: [{ status: 'serviceError' }] })
  expect(await user.balance()).toBe(FUNDS - 500 - feeOf(error.tx))
  chain.faults.clear()
  await world.alarm('upkeep')
  expect(chain.unspentOutputs(shop.script)).toMatchObject([{ txid: error.txid }])
})

test('a payment that is stuck does not hold up the next one', async () => {
  const { wallet, world, chain } = await withApp({ amount: 2 * FUNDS })
  await world.command('getTestCoins')
  const working = fetch
  const stuck = vi
    .spyOn(globalThis, 'fetch')
    .mockImplementation(async (url, init) =>
      init?.body?.includes?.(friend.script)
        ? new Response('', { status: 504 })
        : working(url, init),
    )
  onTestFinished(() => stuck.mockRestore())
  const outputs = [{ ...payment(500_000).outputs[0], lockingScript: friend.script }]
  await expect(wallet.createAction(payment(0, NOW, { outputs }))).rejects.toMatchObject({
    code: REVIEW,
  })
  const { txid } = await wallet.createAction(payment(600_000, NOW))
  expect(chain.unspentOutputs(shop.script)).toMatchObject([{ txid }])
})
