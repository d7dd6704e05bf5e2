import { expect, test } from 'vitest'
import { withDatabase } from '../activity/support'
import { connect, FUNDS, NOW, permissions, QUIETLY, spent, withApp } from '../methods/support'
import { paymentsOnChain } from '../robustness/books'
import { certifier, DENIED, payment } from '../support/samples'
import { PASSWORD } from '../support/world'

const DAY = 24 * 60 * 60 * 1000

async function leaveUnsigned(wallet, satoshis) {
  const { signableTransaction } = await wallet.createAction(
    payment(satoshis, { signAndProcess: false }),
  )
  return { reference: signableTransaction.reference, spends: {} }
}

/** The worker stops after the command's first write, and the page that sent it has gone. */
async function cutShort(world, name, args) {
  // Or a write of the background work could be taken for the command's.
  await world.alarm('upkeep')
  const stopped = world.nextStop()
  const { worker } = world
  worker.atStep(
    0,
    () => worker.stop(),
    ({ kind }) => kind === 'write',
  )
  void worker.run((keyward) => keyward.command(name, args))
  await stopped
}

async function heldCoins(world) {
  await world.command('refresh')
  return (await world.command('home')).held
}

test('a block while locked ends an app’s unfinished actions, also once it is unblocked', async () => {
  const { world, page, wallet, user, chain } = await withApp({ amount: 500_000 })
  await wallet.createAction(payment(1000, NOW))
  const held = await wallet.createAction(payment(2000, { noSend: true }))
  const before = await spent(user, page)
  const unsigned = await leaveUnsigned(wallet, 3000)
  await world.command('lock')
  const waiting = wallet.getPublicKey({ identityKey: true })
  await user.block()
  await expect(waiting).rejects.toMatchObject(DENIED)

  // Unblocked before any round of background work, or any use of the engine.
  world.worker.atStep(0, 'stop', ({ what }) => what.startsWith('keyward-engine'))
  await world.command('unlock', { password: PASSWORD })
  await world.command('unblock', { origin: page.origin })

  await expect(wallet.signAction(unsigned)).rejects.toMatchObject(DENIED)
  expect(await heldCoins(world)).toEqual({ count: 0, satoshis: 0 })
  expect(await spent(user, page)).toBe(before)
  expect(paymentsOnChain(chain)).toHaveLength(1)
  expect(chain.status(held.txid)).toBe('unknown')
})

test.each([[['htup://flipped.example']], [7]])(
  'a damaged list of blocked apps (%j) unblocks none',
  async (blocked) => {
    const { world, page, wallet } = await withApp({ amount: 5000 })
    await world.command('block', { origin: page.origin })
    await withDatabase(async (database) => {
      const stored = await database.get('preferences', 'preferences')
      await database.put('preferences', { ...stored, blocked }, 'preferences')
    })
    await world.stopWorker()
    await expect(wallet.createAction(payment(3000))).rejects.toMatchObject(DENIED)
    expect((await world.command('state')).damage).toEqual(['preferences'])
  },
)

test('an action of an earlier connection is not refunded to the next, nor signed under it', async () => {
  const { world, page, wallet, user, chain } = await withApp({ amount: 500_000 })
  const unsigned = await leaveUnsigned(wallet, 400_000)
  await cutShort(world, 'disconnect', { app: page.app })
  await user.allowing(wallet.requestGroupPermission(permissions({ amount: 100 })))
  await wallet.createAction(payment(1, NOW))
  const afterPaying = await spent(user, page)

  await expect(wallet.abortAction(unsigned)).rejects.toMatchObject(DENIED)
  await expect(wallet.signAction(unsigned)).rejects.toMatchObject(DENIED)
  expect(await spent(user, page)).toBe(afterPaying)
  await expect(wallet.createAction({ ...payment(390_000), ...QUIETLY })).rejects.toMatchObject(
    DENIED,
  )
  expect(paymentsOnChain(chain)).toMatchObject([{ paid: 1 }])
})

test('an allowance that was revoked and given again does not bring an unsigned action back', async () => {
  const { world, page, wallet, user } = await withApp({ amount: 500_000 })
  const unsigned = await leaveUnsigned(wallet, 400_000)
  await cutShort(world, 'revoke', { app: page.app, selection: { kind: 'spending' } })
  await user.allowing(wallet.requestGroupPermission(permissions({ amount: 500_000 })))

  await expect(wallet.signAction(unsigned)).rejects.toMatchObject(DENIED)
  expect(await spent(user, page)).toBe(0)
  expect(await user.balance()).toBe(FUNDS)
})

test('a raised allowance is the same grant, so an unsigned action can still be signed', async () => {
  const { wallet, user } = await withApp({ amount: 5000 })
  const unsigned = await leaveUnsigned(wallet, 3000)
  await user.allowing(wallet.requestGroupPermission(permissions({ amount: 9000 })))
  await expect(wallet.signAction(unsigned)).resolves.toHaveProperty('txid')
})

test('a noSend action is cancelled by a restart, even if its app has connected again', async () => {
  const { world, page, wallet, user } = await withApp({ amount: 500_000 })
  await wallet.createAction(payment(400_000, { noSend: true }))
  await cutShort(world, 'disconnect', { app: page.app })
  await user.allowing(wallet.waitForAuthentication({}))

  expect(await heldCoins(world)).toEqual({ count: 0, satoshis: 0 })
  expect(await user.balance()).toBe(FUNDS)
})

test('a call at its prompt stays on its network when the worker stops just after a switch', async () => {
  const { world, wallet, user } = await withApp({ amount: 100 })
  const paying = wallet.createAction(payment(3000))
  await user.prompt()
  await cutShort(world, 'setNetwork', { network: { name: 'testnet' } })

  expect((await world.command('state')).network.name).toBe('testnet')
  await expect(paying).rejects.toMatchObject({ code: 'ERR_INTERRUPTED' })
})

test('a payment at its prompt does not follow its app to another persona', async () => {
  const { world, page, wallet, user } = await withApp({ amount: 100 })
  const { index } = await world.command('addPersona', { name: 'Work', colour: 'green' })
  const paying = wallet.createAction(payment(3000))
  await user.prompt()
  await world.command('moveApp', { app: page.app, persona: index })
  await expect(paying).rejects.toMatchObject({ code: 'ERR_INTERRUPTED' })
})

test('a connect prompt keeps the persona that it showed, through a stop and a lock', async () => {
  const { world, user } = await withApp()
  const { index } = await world.command('addPersona', { name: 'Work', colour: 'green' })
  await world.command('selectPersona', { persona: 0 })
  const { identityKey } = await world.command('home')
  const asking = (await world.open()).wallet.getPublicKey({ identityKey: true })
  const shown = await user.prompt()

  await world.command('selectPersona', { persona: index })
  await world.stopWorker()
  await user.prompt()
  await world.command('lock')
  await world.command('unlock', { password: PASSWORD })
  await expect.poll(async () => (await user.prompt()).id).toBe(shown.id)
  expect(await user.allowing(asking)).toEqual({ publicKey: identityKey })
})

test('facts do not leave a wallet that locked while the app’s server delayed its manifest', async () => {
  const { world, page, user } = await withApp()
  const ask = () => page.keyward.requestFacts({ required: ['name'] })
  await user.allowing(ask(), () => ({ fact: { value: 'Alice', save: true } }))
  await world.stopWorker()
  page.site.handle = async (_, response) => {
    page.site.handle = undefined
    await world.command('lock')
    response.end('{}')
  }
  const asking = ask()
  expect((await user.prompt()).question).toBeUndefined()
  await user.closeWindow()
  await expect(asking).rejects.toMatchObject(DENIED)
})

test('a result does not leave once its grant was revoked while it was being made', async () => {
  const { world, page, wallet, user } = await withApp({ protocols: ['identity resolution'] })
  await world.command('addCertifier', {
    certifier: {
      name: 'Town hall',
      note: '',
      origin: 'https://hall.example',
      publicKey: certifier.publicKey,
    },
    trust: 10,
  })
  world.intercept = async (url, _, send) => {
    if (url.endsWith('/lookup')) await user.revoke(page, () => true)
    return send()
  }
  const call = wallet.discoverByIdentityKey({ identityKey: certifier.publicKey, ...QUIETLY })
  await expect(call).rejects.toMatchObject(DENIED)
})

test('a payment made 400 days ahead does not stop the months after from starting afresh', async () => {
  const { world, wallet } = await withApp({ amount: 1000 })
  const pay = (satoshis) => wallet.createAction({ ...payment(satoshis, NOW), ...QUIETLY })
  await pay(300)
  await world.travel(400 * DAY)
  await pay(900)
  await world.travel(-400 * DAY)
  await expect(pay(200)).rejects.toMatchObject(DENIED)

  for (const _ of ['next month', 'the one after']) {
    await world.travel(31 * DAY)
    await pay(900)
    await expect(pay(200)).rejects.toMatchObject(DENIED)
  }
})

test('an unsigned action that was made far ahead of the clock does not hold its coins until then', async () => {
  const { world } = await withApp({ amount: 1 })
  const { wallet } = await connect(world, { amount: 5000 })
  await world.travel(400 * DAY)
  await leaveUnsigned(wallet, 3000)
  await world.travel(-400 * DAY)
  expect(await heldCoins(world)).toEqual({ count: 0, satoshis: 0 })
})
