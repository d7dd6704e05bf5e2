/** One app must not be able to see, hold or spoil the coins that another pays with. */
import { Script, Transaction } from '@bsv/sdk'
import { openDB } from 'idb'
import { expect, onTestFinished, test, vi } from 'vitest'
import {
  broadcast,
  connect,
  FUNDS,
  foreignInput,
  input,
  NOW,
  QUIETLY,
  withApp,
} from '../methods/support'
import { feeOf, INVALID, payment } from '../support/samples'

function sourcesOf(tx) {
  return Transaction.fromAtomicBEEF(tx).inputs.map(
    ({ sourceTransaction, sourceOutputIndex }) =>
      sourceTransaction.outputs[sourceOutputIndex].satoshis,
  )
}

/** A transaction that the network will refuse: it makes 50,000,000 satoshis out of 10. */
async function invented(chain, script = '51') {
  const { beef, vout } = await chain.faucet('51', 10)
  const parent = new Transaction()
  const sourceTransaction = Transaction.fromHexBEEF(beef)
  parent.addInput({ sourceTransaction, sourceOutputIndex: vout, unlockingScript: new Script() })
  parent.addOutput({ lockingScript: Script.fromHex(script), satoshis: 50_000_000 })
  return {
    description: 'Invented',
    inputBEEF: parent.toBEEF(),
    inputs: [input(`${parent.id('hex')}.0`)],
  }
}

/** Keeps each broadcast waiting until the test lets one more through. */
function holdBroadcasts() {
  const real = fetch
  const waiting = []
  let holding = true
  const spy = vi.spyOn(globalThis, 'fetch').mockImplementation(async (url, init) => {
    if (holding && url.endsWith('/v1/tx')) await new Promise((resolve) => waiting.push(resolve))
    return real(url, init)
  })
  const releaseAll = () => {
    holding = false
    for (const release of waiting.splice(0)) release()
  }
  onTestFinished(() => {
    releaseAll()
    spy.mockRestore()
  })
  const holdNoMore = () => void (holding = false)
  const next = () => vi.waitUntil(() => waiting[0], { timeout: 15_000, interval: 5 })
  return { next, releaseAll, holdNoMore, waiting }
}

test('an action that its own inputs pay for gets none of the wallet’s coins', async () => {
  const { world, chain, user } = await withApp({ amount: 5000 })
  const { wallet } = await connect(world, {})
  let gained = 0
  for (const satoshis of [8, 30, 48, 49, 60, 300, 5000]) {
    const brought = await foreignInput(chain, satoshis)
    const { tx } = await wallet.createAction({
      description: 'Melt it',
      ...brought,
      options: NOW,
      ...QUIETLY,
    })
    expect(sourcesOf(tx)).toEqual([satoshis])
    expect(feeOf(tx)).toBeLessThan(50)
    gained += satoshis - feeOf(tx)
  }
  expect(await user.balance()).toBe(FUNDS + gained)
})

test.each(['disconnect', 'block'])(
  'to %s an app frees the coins under its held-back payment',
  async (command) => {
    const { world, wallet, page, user } = await withApp({ amount: 100 })
    const other = await connect(world, { amount: 5000 })
    await wallet.createAction(payment(1, { noSend: true }))
    await world.command(command, { app: page.app, origin: page.origin })
    expect(await user.balance()).toBe(FUNDS)
    expect((await other.wallet.createAction(payment(500, NOW))).sendWithResults).toMatchObject([
      { status: 'unproven' },
    ])
  },
)

test('a held-back payment that its app has sent cannot be aborted', async () => {
  const { world, wallet, chain } = await withApp({ amount: 100 })
  const other = await connect(world, { amount: 5000 })
  const { tx, txid } = await wallet.createAction(payment(1, { noSend: true }))
  await broadcast(chain, Transaction.fromAtomicBEEF(tx))
  await expect(wallet.abortAction({ reference: txid })).rejects.toMatchObject(INVALID)
  const paid = await other.wallet.createAction(payment(700, NOW))
  expect(chain.status(paid.txid)).not.toBe('unknown')
})

test('change from an invented input is neither counted nor spent while the network is asked', async () => {
  const { world, wallet, chain, user } = await withApp({ amount: 5_000_000 })
  const inventor = await connect(world, {})
  const args = await invented(chain)
  const broadcasts = holdBroadcasts()
  const inventing = inventor.wallet.createAction({ ...args, ...QUIETLY })
  await broadcasts.next()

  expect(await user.balance()).toBe(FUNDS)
  await expect(wallet.createAction(payment(2 * FUNDS))).rejects.toMatchObject({
    code: 'WERR_INSUFFICIENT_FUNDS',
  })
  broadcasts.releaseAll()
  expect((await inventing).sendWithResults).toMatchObject([{ status: 'failed' }])
  expect(await user.balance()).toBe(FUNDS)
})

test('a script that could compute for long is not run in the worker', async () => {
  const { wallet, chain } = await withApp({}, { funded: true })
  // It doubles its data twenty times and then fails, so running it would refuse the action.
  const args = await invented(chain, `51${'767e'.repeat(20)}00`)
  await expect(wallet.createAction({ ...args, options: { noSend: true } })).resolves.toHaveProperty(
    'txid',
  )
  await expect(wallet.createAction(await invented(chain, '00'))).rejects.toMatchObject(INVALID)
})

test('one app’s queue of broadcasts does not stand before another’s', async () => {
  const { world, wallet, chain } = await withApp({ amount: 50_000 })
  const other = await connect(world, { amount: 5000 })
  await world.command('getTestCoins')
  await wallet.createAction(payment(1, NOW))
  const broadcasts = holdBroadcasts()
  const queued = []
  for (let count = 0; count < 6; count++) queued.push(await wallet.createAction(payment(1)))
  await expect.poll(() => broadcasts.waiting).toHaveLength(queued.length)
  broadcasts.holdNoMore()
  // A payment from unsent change would have to wait for that.
  await world.command('getTestCoins')

  const { txid } = await other.wallet.createAction(payment(500, NOW))
  expect(chain.status(txid)).not.toBe('unknown')
  expect(chain.status(queued.at(-1).txid)).toBe('unknown')
})

test('a site that is not connected leaves no names in storage, and a large call is not built for it', async () => {
  const { world, user } = await withApp({ amount: 5000 })
  const stranger = await world.open()
  const output = { lockingScript: '51', satoshis: 1, outputDescription: 'A token' }
  const tagged = {
    description: 'Tagged',
    outputs: [{ ...output, basket: 'pods', tags: ['one', 'two'] }],
  }
  const kindsAsked = async (args) => {
    void stranger.wallet.createAction(args)
    return (await user.deny()).items.map(({ subject }) => subject.kind)
  }
  expect(await kindsAsked(tagged)).toEqual(['payment', 'basket'])
  expect(await kindsAsked({ description: 'Large', outputs: Array(21).fill(output) })).toEqual([])
  const engine = await openDB('keyward-engine-0-local')
  expect([await engine.count('output_tags'), await engine.count('output_baskets')]).toEqual([0, 1])
  engine.close()
})

test('a call with over 1,000 tags in all is refused', async () => {
  const { wallet } = await withApp({ baskets: ['pods'] })
  const tags = Array.from({ length: 501 }, (_, index) => `tag ${index}`)
  const output = {
    lockingScript: '51',
    satoshis: 1,
    outputDescription: 'A token',
    basket: 'pods',
    tags,
  }
  await expect(
    wallet.createAction({ description: 'Tagged', outputs: [output, output] }),
  ).rejects.toMatchObject({ code: 'ERR_LIMIT_EXCEEDED' })
})
