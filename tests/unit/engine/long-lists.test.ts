import { Beef } from '@bsv/sdk'
import { expect, onTestFinished, test, vi } from 'vitest'
import { connect, insertion, NOW, QUIETLY, withApp } from '../methods/support'
import { DENIED, payment, token } from '../support/samples'

const COUNT = 400
const PAGE = { basket: 'tickets', limit: 10_000, includeTags: true }
/** Too long for its row, so that it is read from its transaction. */
const LONG_SCRIPT = `4d0008${'07'.repeat(2048)}7551`

async function withTickets(more = {}) {
  const app = await withApp({ amount: 100_000, baskets: ['tickets'] })
  const outputs = Array(COUNT).fill(token('tickets', more).outputs[0])
  const options = { randomizeOutputs: false, ...NOW }
  const made = await app.wallet.createAction({ description: 'Tickets', outputs, options })
  await app.world.command('refresh')
  return { ...app, ...made }
}

/** Calls `onRead` with the number of each read of this store, by key or by index. */
function watchReads(name, onRead) {
  let count = 0
  for (const { prototype } of [IDBObjectStore, IDBIndex]) {
    for (const method of ['get', 'getAll']) {
      const read = prototype[method]
      const spy = vi.spyOn(prototype, method).mockImplementation(function (...args) {
        if ((this.objectStore ?? this).name === name) onRead?.(++count)
        return read.apply(this, args)
      })
      onTestFinished(() => spy.mockRestore())
    }
  }
}

/** Starts `interruption` once a list has begun to read its outputs' tags. */
function during(interruption) {
  return new Promise((resolve) =>
    watchReads('output_tags_map', (count) => count === 1 && resolve(interruption())),
  )
}

test.each([
  ['listOutputs', { ...PAGE, include: 'entire transactions' }],
  ['listActions', { includeOutputs: true }],
])('another app pays in the middle of a long %s', async (method, args) => {
  const { wallet, world } = await withTickets()
  const other = (await connect(world, { amount: 1000 })).wallet
  const order = []
  const paying = during(() => other.createAction(payment(5)).then(() => order.push('paid')))
  const { outputs, actions } = await wallet[method](args)
  order.push('listed')
  await paying
  expect(order).toEqual(['paid', 'listed'])
  expect((outputs ?? actions[0].outputs).length).toBeGreaterThanOrEqual(COUNT)
})

test('an output that moves to another basket in the middle of a list is left out', async () => {
  const { wallet, world, tx, txid } = await withTickets()
  const other = (await connect(world, { baskets: ['tickets', 'private'] })).wallet
  const more = { customInstructions: 'secret' }
  const moving = during(() => other.internalizeAction(insertion(tx, COUNT - 1, 'private', more)))
  const page = await wallet.listOutputs({ ...PAGE, includeCustomInstructions: true })
  await moving
  expect([page.totalOutputs, page.outputs.at(-1).outpoint]).toEqual([
    COUNT - 1,
    `${txid}.${COUNT - 2}`,
  ])
})

test('a revocation in the middle of a list ends it', async () => {
  const { wallet, user, page } = await withTickets()
  const revoking = during(() => user.revoke(page, ({ kind }) => kind === 'basket'))
  await expect(wallet.listOutputs({ ...PAGE, ...QUIETLY })).rejects.toMatchObject(DENIED)
  await revoking
})

test('long scripts do not each read their transaction', async () => {
  const { wallet } = await withTickets({ lockingScript: LONG_SCRIPT })
  let reads = 0
  watchReads('proven_txs', (count) => (reads = count))
  const { outputs } = await wallet.listOutputs({ ...PAGE, include: 'locking scripts' })
  expect(new Set(outputs.map(({ lockingScript }) => lockingScript))).toEqual(new Set([LONG_SCRIPT]))
  expect(reads).toBeLessThan(COUNT / 20)
})

test('the BEEF of tokens in many transactions is valid, and is made without the SDK’s merging', async () => {
  const { wallet, world, chain } = await withApp(
    { amount: 100_000, baskets: ['tickets'] },
    { autoMine: false },
  )
  const txids = []
  for (let count = 0; count < 12; count++) {
    txids.push((await wallet.createAction({ ...token('tickets'), options: NOW })).txid)
    if (count === 7) await chain.mine()
  }
  await world.command('refresh')
  // Each of the SDK's merges looks over all that was merged before.
  const merges = vi.spyOn(Beef.prototype, 'synchronizeNestedTransactionMutations')
  const { BEEF } = await wallet.listOutputs({ ...PAGE, include: 'entire transactions' })
  expect(merges).not.toHaveBeenCalled()
  merges.mockRestore()
  const beef = Beef.fromBinary(BEEF)
  expect([beef.isValid(), beef.bumps.length]).toEqual([true, 1])
  expect(txids.map((txid) => beef.findTxid(txid).hasProof)).toEqual(txids.map((_, at) => at < 8))
})
