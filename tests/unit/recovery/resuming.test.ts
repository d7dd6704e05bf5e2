import { expect, test } from 'vitest'
import { eventsOf } from '../activity/support'
import { entryOf, send } from '../coins/support'
import { FUNDS, input, NOW, QUIETLY, spent, withApp } from '../methods/support'
import { paymentsOnChain } from '../robustness/books'
import { DENIED, payment, token } from '../support/samples'
import { startWorld } from '../support/world'
import { backUp, eraseAndRestore, resume } from './support'

const NOTES = { protocolID: [1, 'private notes'], keyID: '1', data: [1] }

test('an app that spent and was blocked after the backup takes nothing unasked after a restore', async () => {
  const { world, page, wallet, user, chain } = await withApp({ amount: 100_000 })
  const file = await backUp(world)
  await wallet.createAction(payment(99_000, NOW))
  await world.command('block', { origin: page.origin })
  // The restored wallet can spend that payment's change only once it is in a block.
  chain.mine()
  await eraseAndRestore(world, file)

  await expect(wallet.createAction({ ...payment(99_000), ...QUIETLY })).rejects.toMatchObject(
    DENIED,
  )
  // A refusal leaves the app as it was, so its next call asks again.
  for (const _ of ['first', 'again']) {
    const paying = wallet.createAction(payment(99_000))
    expect(await user.deny()).toMatchObject({
      resuming: true,
      items: [{ subject: { kind: 'spending', amount: 100_000 }, ticked: true }],
      waitingPayment: { outputs: [{ satoshis: 99_000 }] },
    })
    await expect(paying).rejects.toMatchObject(DENIED)
  }
  expect(paymentsOnChain(chain)).toHaveLength(1)
})

test('one “Allow” resumes all that an app held, with its ledger and its ends', async () => {
  const { world, page, wallet, user } = await withApp({ amount: 100_000, baskets: ['tickets'] })
  const hmac = wallet.createHmac(NOTES)
  await user.allow(undefined, 3600)
  await hmac
  await wallet.createAction(payment(60_000, NOW))
  const before = await user.connection(page)
  await eraseAndRestore(world, await backUp(world))

  user.answered.length = 0
  const calls = [wallet.createHmac(NOTES), wallet.listOutputs({ basket: 'tickets' })]
  expect((await user.allow()).items).toHaveLength(3)
  await Promise.all(calls)
  expect(user.answered).toHaveLength(1)
  const terms = ({ grants }) => grants.map(({ id, scope, expiresAt }) => ({ id, scope, expiresAt }))
  expect(terms(await user.connection(page))).toEqual(terms(before))
  expect(await spent(user, page)).toBe(before.allowance.spent)
  await expect(wallet.createAction({ ...payment(60_000), ...QUIETLY })).rejects.toMatchObject(
    DENIED,
  )
  expect(await eventsOf(world, 'resumed')).toHaveLength(1)
})

test('what is unticked or lowered while resuming is taken back', async () => {
  const { world, page, wallet, user } = await withApp({ amount: 100_000, baskets: ['tickets'] })
  await eraseAndRestore(world, await backUp(world))
  const listing = wallet.listOutputs({ basket: 'tickets' })
  await user.allow(({ kind }) => kind === 'spending' && { amount: 500 })

  await expect(listing).rejects.toMatchObject(DENIED)
  const { grants } = await user.connection(page)
  expect(grants.map(({ scope }) => scope)).toEqual([{ kind: 'spending', amount: 500 }])
})

test('an app that held no grant is asked about too', async () => {
  const { world, wallet, user } = await withApp()
  await eraseAndRestore(world, await backUp(world))
  const asking = wallet.getPublicKey({ protocolID: [0, 'open notes'], keyID: '1' })
  expect(await user.allow()).toMatchObject({ resuming: true, items: [] })
  await expect(asking).resolves.toHaveProperty('publicKey')
})

/** Gives what lets broadcasts through again. */
function cutBroadcasts(world) {
  const healthy = world.intercept
  world.intercept = async (url, _, pass) => {
    if (/\/(v1\/tx|tx\/raw)$/.test(url)) throw new TypeError('The connection was reset.')
    return pass()
  }
  return healthy
}

async function restoredWithUnsent() {
  const world = await startWorld()
  const healthy = cutBroadcasts(world)
  const { txid } = await send(world, 400_000)
  const file = await backUp(world)
  const { reference } = await entryOf(world, txid)
  await world.command('cancelAction', { reference })
  world.intercept = healthy
  await eraseAndRestore(world, file)
  await world.stopWorker()
  await world.alarm('upkeep')
  return { world, txid, reference }
}

test('a restored payment that the network lacks waits, until the user cancels it', async () => {
  const { world, txid, reference } = await restoredWithUnsent()
  expect(world.chain.status(txid)).toBe('unknown')
  await world.command('cancelAction', { reference })
  await world.alarm('upkeep')
  expect(await world.user.balance()).toBe(FUNDS)
  expect(paymentsOnChain(world.chain)).toEqual([])
})

test('a restored payment is no longer its app’s to send, to spend from or to read the signatures of', async () => {
  const { world, wallet, chain } = await withApp({ amount: 500_000, baskets: ['tickets'] })
  const healthy = cutBroadcasts(world)
  const options = { returnTXIDOnly: true, randomizeOutputs: false }
  const { txid } = await wallet.createAction({
    ...token('tickets', { satoshis: 400_000 }),
    options,
  })
  await eraseAndRestore(world, await backUp(world))
  world.intercept = healthy
  await resume(world, wallet)

  const sending = { description: 'Send it', options: { ...NOW, sendWith: [txid] } }
  await expect(wallet.createAction(sending)).rejects.toMatchObject(DENIED)
  const spending = { description: 'Spend it', inputs: [input(`${txid}.0`)], options: NOW }
  await expect(wallet.createAction(spending)).rejects.toMatchObject({ parameter: 'inputBEEF' })
  expect((await wallet.listOutputs({ basket: 'tickets' })).outputs).toEqual([])
  const details = { labels: [], includeInputs: true, includeInputUnlockingScripts: true }
  const [{ inputs }] = (await wallet.listActions(details)).actions
  expect(inputs.map(({ unlockingScript }) => unlockingScript)).toEqual([undefined])
  expect(chain.status(txid)).toBe('unknown')

  await world.command('sendRestored', { persona: 0, txid })
  expect((await wallet.listOutputs({ basket: 'tickets' })).totalOutputs).toBe(1)
})

test('a restored payment that the network has is no question for the user', async () => {
  const world = await startWorld({ autoMine: false })
  const { total } = await send(world, 400_000)
  await eraseAndRestore(world, await backUp(world))
  expect(await world.command('home')).toMatchObject({
    balance: FUNDS - total,
    spendable: FUNDS - total,
    held: { count: 0 },
  })
})
