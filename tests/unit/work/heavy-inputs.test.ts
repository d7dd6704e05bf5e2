import { Beef, Transaction } from '@bsv/sdk'
import { expect, test, vi } from 'vitest'
import { connect, input, insertion, NOW, withApp } from '../methods/support'
import { beef, block, heldBack, idOf, SHAPES, transaction } from '../support/heavy'
import { INVALID, payment } from '../support/samples'
import { processorTime, serveBlocks, storedBytes } from './support'

/** Several times what each takes, and a fraction of what it takes in quadratic time. */
const AMPLE_MS = 4000

test.each([
  ['transactions in one proof', 1024],
  ['leaves in one proof', 32_768],
  ['proofs of one block', 4096],
  ['unproved ancestors in a chain', 8192],
  ['unproved parents', 8192],
  ['outputs in one source', 200_000],
  ['operations in the spent script', 4_000_000],
])(
  'an action on BEEF with many %s (%i) is made, and signed later, without long work',
  async (name, count) => {
    const { world, wallet } = await withApp()
    const shape = SHAPES[name](count)
    serveBlocks(world, shape.blocks?.slice(0, 1) ?? [])
    const args = heldBack(shape, {}, { signAndProcess: false })
    const { result, total } = await processorTime(async () => {
      const { reference } = (await wallet.createAction(args)).signableTransaction
      return wallet.signAction({ reference })
    })
    expect(result.txid).toHaveLength(64)
    expect(total).toBeLessThan(AMPLE_MS)
  },
)

test('a transaction with a Merkle path of 1.2 MB is received quickly, and only its own branch is kept', async () => {
  const { world, wallet } = await withApp({ baskets: ['tokens'] })
  const { blocks, spends } = SHAPES['leaves in one proof'](32_768)
  serveBlocks(world, blocks)
  const tx = beef({ blocks, atomic: spends[0] })
  expect(tx.length).toBeGreaterThan(1_170_000)
  const { total } = await processorTime(() => wallet.internalizeAction(insertion(tx, 0, 'tokens')))
  expect(total).toBeLessThan(AMPLE_MS)
  expect(await storedBytes('proven_txs')).toBeLessThan(2000)

  const { BEEF } = await wallet.listOutputs({ basket: 'tokens', include: 'entire transactions' })
  expect(Beef.fromBinary(BEEF).verifyValid().roots).toEqual({ [blocks[0].height]: blocks[0].root })
})

test('another app pays while a long proof is being read', async () => {
  const { world, wallet } = await withApp({ amount: 1 })
  const other = await connect(world, { amount: 5000 })
  await other.wallet.createAction(payment(1, NOW))
  const shape = SHAPES['leaves in one proof'](65_536)
  const heavy = wallet.createAction(heldBack(shape))
  const first = await Promise.race([
    heavy.catch(() => 'heavy'),
    other.wallet.createAction(payment(1, NOW)).then(() => 'payment'),
  ])
  expect(first).toBe('payment')
  await expect(heavy).rejects.toMatchObject(INVALID)
})

test('a proof is checked against its block even if it marks none of its leaves', async () => {
  const { wallet } = await withApp({ baskets: ['tokens'] })
  const forged = transaction()
  const blocks = [block([forged], { height: 1, leaves: 2, marks: false })]
  const args = insertion(beef({ blocks, atomic: forged }), 0, 'tokens')
  await expect(wallet.internalizeAction(args)).rejects.toMatchObject(INVALID)
})

test('past the limit of transactions, BEEF is refused with the limit', async () => {
  const { wallet } = await withApp()
  await expect(
    wallet.createAction(heldBack(SHAPES['unproved parents'](25_001))),
  ).rejects.toMatchObject({
    code: 'ERR_LIMIT_EXCEEDED',
    message: expect.stringContaining('25000 transactions'),
  })
})

test('spending many outputs of one transaction reads rows in line with their number', async () => {
  const { wallet } = await withApp({ amount: 50_000, baskets: ['tokens'] })
  const count = 100
  const token = { lockingScript: '51', satoshis: 1, outputDescription: 'A token', basket: 'tokens' }
  const options = { ...NOW, randomizeOutputs: false }
  const outputs = Array(count).fill(token)
  const { txid } = await wallet.createAction({ description: 'Make tokens', outputs, options })
  const reads = vi.spyOn(IDBIndex.prototype, 'getAll')
  const inputs = outputs.map((_, vout) => input(`${txid}.${vout}`))
  const { tx } = await wallet.createAction({ description: 'Spend tokens', inputs, options })
  const rows = reads.mock.results.reduce((sum, { value }) => sum + value.result.length, 0)
  reads.mockRestore()
  expect(Transaction.fromAtomicBEEF(tx).inputs.length).toBeGreaterThanOrEqual(count)
  expect(rows).toBeLessThan(20 * count)
})

test('a script that hashes a long push over and over is left to the network', async () => {
  const { wallet } = await withApp()
  const push = Buffer.concat([Buffer.of(0x4e, 0, 0, 0x06, 0), Buffer.alloc(0x60000, 1)])
  // DUP, HASH256 and DROP, and then a failure, which running it would find.
  const script = Buffer.concat([push, Buffer.from(`${'76aa75'.repeat(60)}7500`, 'hex')])
  const spends = [transaction([], { script })]
  const { txid } = await wallet.createAction(heldBack({ unproved: spends, spends }))
  expect(txid).not.toBe(idOf(spends[0]))
})
