import { Transaction } from '@bsv/sdk'
import { expect, test } from 'vitest'
import { MAX_KEPT_BYTES } from '../../../src/messages/limits'
import { Records } from '../../../src/store/records'
import { dataKeyOf, withDatabase } from '../activity/support'
import {
  broadcast,
  connect,
  foreignInput,
  input,
  insertion,
  NOW,
  withApp,
} from '../methods/support'
import { beef, block, heldBack, invented, transaction } from '../support/heavy'
import { directCertificate, friend, payment, token } from '../support/samples'
import { serveBlocks, storedBytes } from './support'

const MB = 1_000_000
const LONG = 'x'.repeat(8 * MB)
const FULL = {
  code: 'ERR_LIMIT_EXCEEDED',
  message: expect.stringMatching(
    /24 MiB for actions that the network has not taken.+Send or abort/,
  ),
}
const withInstructions = (options?) =>
  heldBack(invented(), { customInstructions: LONG, basket: 'tokens' }, options)

test('an app with no grants stores none of its 8 MB of instructions', async () => {
  const { wallet } = await withApp()
  for (let count = 0; count < 5; count++)
    await wallet.createAction(heldBack(invented(), { customInstructions: LONG }))
  expect(await storedBytes()).toBeLessThan(MB)
})

test('free actions with 8 MB of instructions stop at the quota, which a stop does not reset and an abort frees', async () => {
  const { world, wallet } = await withApp({ amount: 5000, baskets: ['tokens'] })
  const made = []
  for (let count = 0; count < 3; count++) made.push(await wallet.createAction(withInstructions()))
  await expect(wallet.createAction(withInstructions())).rejects.toMatchObject(FULL)
  await world.stopWorker()
  await expect(wallet.createAction(withInstructions())).rejects.toMatchObject(FULL)

  // The app's ordinary payments, and other apps, are not touched.
  await wallet.createAction(payment(100, NOW))
  const other = await connect(world)
  await other.wallet.createAction(heldBack(invented()))

  for (const { txid } of made) await wallet.abortAction({ reference: txid })
  expect(await storedBytes()).toBeLessThan(MB)
  await wallet.createAction(withInstructions())
})

test('what an app stored at no cost goes when it is disconnected', async () => {
  const { world, page, wallet } = await withApp({ baskets: ['tokens'] })
  await wallet.createAction(withInstructions())
  await wallet.createAction(withInstructions({ signAndProcess: false }))
  expect(await storedBytes()).toBeGreaterThan(16 * MB)
  await world.command('disconnect', { app: page.app })
  await expect.poll(() => storedBytes()).toBeLessThan(MB)
})

function longSource(length) {
  const spends = [transaction([], { script: Buffer.alloc(length, 0x51) })]
  return { unproved: spends, spends }
}
/** It takes 7 MB of the quota, for a script that it has yet to give. */
function unsigned() {
  const args = heldBack(invented())
  return { ...args, inputs: [input(args.inputs[0].outpoint, { unlockingScriptLength: 7 * MB })] }
}

async function nearlyFull() {
  const app = await withApp()
  for (let count = 0; count < 3; count++) await app.wallet.createAction(unsigned())
  return app
}

test.each([
  ['locking scripts', () => heldBack(invented(), { lockingScript: '51'.repeat(5 * MB) })],
  ['unlocking scripts', unsigned],
  ['ancestors', () => heldBack(longSource(5 * MB))],
])('%s count too', async (_, args) => {
  const { wallet } = await nearlyFull()
  await expect(wallet.createAction(args())).rejects.toMatchObject(FULL)
  await wallet.createAction(heldBack(invented()))
})

test('replies that a page never confirms count too', async () => {
  const { world, wallet } = await nearlyFull()
  const run = world.worker.run.bind(world.worker)
  world.worker.run = (work) =>
    run((keyward) => work({ call: (call) => keyward.call(call), received: () => {} }))
  const makeAndAbort = async () =>
    wallet.abortAction({
      reference: (await wallet.createAction(heldBack(longSource(1.5 * MB)))).txid,
    })
  for (let count = 0; count < 2; count++) await makeAndAbort()
  await expect(makeAndAbort()).rejects.toMatchObject(FULL)
})

test('the labels and tags of an action that is aborted before signing are deleted', async () => {
  const { wallet } = await withApp()
  const tags = Array.from({ length: 100 }, (_, at) => `tag ${at}`)
  const args = heldBack(invented(), { tags }, { signAndProcess: false })
  const { reference } = (await wallet.createAction(args)).signableTransaction
  expect(await storedBytes('output_tags')).toBeGreaterThan(0)
  await wallet.abortAction({ reference })
  expect(await storedBytes('output_tags')).toBe(0)
})

test('an aborted payment from the wallet’s coins loses its long instructions, and is still noticed if it is sent', async () => {
  const { world, wallet, chain } = await withApp({ amount: 5000, baskets: ['tokens'] })
  const args = { ...token('tokens', { customInstructions: LONG }), options: { noSend: true } }
  const { txid, tx } = await wallet.createAction(args)
  await wallet.abortAction({ reference: txid })
  expect(await storedBytes()).toBeLessThan(MB)

  await broadcast(chain, Transaction.fromAtomicBEEF(tx))
  await world.command('refresh')
  expect((await wallet.listOutputs({ basket: 'tokens' })).totalOutputs).toBe(1)
})

test('a cancelled action that brings the wallet coins and a token is still noticed if it is sent', async () => {
  const { world, page, wallet, user, chain } = await withApp({ baskets: ['tokens'] })
  const args = { ...token('tokens', { customInstructions: 'Key 7' }), options: { noSend: true } }
  const { tx } = await wallet.createAction({ ...args, ...(await foreignInput(chain, 50_000)) })
  await world.command('disconnect', { app: page.app })
  await broadcast(chain, Transaction.fromAtomicBEEF(tx))
  await world.alarm('upkeep')

  expect(await user.balance()).toBeGreaterThan(49_900)
  const listing = wallet.listOutputs({ basket: 'tokens', includeCustomInstructions: true })
  expect((await user.allowing(listing)).outputs).toMatchObject([{ customInstructions: 'Key 7' }])
})

test('an ordinary payment counts for nothing, however long the ancestors of its coins are', async () => {
  const { world, wallet, chain } = await withApp({ amount: 900_000 }, { autoMine: false })
  const file = {
    lockingScript: `006a${'01'.repeat(200_000)}`,
    satoshis: 0,
    outputDescription: 'A file',
  }
  await wallet.createAction({ description: 'Upload', outputs: [file], options: NOW })
  const { txid } = await wallet.createAction(payment(100, { noSend: true }))
  const list = (database) => new Records(database, dataKeyOf(world)).list(['stored bytes'])
  expect([chain.status(txid), await withDatabase(list)]).toEqual(['unknown', []])
})

test('a chain of held-back token transfers stores no transaction twice', async () => {
  const { wallet } = await withApp({ amount: 50_000, baskets: ['tokens'] })
  await wallet.createAction(payment(1, NOW))
  const lockingScript = `4de803${'01'.repeat(1000)}`
  const options = { noSend: true, randomizeOutputs: false }
  const txids = []
  let inputs = []
  for (let count = 0; count < 6; count++) {
    const args = { ...token('tokens', { lockingScript }), inputs }
    const made = await wallet.createAction({ ...args, options })
    inputs = [input(`${made.txid}.0`)]
    txids.push(made.txid)
  }
  expect(await storedBytes('proven_tx_reqs')).toBeLessThan(7 * 2500)
  const sent = await wallet.createAction({
    description: 'Send them',
    options: { ...NOW, sendWith: txids },
  })
  expect(sent.sendWithResults.map(({ status }) => status)).toEqual(Array(6).fill('unproven'))
})

test('tokens with ordinary instructions count for nothing, however many an app makes', async () => {
  const { world, wallet } = await withApp({ amount: 50_000, baskets: ['tokens'] })
  const more = { lockingScript: friend.script, customInstructions: 'x'.repeat(300), tags: ['kind'] }
  const { outputs } = token('tokens', more)
  await wallet.createAction({ description: 'Tokens', outputs: Array(100).fill(outputs[0]) })
  const list = (database) => new Records(database, dataKeyOf(world)).list(['stored bytes'])
  expect(await withDatabase(list)).toEqual([])
})

test('long ancestors are freed once the action is mined', async () => {
  const { world, wallet, chain } = await withApp()
  const script = `4e400d0300${'01'.repeat(200_000)}`
  const source = await foreignInput(chain, 5000, { script })
  await wallet.createAction({ description: 'Spend a file', ...source, options: NOW })
  chain.mine()
  await world.command('refresh')
  await world.command('refresh')
  expect(await storedBytes('proven_tx_reqs')).toBeLessThan(5000)
})

test('a file that the app’s allowance pays for does not count', async () => {
  const { wallet } = await withApp({ amount: 900_000 })
  for (let count = 0; count < 3; count++) await wallet.createAction(unsigned())
  const file = {
    lockingScript: `006a${'01'.repeat(5 * MB)}`,
    satoshis: 0,
    outputDescription: 'A file',
  }
  const options = { noSend: true, returnTXIDOnly: true }
  const made = await wallet.createAction({ description: 'Upload', outputs: [file], options })
  expect(made.txid).toHaveLength(64)
})

test('mined transactions that an app hands over stop at the quota for what is kept, and a repeat is free', async () => {
  const { world, page, wallet } = await withApp({ baskets: ['tokens'] })
  const handOver = (mined) => {
    const blocks = [block([mined], { leaves: 2, height: 5000 + mined.at(-1) * 256 + mined.at(-2) })]
    serveBlocks(world, blocks)
    return wallet.internalizeAction(insertion(beef({ blocks, atomic: mined }), 0, 'tokens'))
  }
  const file = () => transaction([], { script: Buffer.alloc(400_000, 0x51) })
  const first = file()
  await handOver(first)
  await withDatabase(async (database) => {
    const records = new Records(database, dataKeyOf(world))
    const [{ key, value }] = await records.salvage(['stored bytes'])
    await records.write({ key, value: { ...value, kept: value.kept + MAX_KEPT_BYTES - MB } })
  })
  await handOver(file())
  const KEPT = { code: 'ERR_LIMIT_EXCEEDED', message: expect.stringContaining('128 MiB') }
  await expect(handOver(file())).rejects.toMatchObject(KEPT)
  await expect(handOver(first)).resolves.toEqual({ accepted: true })

  await world.command('disconnect', { app: page.app })
  await world.user.allowing(wallet.waitForAuthentication({}))
  await expect(handOver(file())).rejects.toMatchObject(KEPT)
  const certificate = await directCertificate({ photo: 'x'.repeat(300_000) })
  await expect(world.user.allowing(wallet.acquireCertificate(certificate))).rejects.toMatchObject(
    KEPT,
  )
})
