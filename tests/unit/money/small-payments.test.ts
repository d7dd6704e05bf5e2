import { expect, test } from 'vitest'
import { connect, FUNDS, QUIETLY, withApp } from '../methods/support'
import { DENIED, friend, owner, payment } from '../support/samples'
import { startWorld } from '../support/world'

const INSUFFICIENT = { code: 'WERR_INSUFFICIENT_FUNDS' }

async function offeredWith(satoshis, { wallet }, user) {
  const call = wallet.createAction(payment(satoshis))
  const { suggestedLimit } = await user.deny()
  await expect(call).rejects.toMatchObject(DENIED)
  return suggestedLimit
}

test('a monthly limit is offered with a payment that would fit it, and “Allow” alone gives none', async () => {
  const world = await startWorld()
  const { user } = world
  const page = await world.open()
  expect(await offeredWith(10_000, page, user)).toBeUndefined()
  expect(await offeredWith(39, page, user)).toBe(10_000)
  await user.allowing(page.wallet.createAction(payment(39)))
  expect((await user.connection(page)).grants).toEqual([])

  await user.allowing(page.wallet.createAction(payment(39)), () => ({ newLimit: 10_000 }))
  await page.wallet.createAction({ ...payment(9000), ...QUIETLY })
  expect(await offeredWith(1000, page, user)).toBeUndefined()
})

test('it is offered over a smaller limit of the user’s own, until the user revokes one', async () => {
  const world = await startWorld()
  const { user } = world
  const page = await connect(world)
  await user.allowing(page.wallet.createAction(payment(39)), () => ({ newLimit: 200 }))
  expect(await offeredWith(500, page, user)).toBe(10_000)
  await user.revoke(page, ({ kind }) => kind === 'spending')
  expect(await offeredWith(39, page, user)).toBeUndefined()
})

test.each([
  ['allowed', {}],
  ['refused', false],
])('it is not offered to an app whose own allowance the user %s', async (_, choice) => {
  const world = await startWorld()
  const page = await connect(world)
  const asking = page.wallet.requestGroupPermission({ spendingAuthorization: { amount: 10 } })
  await world.user.allowing(asking, () => choice)
  expect(await offeredWith(39, page, world.user)).toBeUndefined()
})

test('it is not offered to an app that declares an allowance', async () => {
  const world = await startWorld()
  const groupPermissions = { spendingAuthorization: { amount: 10 } }
  const page = await world.open({ metanet: { groupPermissions } })
  expect(await offeredWith(39, page, world.user)).toBeUndefined()
})

test('a payee’s address needs only the connection, and no other coin key does', async () => {
  const { wallet, world } = await withApp()
  const key = { protocolID: [2, '3241645161d8'], keyID: 'a b', counterparty: friend.publicKey }
  const theirs = { ...key, counterparty: owner.publicKey, forSelf: true }
  const quiet = { ...key, ...QUIETLY }
  expect(await wallet.getPublicKey(quiet)).toEqual(await friend.wallet.getPublicKey(theirs))
  for (const call of [
    wallet.getPublicKey({ ...quiet, forSelf: true }),
    wallet.getPublicKey({ ...quiet, privileged: true }),
    wallet.getPublicKey({ ...quiet, counterparty: owner.publicKey }),
    wallet.createHmac({ ...quiet, data: [1] }),
    wallet.createSignature({ ...quiet, data: [1] }),
    (await world.open()).wallet.getPublicKey(quiet),
  ]) {
    await expect(call).rejects.toMatchObject(DENIED)
  }
})

async function lastDecision(world) {
  const { lines } = await world.command('exportActivity', { after: 0 })
  return lines.map(({ entry }) => entry.event).findLast(({ refused }) => refused)
}

test('a payment that cannot be made is never recorded as allowed, and connects nobody', async () => {
  const world = await startWorld()
  const page = await world.open()
  const call = page.wallet.createAction(payment(2 * FUNDS))
  await expect(world.user.allowing(call, () => ({ newLimit: 9e6 }))).rejects.toMatchObject(
    INSUFFICIENT,
  )
  expect(await world.user.connection(page)).toBeUndefined()
  expect(await lastDecision(world)).toMatchObject({
    type: 'denied',
    wasShort: true,
    refused: [{ title: expect.stringContaining('more than you have') }],
  })
})

test('beside other items, the answer is about those, and coins that come meanwhile are asked for', async () => {
  const world = await startWorld({ funded: false })
  const groupPermissions = { basketAccess: [{ basket: 'pods' }] }
  const page = await world.open({ metanet: { groupPermissions } })
  const call = page.wallet.createAction(payment(5000))
  await world.user.prompt()
  await world.command('getTestCoins')
  await world.user.allow()
  expect((await lastDecision(world)).allowed).toMatchObject([
    { title: expect.stringContaining('pods') },
  ])
  await expect(world.user.denying(call)).rejects.toMatchObject(DENIED)
  expect(await world.user.balance()).toBe(FUNDS)
})

test('an empty wallet’s first prompt does not promise the payment, and the app gets its figures', async () => {
  const world = await startWorld({ funded: false })
  const groupPermissions = { spendingAuthorization: { amount: 9000 } }
  const page = await world.open({ metanet: { groupPermissions } })
  const call = page.wallet.createAction(payment(5000))
  expect((await world.user.allow()).waitingPayment).toBeUndefined()
  await expect(call).rejects.toMatchObject({
    ...INSUFFICIENT,
    moreSatoshisNeeded: expect.any(Number),
  })
})
