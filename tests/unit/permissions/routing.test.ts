import { expect, test } from 'vitest'
import { DENIED, friend, payment, shop } from '../support/samples'
import { baskets, connectApp, hmac, mayList, mayUse, namesIn, openApp, withPeer } from './asking'

const PEERS = {
  description: 'To swap with a gardener',
  protocols: [{ protocolName: 'swap chat' }, { protocolName: 'swap offers' }],
}
const chat = withPeer('swap chat', friend.publicKey)
const offers = withPeer('swap offers', friend.publicKey)

/** The app is connected, and has never been answered about what it now declares. */
async function redeclared(groupPermissions, counterpartyPermissions?) {
  const opened = await connectApp({})
  opened.page.site.manifest = { metanet: { groupPermissions, counterpartyPermissions } }
  await opened.world.stopWorker()
  return opened
}

test('a first call makes one prompt, with the declaration, the peer and the connection', async () => {
  const { page, user } = await openApp({ basketAccess: baskets('pods') }, PEERS)
  await user.allowing(hmac(page, chat))
  const [{ question }] = user.answered
  expect(question).toMatchObject({ flow: 'grouped', connecting: true })
  expect(namesIn(question)).toEqual(['swap chat', 'swap offers', 'pods'])
  expect([await mayList(page, 'pods'), await mayUse(page, offers)]).toEqual([true, true])
})

test('an undeclared need joins the first prompt, and later gets a prompt of its own', async () => {
  const { wallet, user } = await openApp({ basketAccess: baskets('pods') })
  await user.allowing(wallet.listOutputs({ basket: 'bulbs' }))
  await user.allowing(wallet.listOutputs({ basket: 'roots' }))
  expect(user.answered.map(({ question }) => [question.flow, namesIn(question)])).toEqual([
    ['grouped', ['pods', 'bulbs']],
    ['single', ['roots']],
  ])
})

test('calls that arrive during a grouped prompt all follow its decision', async () => {
  const { wallet, user } = await openApp({ basketAccess: baskets('pods', 'bulbs') })
  const calls = ['pods', 'bulbs', 'pods'].map((basket) => wallet.listOutputs({ basket }))
  await user.allow(({ name }) => name === 'pods' && {})
  const outcomes = await Promise.allSettled(calls)
  expect(outcomes.map(({ reason }) => reason?.code)).toEqual([undefined, DENIED.code, undefined])
  expect(await user.prompts()).toEqual([])
})

test('a call whose item is unticked fails, and the next one gets a single prompt', async () => {
  const { wallet, user } = await openApp({ basketAccess: baskets('pods', 'bulbs') })
  const unticking = user.allowing(wallet.listOutputs({ basket: 'pods' }), () => false)
  await expect(unticking).rejects.toMatchObject(DENIED)
  await user.allowing(wallet.listOutputs({ basket: 'pods' }))
  expect(user.answered[1].question).toMatchObject({
    flow: 'single',
    items: [{ ticked: true, history: 'declined' }],
  })
})

test('prompts are routed to trust in a peer, then peer-grouped, then grouped, then single', async () => {
  const [orders, refunds] = ['orders', 'refunds'].map((name) => withPeer(name, shop.publicKey))
  const { page, wallet, user } = await redeclared(
    { protocolPermissions: [chat, orders, refunds], basketAccess: baskets('pods', 'bulbs') },
    PEERS,
  )
  await user.allowing(hmac(page, chat))
  await user.allowing(hmac(page, orders))
  await user.allowing(hmac(page, withPeer('orders', friend.publicKey)))
  await user.allowing(wallet.listOutputs({ basket: 'pods' }))
  const questions = user.answered.slice(1).map(({ question }) => question)
  expect(questions.map((asked) => [asked.flow, asked.counterparty, namesIn(asked)])).toEqual([
    ['pact', friend.publicKey, ['swap chat', 'swap offers']],
    ['peer', shop.publicKey, ['orders', 'refunds']],
    ['single', undefined, ['orders']],
    ['grouped', undefined, ['pods', 'bulbs']],
  ])
  expect(questions[2].items[0].words.keys).toEqual([{ label: 'With', value: friend.publicKey }])
})

test('trust in a peer is complete only when every declared protocol is held', async () => {
  const { page, user } = await connectApp({}, PEERS)
  await user.allowing(hmac(page, chat), ({ name }) => name === 'swap chat' && {})
  expect([await mayUse(page, chat), await mayUse(page, offers)]).toEqual([true, false])
  await user.allowing(hmac(page, offers))
  const { question } = user.answered.at(-1)
  expect(question).toMatchObject({ flow: 'pact', description: PEERS.description })
  expect(namesIn(question)).toEqual(['swap offers'])
})

test('trust holds for one peer in one app, and outlasts the worker', async () => {
  const { world, page, user } = await connectApp({}, PEERS)
  const otherApp = await world.connect({})
  await user.allowing(hmac(page, chat))
  await world.stopWorker()
  expect(await mayUse(page, offers)).toBe(true)
  expect(await mayUse(page, withPeer('swap chat', shop.publicKey))).toBe(false)
  expect(await mayUse(otherApp, chat)).toBe(false)
})

test('concurrent calls about one peer get one decision', async () => {
  const { page, user } = await connectApp({}, PEERS)
  for (const [answer, status] of [
    ['deny', 'rejected'],
    ['allow', 'fulfilled'],
  ]) {
    const calls = Promise.allSettled([chat, offers, chat].map((key) => hmac(page, key)))
    await user[answer]()
    expect((await calls).map((outcome) => outcome.status)).toEqual([status, status, status])
  }
})

test('self and anyone are no peers, and are asked about with the declared words', async () => {
  const protocolPermissions = [{ ...withPeer('swap chat', '...'), description: 'To chat' }]
  const { page, user } = await connectApp({ protocolPermissions }, PEERS)
  for (const counterparty of ['self', 'anyone']) {
    await user.allowing(hmac(page, withPeer('swap chat', counterparty)))
    expect(user.answered.at(-1).question).toMatchObject({
      flow: 'single',
      items: [{ description: 'To chat' }],
    })
  }
  expect(await mayUse(page, chat)).toBe(false)
})

test('a privileged use is never grouped and never remembered', async () => {
  const { page, user } = await openApp({ protocolPermissions: [chat] }, PEERS)
  const privileged = { ...chat, privileged: true, privilegedReason: 'To unseal a will' }
  await user.allowing(hmac(page, privileged))
  expect(user.answered[0].question).toMatchObject({
    flow: 'single',
    items: [{ subject: { kind: 'sensitive' }, description: 'To unseal a will' }],
  })
  expect((await user.connection(page)).grants).toEqual([])
  await user.allowing(hmac(page, chat))
  expect(await mayUse(page, privileged)).toBe(false)
})

test('any payment raises a declared allowance, and one above it is asked about too', async () => {
  const { page, wallet, user } = await openApp({ spendingAuthorization: { amount: 1000 } })
  await user.allowing(wallet.createAction(payment(5000)))
  expect(namesIn(user.answered[0].question)).toEqual(['payment', 'spending'])
  expect((await user.connection(page)).allowance).toMatchObject({ amount: 1000, spent: 0 })
})

test('level 0 needs the connection, and leaves no grant', async () => {
  const almanac = { protocolID: [0, 'almanac'] }
  const { page, user } = await openApp({ protocolPermissions: [almanac] })
  expect(await mayUse(page, almanac)).toBe(false)
  await user.allowing(hmac(page, almanac))
  expect(await mayUse(page, { protocolID: [0, 'calendar'] })).toBe(true)
  expect((await user.connection(page)).grants).toEqual([])
})

test('a changed manifest changes no grant, and the next prompt shows only what is new', async () => {
  const { page, wallet, user } = await connectApp({ basketAccess: baskets('pods', 'bulbs') })
  page.site.manifest = { metanet: { groupPermissions: { basketAccess: baskets('pods', 'roots') } } }
  const request = wallet.requestGroupPermission()
  expect(namesIn((await user.prompt()).question)).toEqual(['roots'])
  await expect(user.denying(request)).rejects.toMatchObject(DENIED)
  expect([await mayList(page, 'bulbs'), await mayList(page, 'roots')]).toEqual([true, false])
})
