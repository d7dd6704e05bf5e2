import { P2PKH, PrivateKey, Transaction } from '@bsv/sdk'
import { expect, onTestFinished, test, vi } from 'vitest'
import { eventsOf } from '../activity/support'
import { broadcast, entryOf, review } from '../coins/support'
import { FUNDS, NOW, spent, withApp } from '../methods/support'
import { fromFaucet, paymentsOnChain, totalCost } from '../robustness/books'
import { heldBack, invented } from '../support/heavy'
import { directCertificate, friend, owner, payment, token } from '../support/samples'
import { PASSWORD, startWorld } from '../support/world'

const isBroadcast = ({ what }) => /\/(v1\/tx|tx\/raw)$/.test(what)
const isEngineWrite = ({ what }) => what.startsWith('keyward-engine')

/** Accepts the steps that come after the call's receipt was written, and that `counts` accepts. */
function afterCommit(counts = (_step) => true) {
  const put = vi.spyOn(IDBObjectStore.prototype, 'put').mockClear()
  onTestFinished(() => put.mockRestore())
  const isCommitted = () => put.mock.calls.some(([, key]) => key?.[0] === 'receipts')
  return (step) => step.kind === 'write' && counts(step) && isCommitted()
}

/** Makes every write to an engine fail from the commit on, until the result is called. */
function fillDisk({ worker }) {
  const counts = afterCommit(isEngineWrite)
  const plans = Array.from({ length: 50 }, (_, index) => worker.atStep(index, 'fail', counts))
  return () => plans.forEach((plan) => plan.cancel())
}

/** A BRC-29 payment to the wallet that its sender has not broadcast. */
async function unsentPayment(chain, satoshis) {
  const { tx, vout } = await fromFaucet(chain, friend.script, satoshis + 100)
  const sender = PrivateKey.fromRandom()
  const [derivationPrefix, derivationSuffix] = [btoa('prefix'), btoa('suffix')]
  const invoice = `2-3241645161d8-${derivationPrefix} ${derivationSuffix}`
  const address = owner.key.toPublicKey().deriveChild(sender, invoice).toAddress()
  const transaction = new Transaction()
  transaction.addInput({
    sourceTransaction: Transaction.fromAtomicBEEF(tx),
    sourceOutputIndex: vout,
    unlockingScriptTemplate: new P2PKH().unlock(friend.key),
  })
  transaction.addOutput({ lockingScript: new P2PKH().lock(address), satoshis })
  await transaction.sign()
  const senderIdentityKey = sender.toPublicKey().toString()
  const paymentRemittance = { derivationPrefix, derivationSuffix, senderIdentityKey }
  const outputs = [{ outputIndex: 0, protocol: 'wallet payment', paymentRemittance }]
  return {
    txid: transaction.id('hex'),
    args: { tx: transaction.toAtomicBEEF(), description: 'A refund', outputs },
  }
}

test.each([0, 1])('a payment succeeds although write %i after its commit fails', async (index) => {
  const { world, page, wallet, user, chain } = await withApp({ amount: 10_000 })
  const plan = world.worker.atStep(index, 'fail', afterCommit())
  const { txid } = await wallet.createAction(payment(3000, NOW))

  expect(plan.step).toBeDefined()
  const paid = paymentsOnChain(chain)
  expect(paid).toMatchObject([{ txid, paid: 3000 }])
  expect(await spent(user, page)).toBe(totalCost(paid))
  expect(await user.balance()).toBe(FUNDS - totalCost(paid))
})

test('a payment that cannot be finished names its txid, and is finished without the page', async () => {
  const { world, page, wallet, user, chain } = await withApp({ amount: 10_000 })
  const freeDisk = fillDisk(world)
  const error = await wallet.createAction(payment(3000)).catch((thrown) => thrown)
  expect(error).toMatchObject({ code: 'ERR_OUTCOME_UNKNOWN', txid: expect.any(String) })
  // The rest of the wallet still answers meanwhile.
  expect(await user.balance()).toBeLessThan(FUNDS)

  page.leave()
  freeDisk()
  await world.alarm('upkeep')
  expect(paymentsOnChain(chain)).toMatchObject([{ txid: error.txid, paid: 3000 }])
})

test('the user’s Send succeeds when the wallet locks during its broadcast', async () => {
  const world = await startWorld()
  const reviewed = await review(world, 3000)
  world.intercept = async (url, _, send) => {
    if (isBroadcast({ what: url })) await world.command('lock')
    return send()
  }
  const { txid } = await world.command('sendPayment', reviewed)
  expect(paymentsOnChain(world.chain)).toMatchObject([{ txid, paid: 3000 }])

  // The page sends it again after a stop, and must not hear that nothing happened.
  await expect(world.command('sendPayment', reviewed)).rejects.toMatchObject({
    code: 'ERR_OUTCOME_UNKNOWN',
  })
  await world.command('unlock', { password: PASSWORD })
  expect(await world.command('sendPayment', reviewed)).toMatchObject({ txid })
  expect(paymentsOnChain(world.chain)).toHaveLength(1)
})

test.each([0, 1])(
  'the user’s Send succeeds although write %i after its commit fails',
  async (index) => {
    const world = await startWorld()
    const reviewed = await review(world, 3000)
    const plan = world.worker.atStep(index, 'fail', afterCommit())
    const { txid, status } = await world.command('sendPayment', reviewed)
    expect([plan.step?.kind, status]).toEqual(['write', 'sent'])
    expect(paymentsOnChain(world.chain)).toMatchObject([{ txid, paid: 3000 }])
  },
)

test('a payment that was reviewed on one network is not sent on another', async () => {
  const world = await startWorld()
  const reviewed = await review(world, 3000)
  await world.command('setNetwork', { network: { name: 'testnet' } })
  await expect(world.command('sendPayment', reviewed)).rejects.toThrow(/another network/)
})

test.each(['the tab closes', 'the browser closes'])(
  'a received payment counts although %s while it is broadcast',
  async (event) => {
    const { world, page, wallet, user, chain } = await withApp()
    const { txid, args } = await unsentPayment(chain, 50_000)
    const broadcast = new Promise((resolve) => {
      world.intercept = async (url, _, send) => {
        const response = await send()
        if (!isBroadcast({ what: url })) return response
        world.intercept = (_url, _init, pass) => pass()
        page.leave()
        resolve(event === 'the browser closes' && world.restartBrowser())
        return response
      }
    })
    void wallet.internalizeAction(args)
    await broadcast
    await world.command('unlock', { password: PASSWORD })
    await world.alarm('upkeep')

    expect(chain.status(txid)).not.toBe('unknown')
    // A sweep may have paid its fee already.
    await expect.poll(() => user.balance()).toBeGreaterThan(49_900)
  },
)

test('a received payment whose broadcast gets no answer is not called failed, and counts later', async () => {
  const { world, wallet, user, chain } = await withApp()
  const { txid, args } = await unsentPayment(chain, 50_000)
  world.intercept = async (url, _, send) => {
    if (isBroadcast({ what: url })) throw new TypeError('The connection was reset.')
    return send()
  }
  await expect(wallet.internalizeAction(args)).rejects.toMatchObject({
    code: 'ERR_OUTCOME_UNKNOWN',
    txid,
  })
  expect(await user.balance()).toBe(0)

  world.intercept = (_url, _init, send) => send()
  await world.alarm('upkeep')
  expect(await user.balance()).toBeGreaterThan(49_900)
})

test('a payment to another key is refused before it is broadcast', async () => {
  const { wallet, chain } = await withApp()
  const { txid, args } = await unsentPayment(chain, 50_000)
  args.outputs[0].paymentRemittance.derivationSuffix = btoa('another')
  await expect(wallet.internalizeAction(args)).rejects.toMatchObject({
    parameter: 'paymentRemittance',
  })
  expect(chain.status(txid)).toBe('unknown')
})

test('a payment that spends an output which does not exist is refused, and not kept', async () => {
  const { world, wallet, chain } = await withApp()
  const { args } = await unsentPayment(chain, 50_000)
  const transaction = Transaction.fromAtomicBEEF(args.tx)
  const [{ sourceTransaction, unlockingScript }] = transaction.inputs
  const input = { sourceTransaction, sourceOutputIndex: 77, unlockingScript, sequence: 0xffffffff }
  const tx = new Transaction(1, [input], transaction.outputs).toAtomicBEEF()
  await expect(wallet.internalizeAction({ ...args, tx })).rejects.toMatchObject({ parameter: 'tx' })
  await world.alarm('upkeep')
  expect((await world.command('home')).networkProblem).toBeUndefined()
})

test('a payment that the network never takes is no outage, and is given up after a week', async () => {
  const { world, wallet, chain } = await withApp()
  const { args } = await unsentPayment(chain, 50_000)
  let attempts = 0
  world.intercept = async (url, _, send) => {
    if (!isBroadcast({ what: url })) return send()
    attempts++
    return new Response('Missing inputs', { status: 500 })
  }
  await expect(wallet.internalizeAction(args)).rejects.toMatchObject({
    code: 'ERR_OUTCOME_UNKNOWN',
  })
  await world.alarm('upkeep')
  expect((await world.command('home')).networkProblem).toBeUndefined()

  await world.travel(8 * 24 * 60 * 60 * 1000)
  await world.alarm('upkeep')
  attempts = 0
  await world.alarm('upkeep')
  expect(attempts).toBe(0)
})

test('an app cannot make up a balance by handing over its own noSend action on an invented input', async () => {
  const { world, wallet, user, chain } = await withApp()
  const { args } = await unsentPayment(chain, 50_000)
  const lockingScript = Transaction.fromAtomicBEEF(args.tx).outputs[0].lockingScript.toHex()
  const made = heldBack(
    invented(),
    { lockingScript, satoshis: 50_000_000 },
    { randomizeOutputs: false },
  )
  const { tx } = await wallet.createAction(made)
  await expect(wallet.internalizeAction({ ...args, tx })).rejects.toHaveProperty('code')
  await world.alarm('upkeep')
  expect(await user.balance()).toBe(0)
})

test('a certificate and a relinquishment are finished without the page', async () => {
  const { world, wallet } = await withApp({ amount: 1000, baskets: ['tickets'] })
  const { txid } = await wallet.createAction({
    ...token('tickets'),
    options: { ...NOW, randomizeOutputs: false },
  })
  const certificate = await directCertificate({ name: 'Alice' })
  await world.user.allowing(wallet.acquireCertificate(certificate))
  const calls = [
    () => wallet.relinquishOutput({ basket: 'tickets', output: `${txid}.0` }),
    async () => wallet.acquireCertificate(await directCertificate({ name: 'Alicia' })),
  ]
  for (const call of calls) {
    const freeDisk = fillDisk(world)
    await expect(call()).rejects.toMatchObject({ code: 'ERR_OUTCOME_UNKNOWN' })
    freeDisk()
    await world.stopWorker()
  }
  expect((await wallet.listOutputs({ basket: 'tickets' })).totalOutputs).toBe(0)
  expect((await world.command('certificates', { page: 0 })).total).toBe(2)
})

test.each([
  ['You cancelled it.', ({ world, reference }) => world.command('cancelAction', { reference })],
  ['The app aborted it.', ({ wallet, txid }) => wallet.abortAction({ reference: txid })],
  ['You blocked the app.', ({ world, page }) => world.command('block', { origin: page.origin })],
  [
    'You disconnected the app.',
    ({ world, page }) => world.command('disconnect', { app: page.app }),
  ],
])(
  'the record says that a noSend payment was cancelled (%s), and sent after all',
  async (reason, cancel) => {
    const app = await withApp({ amount: 10_000 })
    const { world, page, wallet, chain } = app
    const { txid, tx } = await wallet.createAction(payment(3000, { noSend: true }))
    await cancel({ ...app, txid, reference: (await entryOf(world, txid)).reference })
    const about = async () => (await eventsOf(world)).filter((event) => event.txid === txid)
    const cancelled = { type: 'payment cancelled', reason, app: page.app, persona: 0 }
    expect(await about()).toMatchObject([{ type: 'paid' }, cancelled])

    await broadcast(chain, Transaction.fromAtomicBEEF(tx))
    for (const _ of ['finds it', 'adds nothing']) await world.alarm('upkeep')
    expect(await about()).toMatchObject([{ type: 'paid' }, cancelled, { type: 'payment sent' }])
  },
)
