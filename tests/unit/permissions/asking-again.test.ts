import { expect, test } from 'vitest'
import { CERTIFICATE_TYPE, INVALID, owner, payment, verifier } from '../support/samples'
import { startWorld } from '../support/world'

test('a renewed allowance starts from the amount that the user last allowed', async () => {
  const world = await startWorld()
  const groupPermissions = { spendingAuthorization: { amount: 10_000, duration: 60 } }
  const { wallet } = await world.open({ metanet: { groupPermissions } })
  await world.user.allowing(wallet.requestGroupPermission(), () => ({ amount: 5000 }))
  await world.travel(61_000)

  void wallet.createAction(payment(100))
  const { items, waitingPayment, limitEndedAt } = await world.user.deny()
  expect(items).toMatchObject([{ subject: { amount: 10_000 }, amount: 5000, history: 'expired' }])
  expect(waitingPayment.total).toBeGreaterThan(100)
  expect(limitEndedAt).toBeLessThan(world.now())
})

test('asking for more fields names those that the app holds already', async () => {
  const world = await startWorld({ funded: false })
  const { wallet } = await world.open()
  const entry = {
    type: CERTIFICATE_TYPE,
    verifierPublicKey: verifier.publicKey,
    fields: ['Name', 'DOB'],
  }
  const ask = () => wallet.requestGroupPermission({ certificateAccess: [entry] })
  await world.user.allowing(ask(), () => ({ fields: ['Name'] }))
  void ask()
  expect((await world.user.deny()).items[0].heldFields).toEqual(['Name'])
})

test('linkage is not revealed for the user’s own key with the other sign', async () => {
  const world = await startWorld({ funded: false })
  const { wallet } = await world.open()
  const counterparty = (owner.publicKey.startsWith('02') ? '03' : '02') + owner.publicKey.slice(2)
  const call = wallet.revealCounterpartyKeyLinkage({ counterparty, verifier: verifier.publicKey })
  await expect(world.user.allowing(call)).rejects.toMatchObject(INVALID)
})
