import { expect, test, vi } from 'vitest'
import { tell } from '../../../src/activity/words'
import { eventsOf, exported, toNextNoon } from '../activity/support'
import { backUp, eraseAndRestore } from '../recovery/support'
import { PASSWORD } from '../support/world'
import { EMAIL, FLAT, failWith, HOME, MINUTE, saveFact, shopWith, withFacts } from './support'

const edit = (world, factId, value) => world.command('editFact', { persona: 0, factId, value })
const factsOf = (world) => world.command('facts', { persona: 0 })
const requestOf = async (world, shop) => (await world.user.connection(shop)).request
const until = (world, shop, status) =>
  expect.poll(() => requestOf(world, shop)).toMatchObject({ status })
const hangUp = (response) => response.destroy()

/** What Activity says, after the two entries of an app's first request. */
async function story(world) {
  return (await eventsOf(world)).slice(2).map((event) => tell(event, String).sentence)
}

async function later(world, milliseconds) {
  await world.travel(milliseconds)
  await world.alarm('upkeep')
}

test('an update is recorded as failed while the server is down, and as sent once it is', async () => {
  const { world, ids } = await withFacts()
  const shop = await shopWith(world, ['address', 'email'])
  shop.answer = hangUp
  await edit(world, ids.address, FLAT)
  await until(world, shop, 'failed')
  await later(world, 2 * MINUTE)
  shop.answer = (response) => response.end('<!doctype html>')
  await later(world, 3 * MINUTE)
  shop.answer = undefined
  await later(world, 5 * MINUTE)
  expect(await story(world)).toEqual([
    'Keyward queued an update of your postal address.',
    'An update of your postal address failed. Its server could not be reached.',
    'Keyward sent its server an update of your postal address. It has not confirmed.',
    'Keyward sent its server an update of your postal address. It confirmed.',
  ])
})

test('only edited facts are marked, and an update names those of the one that it replaces', async () => {
  const { world, ids } = await withFacts()
  await saveFact(world, 'name', 'Ada')
  const shop = await shopWith(world, ['address', 'email', 'name'])
  const marks = async () =>
    (await factsOf(world)).map(({ followers }) => followers[0].request?.status)
  shop.answer = hangUp
  await edit(world, ids.address, FLAT)
  await expect.poll(marks).toEqual(['failed', undefined, undefined])
  shop.answer = undefined
  await edit(world, ids.email, 'new@home.example')
  await expect.poll(marks).toEqual(['confirmed', 'confirmed', undefined])
  await world.user.revoke(shop, ({ claim }) => claim === 'name')
  await until(world, shop, 'confirmed')
  expect((await story(world)).filter((sentence) => sentence.includes('sent'))).toEqual([
    'Keyward sent its server an update of your email address and postal address. It confirmed.',
    'Keyward sent its server a request to delete your full name. It confirmed.',
  ])
})

test('“Stop trying” is recorded once, and ends the attempts', async () => {
  const { world, ids } = await withFacts()
  const shop = await shopWith(world, ['address'])
  const stop = async ({ id }) => {
    for (const _ of ['once', 'again']) await world.command('forgetDataRequest', { id })
    const { length } = shop.site.requests
    await later(world, 10 * MINUTE)
    expect(shop.site.requests).toHaveLength(length)
  }
  shop.answer = failWith(503)
  await edit(world, ids.address, FLAT)
  await until(world, shop, 'failed')
  await stop(await requestOf(world, shop))
  await world.command('disconnect', { app: shop.app })
  await world.alarm('upkeep')
  await stop((await world.command('apps')).deletions[0])
  expect((await story(world)).slice(2)).toEqual([
    'You stopped Keyward trying to send an update of your postal address.',
    'You disconnected it.',
    'Keyward queued a request to delete your details.',
    'The request to delete your details failed. Its server answered with status 503.',
    'You stopped Keyward trying to send the request to delete your details.',
  ])
})

test('thirty failures make two entries: the first, and that Keyward gave up', async () => {
  const { world, ids } = await withFacts()
  const shop = await shopWith(world, ['address'])
  shop.answer = failWith(500)
  await edit(world, ids.address, FLAT)
  for (let day = 0; day < 31; day++) await later(world, 24 * 60 * MINUTE)
  expect((await story(world)).slice(1)).toEqual([
    'An update of your postal address failed. Its server answered with status 500.',
    'Keyward gave up trying to send an update of your postal address.',
  ])
})

test('an update that a block held back is sent on unblocking, and the reason goes', async () => {
  const { world, ids } = await withFacts()
  const shop = await shopWith(world, ['address'])
  await world.command('block', { origin: shop.origin })
  await edit(world, ids.address, FLAT)
  await until(world, shop, 'failed')
  await world.command('unblock', { origin: shop.origin })
  expect((await requestOf(world, shop)).reason).toBeUndefined()
  await until(world, shop, 'confirmed')
})

test.each([
  ['locks', (world) => world.command('lock')],
  ['blocks the app', (world, { origin }) => world.command('block', { origin })],
])('no update leaves if the user %s while the server delays its manifest', async (_, act) => {
  const { world, ids } = await withFacts()
  const shop = await shopWith(world, ['address'])
  shop.answer = failWith(500)
  await edit(world, ids.address, FLAT)
  await until(world, shop, 'failed')
  shop.answer = undefined
  world.intercept = async (url, _init, send) => {
    if (url.endsWith('/manifest.json')) await act(world, shop)
    return send()
  }
  await later(world, 2 * MINUTE)
  expect(shop.received).toEqual([])

  world.intercept = (_url, _init, send) => send()
  await world.command('unlock', { password: PASSWORD })
  await world.command('unblock', { origin: shop.origin })
  await vi.waitUntil(() => shop.received.length > 0)
})

test('a new value is a new disclosure, also after a restart and when it is changed back', async () => {
  const { world, ids } = await withFacts()
  await toNextNoon(world)
  const shop = await shopWith(world, ['address'])
  const entriesAfterReading = async () => {
    await shop.keyward.requestFacts({ required: ['address'] })
    return (await eventsOf(world, 'facts given')).length
  }
  expect(await entriesAfterReading()).toBe(1)
  await edit(world, ids.address, FLAT)
  expect(await entriesAfterReading()).toBe(2)
  await world.stopWorker()
  expect(await entriesAfterReading()).toBe(2)
  await edit(world, ids.address, HOME)
  expect(await entriesAfterReading()).toBe(3)
  expect(await exported(world)).not.toMatch(/values|digests|Hill Road/)
})

test('each change that the user accepts is an entry, and choosing the same value is none', async () => {
  const { world, user, ids } = await withFacts()
  await toNextNoon(world)
  const shop = await shopWith(world, ['email'])
  for (const email of ['a@home.example', 'b@home.example']) {
    await user.allowing(shop.keyward.updateFacts({ facts: { email } }))
  }
  expect(await eventsOf(world, 'facts changed')).toHaveLength(2)
  await world.command('shareFact', { app: shop.app, claim: 'email', source: { factId: ids.email } })
  expect(await eventsOf(world, 'value chosen')).toEqual([])
})

test('a fact cannot be edited into the twin of another', async () => {
  const { world } = await withFacts()
  const other = await saveFact(world, 'email', 'me@work.example')
  await expect(edit(world, other, ` ${EMAIL} `)).rejects.toMatchObject({
    parameter: 'value',
    message: expect.stringContaining('already'),
  })
  await edit(world, other, 'me@work.example')
})

test('a proposal that would make a twin joins the two, and no app loses its value', async () => {
  const { world, user } = await withFacts()
  const factId = await saveFact(world, 'address', FLAT)
  const [shop, other] = [
    await shopWith(world, ['address']),
    await shopWith(world, ['address'], { address: { factId } }),
  ]
  await user.allowing(shop.keyward.updateFacts({ facts: { address: FLAT } }))
  expect(await factsOf(world)).toMatchObject([
    { value: FLAT, followers: [{}, {}] },
    { value: EMAIL },
  ])
  expect(other.received).toEqual([])
})

test('an app that was restored from a backup is told of an edit only once it is resumed', async () => {
  const { world, user, ids } = await withFacts()
  const shop = await shopWith(world, ['address'])
  await eraseAndRestore(world, await backUp(world))
  await edit(world, ids.address, FLAT)
  await until(world, shop, 'failed')
  expect(shop.received).toEqual([])
  await user.allowing(shop.wallet.waitForAuthentication({}))
  await world.alarm('upkeep')
  expect(shop.received).toMatchObject([{ facts: { address: FLAT } }])
})
