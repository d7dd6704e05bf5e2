import { Beef, P2PKH, Transaction } from '@bsv/sdk'
import { expect, test } from 'vitest'
import { DENIED, feeOf, friend, INVALID, payment, shop, token } from '../support/samples'
import {
  connect,
  EMPTY_SCRIPT,
  FUNDS,
  foreignInput,
  input,
  NOW,
  QUIETLY,
  refused,
  spent,
  withApp,
} from './support'

const UNSIGNED = { signAndProcess: false }

test('all that a createAction lacks goes into one prompt, and then it is paid on the chain', async () => {
  const { wallet, user, chain } = await withApp({}, { funded: true })
  const outputs = [...payment(700).outputs, ...token('tickets').outputs]
  const args = { ...payment(0, NOW), outputs, labels: ['shows'] }
  expect(await refused(user, wallet.createAction(args))).toMatchObject([
    { kind: 'payment' },
    { kind: 'ownLabels' },
    { kind: 'basket', name: 'tickets' },
  ])
  expect(chain.unspentOutputs(shop.script)).toEqual([])
  const { txid, tx } = await user.allowing(wallet.createAction(args))
  expect(chain.unspentOutputs(shop.script)).toMatchObject([{ txid, satoshis: 700 }])
  expect(await user.balance()).toBe(FUNDS - 701 - feeOf(tx))
})

test('an input that the wallet holds needs its basket, and one of its own coins is refused', async () => {
  const { wallet, world, user } = await withApp({ amount: 1000, baskets: ['tickets'] })
  const { txid, tx } = await wallet.createAction({
    ...token('tickets'),
    options: { randomizeOutputs: false },
  })
  const other = (await connect(world, { amount: 1000 })).wallet
  const spend = (vout) => ({
    description: 'Take it',
    inputBEEF: tx,
    inputs: [input(`${txid}.${vout}`)],
  })
  expect(await refused(user, other.createAction(spend(0)))).toEqual([
    { kind: 'basket', name: 'tickets' },
  ])
  await expect(other.createAction(spend(1))).rejects.toMatchObject(DENIED)
  await user.allowing(other.createAction({ ...spend(0), inputBEEF: undefined }))
  expect((await wallet.listOutputs({ basket: 'tickets' })).totalOutputs).toBe(0)
})

test('the app signs its own input in a second step, and may try again after a bad script', async () => {
  const { wallet, chain, user, page } = await withApp({ amount: 1000 })
  const brought = await foreignInput(chain, 5000, {
    script: friend.script,
    unlockingScriptLength: 108,
  })
  const { reference, tx } = (await wallet.createAction(payment(5500, {}, brought)))
    .signableTransaction
  const sign = async (key) => {
    const script = await new P2PKH().unlock(key).sign(Transaction.fromAtomicBEEF(tx), 0)
    return wallet.signAction({
      reference,
      spends: { 0: { unlockingScript: script.toHex() } },
      options: NOW,
    })
  }
  await expect(wallet.signAction({ reference, spends: {} })).rejects.toMatchObject(INVALID)
  await expect(sign(shop.key)).rejects.toMatchObject(INVALID)
  const signed = await sign(friend.key)
  expect(chain.unspentOutputs(shop.script)).toMatchObject([{ txid: signed.txid, satoshis: 5500 }])
  expect(await spent(user, page)).toBe(500 + feeOf(signed.tx))
  await expect(sign(friend.key)).rejects.toMatchObject(INVALID)
})

test('only the connection that made an action can sign, abort, send or build on it', async () => {
  const { wallet, world, page, chain } = await withApp({ amount: 1000 })
  const held = await wallet.createAction(payment(100, { noSend: true }))
  await world.command('getTestCoins')
  const { reference } = (await wallet.createAction(payment(100, UNSIGNED))).signableTransaction
  const framed = world.openAgain(page, 'https://outer.example').wallet
  await world.user.allowing(framed.waitForAuthentication({}))
  for (const other of [(await connect(world, { amount: 1000 })).wallet, framed]) {
    for (const [method, args] of [
      ['signAction', { reference }],
      ['abortAction', { reference }],
      ['abortAction', { reference: held.txid }],
      ['createAction', { description: 'Send it', options: { sendWith: [held.txid] } }],
      ['createAction', payment(1, { noSend: true, noSendChange: held.noSendChange })],
    ]) {
      const message = expect.stringContaining('no action')
      await expect(other[method]({ ...args, ...QUIETLY })).rejects.toMatchObject({
        ...DENIED,
        message,
      })
    }
  }
  expect(chain.status(held.txid)).toBe('unknown')
  expect(await wallet.abortAction({ reference })).toEqual({ aborted: true })
})

test('noSend payments chain through noSendChange, and sendWith sends them together', async () => {
  const { wallet, chain, user } = await withApp({ amount: 5000 })
  const first = await wallet.createAction(payment(100, { noSend: true }))
  const second = await wallet.createAction(
    payment(200, { noSend: true, noSendChange: first.noSendChange }),
  )
  const sendWith = [first.txid, second.txid]
  expect(sendWith.map((txid) => chain.status(txid))).toEqual(['unknown', 'unknown'])
  const sent = await wallet.createAction({
    description: 'Send both',
    options: { sendWith, ...NOW },
  })
  expect(sent.sendWithResults).toEqual(sendWith.map((txid) => ({ txid, status: 'unproven' })))
  expect(chain.unspentOutputs(shop.script).map(({ satoshis }) => satoshis)).toEqual([100, 200])
  expect(await user.balance()).toBe(FUNDS - 300 - feeOf(first.tx) - feeOf(second.tx))
})

test('returnTXIDOnly leaves the transaction out, and knownTxids its known ancestors', async () => {
  const { wallet, chain } = await withApp({ amount: 5000 }, { autoMine: false })
  const first = await wallet.createAction(payment(100, { returnTXIDOnly: true, ...NOW }))
  expect([first.tx, chain.status(first.txid)]).toEqual([undefined, 'known'])
  const second = await wallet.createAction(payment(100, { knownTxids: [first.txid], ...NOW }))
  const beef = Beef.fromBinary(second.tx)
  expect(beef.findTxid(first.txid).isTxidOnly).toBe(true)
  expect(beef.findTxid(second.txid).tx.toHex()).toBe(chain.transaction(second.txid).toHex())
})

test('a long chain of unmined actions can be extended, and is proved once it is mined', async () => {
  const { wallet, chain, world } = await withApp(
    { amount: 5000, baskets: ['tickets'] },
    { autoMine: false },
  )
  const options = { randomizeOutputs: false, ...NOW }
  let last = await wallet.createAction({ ...token('tickets'), options })
  for (let depth = 1; depth < 14; depth++) {
    last = await wallet.createAction({
      ...token('tickets'),
      inputs: [input(`${last.txid}.0`)],
      options,
    })
  }
  expect(Beef.fromBinary(last.tx).isValid()).toBe(true)
  chain.mine()
  await world.alarm('upkeep')
  const { actions } = await wallet.listActions({ limit: 100 })
  expect(actions.map(({ status }) => status)).toEqual(Array(14).fill('completed'))
})

test('a transaction that is not final is refused, and costs nothing', async () => {
  const { wallet, chain, user, page } = await withApp({ amount: 1000 })
  const brought = await foreignInput(chain, 10, { unlockingScriptLength: 0, sequenceNumber: 0 })
  const created = await wallet.createAction(payment(100, {}, { ...brought, lockTime: 400_000_000 }))
  const signing = wallet.signAction({ ...created.signableTransaction, spends: EMPTY_SCRIPT })
  await expect(signing).rejects.toThrow('not final')
  expect([await spent(user, page), await user.balance()]).toEqual([0, FUNDS])
})
