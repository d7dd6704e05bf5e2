import { Beef } from '@bsv/sdk'
import { decodeJwt } from 'jose'
import { expect, test } from 'vitest'
import { FUNDS, NOW, review } from '../coins/support'
import { EMAIL, openShop, saveFact, share, sharing, withFacts } from '../facts/support'
import { backUp, eraseAndRestore, resume } from '../recovery/support'
import {
  CERTIFICATE_TYPE,
  DENIED,
  directCertificate,
  owner,
  payment,
  token,
} from '../support/samples'
import { PASSWORD, ROOT_KEY, startWorld } from '../support/world'

const PROTOCOLS = [
  'identity key retrieval',
  'certificate list',
  `certificate acquisition ${CERTIFICATE_TYPE}`,
  'action label shopping',
]
const GROUP = {
  spendingAuthorization: { amount: 50_000 },
  basketAccess: [{ basket: 'tickets' }],
  protocolPermissions: PROTOCOLS.map((name) => ({ protocolID: [1, name] })),
}
const MANIFEST = { metanet: { groupPermissions: GROUP }, keyward: { signIn: true } }
const LEVEL_0 = { protocolID: [0, 'anything at all'], keyID: '1' }

const add = async (world, name) => (await world.command('addPersona', { name })).index

async function fund(world, persona) {
  await world.command('selectPersona', { persona })
  await world.command('getTestCoins')
  await world.command('selectPersona', { persona: 0 })
}

async function choose(world, persona) {
  await world.command('choosePersona', { promptId: (await world.user.prompt()).id, persona })
}

async function connectAs(world, persona) {
  const page = await world.open(MANIFEST)
  const connecting = page.wallet.waitForAuthentication({})
  await choose(world, persona)
  await world.user.allowing(connecting)
  return page
}

async function balances(world) {
  const found = {}
  for (const { index } of (await world.command('state')).personas) {
    await world.command('selectPersona', { persona: index })
    await world.command('refresh')
    found[index] = await world.user.balance()
  }
  return found
}

test('two apps on two personas get no key, identifier, coin, token or action in common', async () => {
  const world = await startWorld()
  const work = await add(world, 'Work')
  await fund(world, work)
  const [one, other] = [await connectAs(world, 0), await connectAs(world, work)]
  const seenBy = async ({ wallet, keyward }) => {
    const { tx } = await wallet.createAction({
      ...token('tickets'),
      labels: ['shopping'],
      options: NOW,
    })
    const privileged = wallet.getPublicKey({ identityKey: true, privileged: true })
    return [
      (await world.user.allowing(privileged)).publicKey,
      (await wallet.getPublicKey({ identityKey: true })).publicKey,
      (await wallet.getPublicKey(LEVEL_0)).publicKey,
      decodeJwt(await keyward.signIn({ nonce: 'n' })).sub,
      ...Beef.fromBinary(tx).txs.map(({ txid }) => txid),
      ...(await wallet.listOutputs({ basket: 'tickets' })).outputs.map(({ outpoint }) => outpoint),
      ...(await wallet.listActions({ labels: ['shopping'] })).actions.map(({ txid }) => txid),
    ]
  }
  await one.wallet.acquireCertificate(await directCertificate({ name: 'Zo' }))
  const [first, second] = [await seenBy(one), await seenBy(other)]
  expect(first[1]).toBe(owner.publicKey)
  expect(second).toHaveLength(first.length)
  expect(first.filter((seen) => second.includes(seen))).toEqual([])
  expect((await other.wallet.listCertificates({})).certificates).toEqual([])
})

test('an app stays with its persona, whichever is on show, and after a restart', async () => {
  const world = await startWorld({ funded: false })
  const page = await connectAs(world, await add(world, 'Work'))
  const key = await page.wallet.getPublicKey(LEVEL_0)
  await world.command('selectPersona', { persona: await add(world, 'Club') })
  await world.stopWorker()
  expect(await page.wallet.getPublicKey(LEVEL_0)).toEqual(key)
  const stranger = (await world.open()).wallet.getPublicKey(LEVEL_0)
  expect((await world.user.allow()).persona).toBe(2)
  expect(await stranger).not.toEqual(key)
})

test('choosing a persona asks anew, with its own facts and coins, and keeps the place in the queue', async () => {
  const { world, user } = await withFacts({ funded: true })
  const work = await add(world, 'Work')
  await saveFact(world, 'email', 'me@work.example', work)
  const page = await world.open({ keyward: { facts: { required: ['email'] } } })
  const paying = page.wallet.createAction(payment(500))
  const before = await user.prompt()
  void (await world.open()).wallet.getPublicKey(LEVEL_0)
  await expect.poll(() => user.prompts()).toHaveLength(2)
  await choose(world, work)

  const [{ app, id, question }] = await user.prompts()
  expect([app, question.persona, id === before.id]).toEqual([page.app, work, false])
  expect(before.question.items[0].subject.shortfall).toBeUndefined()
  expect(question.items[0].subject.shortfall).toBeGreaterThan(500)
  expect(question.items[1].values.map(({ value }) => value)).toEqual(['me@work.example'])
  await share(user)
  await expect(paying).rejects.toMatchObject({ code: 'WERR_INSUFFICIENT_FUNDS' })
  expect(await user.balance()).toBe(FUNDS)
})

test('an app that connects again is offered the persona that it knew', async () => {
  const world = await startWorld({ funded: false })
  const work = await add(world, 'Work')
  const page = await connectAs(world, work)
  await world.command('disconnect', { app: page.app })
  void page.wallet.getPublicKey(LEVEL_0)
  expect((await world.user.prompt()).question).toMatchObject({ connecting: true, persona: work })
  await choose(world, 0)
  expect((await world.user.prompt()).question).toMatchObject({ persona: 0, knew: work })
})

test('a connected app’s prompt cannot change its persona', async () => {
  const world = await startWorld({ funded: false })
  const page = await connectAs(world, 0)
  void page.wallet.listOutputs({ basket: 'other' })
  await expect(choose(world, await add(world, 'Work'))).rejects.toThrow('connected already')
})

test('a moved app starts with no grants, loses its unsigned action, and is asked to delete', async () => {
  const { world, user } = await withFacts({ funded: true })
  const shop = await openShop(world)
  const { contextId } = await sharing(user, shop.keyward.requestFacts({ required: ['email'] }))
  await user.allowing(shop.wallet.requestGroupPermission(GROUP))
  const key = await shop.wallet.getPublicKey(LEVEL_0)
  const { signableTransaction } = await shop.wallet.createAction(
    payment(500, { signAndProcess: false }),
  )

  const persona = await add(world, 'Work')
  await world.command('moveApp', { app: shop.app, persona })
  expect(await user.connection(shop)).toMatchObject({ persona, grants: [], sharing: undefined })
  expect(await shop.wallet.getPublicKey(LEVEL_0)).not.toEqual(key)
  const { reference } = signableTransaction
  await expect(shop.wallet.signAction({ reference })).rejects.toMatchObject(DENIED)
  expect(await world.command('home')).toMatchObject({ balance: FUNDS, held: { count: 0 } })
  await expect.poll(() => shop.received).toMatchObject([{ action: 'delete', sub: contextId }])
  const asking = shop.keyward.requestFacts({ required: ['email'] })
  const again = await sharing(user, asking, { email: { value: EMAIL, save: false } })
  expect(again.contextId).not.toBe(contextId)
})

test('a payment to another persona is marked as linking them, and is paid by the one reviewed', async () => {
  const world = await startWorld()
  const persona = await add(world, 'Work')
  const addressOf = async (index) => (await world.command('receive', { persona: index })).address
  expect((await review(world, 500)).linksTo).toBeUndefined()
  expect((await review(world, 500, await addressOf(0))).linksTo).toBeUndefined()
  const reviewed = await review(world, 5000, await addressOf(persona))
  expect(reviewed.linksTo).toBe(persona)
  await world.command('selectPersona', { persona })
  await world.command('sendPayment', reviewed)
  world.chain.mine()
  expect(await balances(world)).toEqual({ 0: FUNDS - reviewed.total, [persona]: 5000 })
})

test('the phrase alone finds every persona that has had coins, and signs in as before', async () => {
  const world = await startWorld({ funded: false })
  const subjectOf = async ({ keyward }) =>
    decodeJwt(await world.user.allowing(keyward.signIn({ nonce: 'n' }))).sub
  const page = await world.open()
  const subject = await subjectOf(page)
  for (let count = 1; count < 20; count++) await add(world, `Number ${count}`)
  await expect(add(world, 'One more')).rejects.toThrow('at most 20')
  await fund(world, 19)
  await fund(world, 7)
  await world.command('selectPersona', { persona: 7 })
  await world.command('sendPayment', await review(world, 'all'))

  await world.command('erase')
  const network = { name: 'local', address: world.chain.address }
  await world.command('setUp', { secret: ROOT_KEY, password: PASSWORD, network })
  world.worker.stopsAfter = 45
  await world.nextStop()
  expect((await world.command('personas')).search.done).toBeGreaterThan(0)
  await world.alarm('upkeep')
  expect(await balances(world)).toEqual({ 0: 0, 7: 0, 19: FUNDS })
  await world.command('selectPersona', { persona: 0 })
  expect(await subjectOf(page)).toBe(subject)
})

test('a backup carries every persona, and one made after it is found by its coins', async () => {
  const world = await startWorld()
  const work = await add(world, 'Work')
  await fund(world, work)
  const page = await connectAs(world, work)
  await page.wallet.createAction({ ...token('tickets'), options: NOW })
  const before = await balances(world)
  const file = await backUp(world)
  await fund(world, await add(world, 'Later'))

  await eraseAndRestore(world, file)
  const names = (await world.command('state')).personas.map(({ name }) => name)
  expect(names).toEqual(['Main', 'Work', 'Persona 3'])
  expect(await balances(world)).toEqual({ ...before, 2: FUNDS })
  await resume(world, page.wallet)
  expect((await page.wallet.listOutputs({ basket: 'tickets' })).totalOutputs).toBe(1)
})

test('a persona’s name is plain, short and its own, and is not told while locked', async () => {
  const world = await startWorld({ funded: false })
  expect(await world.command('addPersona', { name: ' W\u202eork\n' })).toEqual({
    index: 1,
    name: 'Work',
    colour: 'violet',
  })
  await expect(add(world, 'work')).rejects.toThrow('already have')
  await expect(add(world, ' ')).rejects.toThrow('Give the persona a name')
  await expect(add(world, 'x'.repeat(31))).rejects.toThrow('30 characters')
  await world.command('editPersona', { index: 1, name: 'WORK', colour: 'red' })
  await expect(world.command('selectPersona', { persona: 5 })).rejects.toThrow('no such persona')
  expect((await world.command('state')).personas[1]).toEqual({
    index: 1,
    name: 'WORK',
    colour: 'red',
  })
  await world.command('lock')
  expect((await world.command('state')).personas).toEqual([])
})
