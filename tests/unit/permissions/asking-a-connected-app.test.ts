import { expect, test } from 'vitest'
import { QUIETLY, withApp } from '../methods/support'
import { CERTIFICATE_TYPE, DENIED, friend, payment, verifier } from '../support/samples'
import { baskets, connectApp, HOUR, hmac, namesIn, openApp, withPeer } from './asking'

const proof = (...fields) => ({
  certificateAccess: [{ type: CERTIFICATE_TYPE, verifierPublicKey: verifier.publicKey, fields }],
})

const liveGrants = async (user, page) =>
  (await user.connection(page)).grants.filter(({ expired }) => !expired)

test('a question lists what the app holds, and leaves out what has ended', async () => {
  const { wallet, user, world } = await withApp({ amount: 4000 })
  const asking = wallet.requestGroupPermission({ basketAccess: baskets('pods') })
  await user.allow(undefined, 3600)
  await asking
  await world.travel(HOUR)
  void wallet.requestGroupPermission({ spendingAuthorization: { amount: 10_000 } })
  expect((await user.deny()).held).toMatchObject([{ scope: { kind: 'spending', amount: 4000 } }])
})

test('a field that the app holds is never told as one that the user refused', async () => {
  const { wallet, user, world } = await connectApp({})
  const first = wallet.requestGroupPermission(proof('name'))
  await user.allow(undefined, 3600)
  await first
  await user.allowing(wallet.requestGroupPermission(proof('name', 'over18')), () => false)
  await world.travel(HOUR)

  void wallet.requestGroupPermission(proof('name'))
  expect((await user.deny()).items).toMatchObject([{ history: 'expired', ticked: true }])
  void wallet.requestGroupPermission(proof('over18'))
  expect((await user.deny()).items).toMatchObject([{ history: 'declined', ticked: false }])
})

test('more fields for an hour do not end the field that was given for good', async () => {
  const { wallet, user, world, page } = await connectApp(proof('name'))
  const asking = wallet.requestGroupPermission(proof('name', 'over18'))
  await user.allow(undefined, 3600)
  await asking
  await world.travel(HOUR)
  expect(await liveGrants(user, page)).toMatchObject([{ scope: { fields: ['name'] } }])
})

test.each([
  ['the app’s duration', { duration: 3600 }, undefined],
  ['the user’s choice', {}, 3600],
])('a new limit does not inherit an end that came from %s', async (_, more, lifetime) => {
  const { wallet, user, page } = await openApp({ spendingAuthorization: { amount: 500, ...more } })
  const asking = wallet.requestGroupPermission()
  await user.allow(undefined, lifetime)
  await asking
  await wallet.createAction(payment(100))
  const { spent } = (await user.connection(page)).allowance

  await user.allowing(wallet.createAction(payment(2000)), () => ({ newLimit: 9000 }))
  const { grants, allowance } = await user.connection(page)
  expect(grants.map(({ scope, expiresAt }) => [scope, expiresAt])).toEqual([
    [{ kind: 'spending', amount: 9000 }, undefined],
  ])
  expect(allowance.spent).toBeGreaterThan(spent + 2000)
})

test('an item that started unticked and was left so is no refusal, and is not pressed on the user', async () => {
  const protocols = ['certificate field encryption', 'swap chat'].map((protocolName) => ({
    protocolName,
  }))
  const { page, user, wallet } = await openApp(
    { basketAccess: baskets('wallet settings') },
    { protocols },
  )
  const opening = () => hmac(page, withPeer('certificate field encryption', friend.publicKey))
  const asItStarts = ({ name }) => name === 'swap chat' && {}
  await expect(user.allowing(opening(), asItStarts)).rejects.toMatchObject(DENIED)
  expect(user.answered[0].question.items[0]).toMatchObject({ needed: true, ticked: false })

  await wallet.waitForAuthentication(QUIETLY)
  void opening()
  const [again] = (await user.deny()).items
  expect([again.subject.name, again.history]).toEqual(['certificate field encryption', undefined])
  void opening()
  expect((await user.deny()).items).toMatchObject([{ history: 'declined' }])
})

test('a basket stays another app’s after that app’s grant has ended', async () => {
  const { world, user, wallet } = await openApp({ basketAccess: baskets('pods') })
  const asking = wallet.waitForAuthentication({})
  await user.allow(undefined, 3600)
  await asking
  await world.travel(HOUR)
  void (await world.open()).wallet.listOutputs({ basket: 'pods' })
  expect((await user.deny()).items[0].words.meaning).toBe('shared')
})

test('data that another connected app uses is not called the app’s own, in any view', async () => {
  const { world, user, page } = await openApp({ basketAccess: baskets('pods') })
  const second = await world.open({
    metanet: { groupPermissions: { basketAccess: baskets('pods', 'bulbs') } },
  })
  const calls = [page.wallet.waitForAuthentication({})]
  await user.prompt()
  calls.push(second.wallet.waitForAuthentication({}))
  await expect.poll(async () => (await user.prompts()).length).toBe(2)
  expect((await user.allow()).items[0].words.meaning).toBe('own')

  const question = await user.allow()
  await Promise.all(calls)
  const shared = { meaning: 'shared', note: `${page.origin} uses it too.` }
  expect(namesIn(question)).toEqual(['pods', 'bulbs'])
  expect(question.items).toMatchObject([{ words: shared }, { words: { meaning: 'own' } }])
  expect((await user.connection(second)).grants[0].words).toMatchObject(shared)
  const { lines } = await world.command('exportActivity', { after: 0 })
  expect(lines.at(-1).entry.event.allowed.map(({ line }) => line)).toEqual([
    'Read and change data that another app uses',
    'Keep its own records in your wallet',
  ])
})
