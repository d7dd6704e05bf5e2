import { Script, Transaction } from '@bsv/sdk'
import { expect, test } from 'vitest'
import { ANYONE_CAN_SPEND, INVALID, payment, shop } from '../support/samples'
import { startWorld } from '../support/world'
import { incomingPayment, insertion, NOW, refused, withApp } from './support'

test('receiving a payment needs only the connection, sends it, and counts it once', async () => {
  const world = await startWorld({ funded: false })
  const { user, chain } = world
  const { wallet } = await world.open()
  const { transaction, args } = await incomingPayment(chain, 5000)
  expect(await refused(user, wallet.internalizeAction(args))).toEqual([])
  expect(chain.status(transaction.id('hex'))).toBe('unknown')
  expect(await user.allowing(wallet.internalizeAction(args))).toEqual({ accepted: true })
  expect(chain.status(transaction.id('hex'))).not.toBe('unknown')
  await wallet.internalizeAction(args)
  expect(await user.balance()).toBe(5000)
})

test('a payment that the network refuses, or that is for another key, is not counted', async () => {
  const { wallet, user, chain } = await withApp()
  const { transaction, args } = await incomingPayment(chain, 5000)
  const [output] = args.outputs
  const paymentRemittance = { ...output.paymentRemittance, senderIdentityKey: shop.publicKey }
  const forAnother = { ...args, outputs: [{ ...output, paymentRemittance }] }
  await expect(wallet.internalizeAction(forAnother)).rejects.toMatchObject(INVALID)
  const inputs = [{ ...transaction.inputs[0], unlockingScript: new Script() }]
  const unsigned = new Transaction(1, inputs, transaction.outputs)
  await expect(wallet.internalizeAction({ ...args, tx: unsigned.toAtomicBEEF() })).rejects.toThrow(
    'refuses',
  )
  expect(await user.balance()).toBe(0)
})

test('putting an output in a basket needs the basket and each label', async () => {
  const { wallet, user, chain } = await withApp()
  const { beef, vout } = await chain.faucet(ANYONE_CAN_SPEND, 7)
  const tx = Transaction.fromHexBEEF(beef).toAtomicBEEF()
  const args = { ...insertion(tx, vout, 'tickets', { tags: ['gift'] }), labels: ['shows'] }
  expect(await refused(user, wallet.internalizeAction(args))).toMatchObject([
    { kind: 'ownLabels' },
    { kind: 'basket', name: 'tickets' },
  ])
  await user.allowing(wallet.internalizeAction(args))
  const { outputs } = await wallet.listOutputs({
    basket: 'tickets',
    includeTags: true,
    includeLabels: true,
  })
  expect(outputs).toMatchObject([{ satoshis: 7, tags: ['gift'], labels: ['shows'] }])
})

test('an output of the wallet’s own action keeps the tags that it is put in a basket with', async () => {
  const { wallet } = await withApp({ amount: 1000, baskets: ['tickets'] })
  const { tx } = await wallet.createAction(payment(7, { randomizeOutputs: false, ...NOW }))
  await wallet.internalizeAction(insertion(tx, 0, 'tickets', { tags: ['gift'] }))
  expect((await wallet.listOutputs({ basket: 'tickets', tags: ['gift'] })).outputs).toMatchObject([
    { satoshis: 7 },
  ])
})

test('an aborted action that comes back through internalizeAction is taken up again', async () => {
  const { wallet, chain } = await withApp({ amount: 1000, baskets: ['tickets'] })
  const { tx, txid } = await wallet.createAction(
    payment(7, { randomizeOutputs: false, noSend: true }),
  )
  await wallet.abortAction({ reference: txid })
  await wallet.internalizeAction(insertion(tx, 0, 'tickets'))
  expect(chain.status(txid)).not.toBe('unknown')
  expect((await wallet.listOutputs({ basket: 'tickets' })).totalOutputs).toBe(1)
})
