import { expect, test } from 'vitest'
import { backUp, eraseAndRestore } from '../recovery/support'
import { atEveryStep } from '../robustness/stops'
import { DENIED } from '../support/samples'
import { PASSWORD } from '../support/world'
import { EMAIL, FLAT, failWith, HOME, MINUTE, share, sharing, shopWith, withFacts } from './support'

const edit = (world, factId, value) => world.command('editFact', { persona: 0, factId, value })
const requestOf = async (world, shop) => (await world.user.connection(shop)).request
const values = async (world) =>
  (await world.command('facts', { persona: 0 })).map(({ value }) => value)

async function later(world, milliseconds) {
  await world.travel(milliseconds)
  await world.alarm('upkeep')
}

test('one edit reaches every app that was given the value, also one that was down', async () => {
  const { world, ids } = await withFacts()
  const [up, down] = [
    await shopWith(world, ['address', 'email']),
    await shopWith(world, ['address']),
  ]
  const unconcerned = await shopWith(world, ['email'])
  down.answer = (response) => response.destroy()
  await edit(world, ids.address, FLAT)
  await expect.poll(() => requestOf(world, up)).toMatchObject({ status: 'confirmed' })
  await expect
    .poll(() => requestOf(world, down))
    .toMatchObject({
      status: 'failed',
      reason: 'Its server could not be reached.',
    })
  expect(up.received).toMatchObject([
    { action: 'update', sub: up.contextId, facts: { address: FLAT, email: EMAIL }, removed: [] },
  ])

  down.answer = undefined
  await later(world, MINUTE / 2)
  expect(down.received).toEqual([])
  await world.restartBrowser()
  await world.command('unlock', { password: PASSWORD })
  await later(world, MINUTE)
  expect(down.received.map(({ facts }) => facts)).toEqual([{ address: FLAT }])
  expect(await requestOf(world, down)).toMatchObject({ status: 'confirmed' })
  expect([up.received.length, unconcerned.received.length]).toEqual([1, 0])
})

test('only the server’s own word confirms: a start page is “sent”, a redirect is not followed', async () => {
  const { world, ids } = await withFacts()
  const [shop, elsewhere] = [await shopWith(world, ['address']), await world.open()]
  shop.answer = (response) => response.end('<!doctype html>')
  await edit(world, ids.address, FLAT)
  await expect.poll(() => requestOf(world, shop)).toMatchObject({ status: 'sent' })
  const { id } = await requestOf(world, shop)
  const outcomeOf = async (answer) => {
    shop.answer = answer
    await world.command('retryDataRequest', { id })
    const { status, reason } = await requestOf(world, shop)
    return reason ?? status
  }
  expect(await outcomeOf((response) => response.end('{"confirmed":"another"}'))).toBe('sent')
  expect(await outcomeOf(failWith(503))).toContain('status 503')
  const redirect = (response) => response.writeHead(307, { location: elsewhere.origin }).end()
  expect(await outcomeOf(redirect)).toContain('redirects')
  expect(elsewhere.site.requests).toEqual([])
  expect(await outcomeOf(undefined)).toBe('confirmed')
})

test('the waits double, and a request is given up after 30 attempts', async () => {
  const { world, ids } = await withFacts()
  const shop = await shopWith(world, ['address'])
  shop.answer = failWith(500)
  await edit(world, ids.address, FLAT)
  await expect.poll(() => requestOf(world, shop)).toMatchObject({ status: 'failed' })
  const waits = []
  for (;;) {
    const { id, dueAt, triedAt } = await requestOf(world, shop)
    if (dueAt === undefined) break
    waits.push((dueAt - triedAt) / MINUTE)
    await world.command('retryDataRequest', { id })
  }
  expect([waits.slice(0, 3), waits.at(-1), waits.length]).toEqual([[1, 2, 4], 1440, 29])
})

test('a newer request replaces one that waits, and each attempt has a higher number', async () => {
  const { world, user, ids } = await withFacts()
  const shop = await shopWith(world, ['address', 'email'])
  await edit(world, ids.email, 'first@home.example')
  await expect.poll(() => shop.received).toHaveLength(1)
  shop.answer = failWith(500)
  await edit(world, ids.address, FLAT)
  await user.revoke(shop, ({ claim }) => claim === 'email')
  await expect.poll(() => requestOf(world, shop)).toMatchObject({ status: 'failed' })
  shop.answer = undefined
  await world.stopWorker()
  await later(world, MINUTE)
  const [first, second, ...more] = shop.received
  expect([second.facts, second.removed, more]).toEqual([{ address: FLAT }, ['email'], []])
  expect(second.seq).toBeGreaterThan(first.seq)
})

test('a removal that waits cannot undo a fact that was given again since', async () => {
  const { world, user } = await withFacts()
  const shop = await shopWith(world, ['email'])
  shop.answer = failWith(500)
  await user.revoke(shop, () => true)
  await expect.poll(() => requestOf(world, shop)).toMatchObject({ status: 'failed' })
  await sharing(user, shop.keyward.requestFacts({ required: ['email'] }))
  shop.answer = undefined
  await later(world, 2 * MINUTE)
  expect(shop.received).toMatchObject([{ facts: { email: EMAIL }, removed: [] }])
})

test('an app whose grant has ended, or that is blocked, is told nothing new, but is asked to delete', async () => {
  const { world, ids } = await withFacts()
  const [ended, blocked] = [
    await shopWith(world, ['address'], {}, 3600),
    await shopWith(world, ['address']),
  ]
  await world.command('block', { origin: blocked.origin })
  await world.travel(61 * MINUTE)
  await edit(world, ids.address, FLAT)
  await world.alarm('upkeep')
  for (const shop of [ended, blocked]) {
    await world.command('disconnect', { app: shop.app })
    await expect
      .poll(() => shop.received)
      .toMatchObject([{ action: 'delete', sub: shop.contextId }])
    expect(shop.received[0]).not.toHaveProperty('facts')
  }
  await expect
    .poll(async () => (await world.command('apps')).deletions.map(({ status }) => status))
    .toEqual(['confirmed', 'confirmed'])
  const { lines } = await world.command('activity', { filter: { kind: 'revocation' } })
  expect(lines.filter(({ entry }) => entry.event.type === 'deletion confirmed')).toHaveLength(2)
  await later(world, 31 * 24 * 60 * MINUTE)
  expect((await world.command('apps')).deletions).toEqual([])
})

test('an edit reaches an app that is connected on another network', async () => {
  const { world, ids } = await withFacts()
  const shop = await shopWith(world, ['address'])
  await world.command('setNetwork', { network: { name: 'testnet' } })
  await edit(world, ids.address, FLAT)
  await expect.poll(() => shop.received).toMatchObject([{ facts: { address: FLAT } }])
})

test('settings can give an app another value, and its server is told', async () => {
  const { world } = await withFacts()
  const shop = await shopWith(world, ['address'])
  const source = { value: FLAT, save: false }
  await world.command('shareFact', { app: shop.app, claim: 'address', source })
  await expect.poll(() => shop.received).toMatchObject([{ facts: { address: FLAT } }])
  expect(await values(world)).toEqual([HOME, EMAIL])
  const ungranted = { app: shop.app, claim: 'name', source: { value: 'A', save: false } }
  await expect(world.command('shareFact', ungranted)).rejects.toThrow('does not see')
})

test('an app’s proposal changes only what the user accepts, and that reaches other apps', async () => {
  const { world, user } = await withFacts()
  const [shop, other] = [
    await shopWith(world, ['address', 'email']),
    await shopWith(world, ['address']),
  ]
  const facts = { address: FLAT, email: 'typo@home.example', nickname: 'Zo' }
  const { contextId, keyward } = shop
  await expect(user.denying(keyward.updateFacts({ facts }))).rejects.toMatchObject(DENIED)
  expect(await values(world)).toEqual([HOME, EMAIL])

  const accept = () => ({ fields: ['address', 'nickname'] })
  expect(await user.allowing(keyward.updateFacts({ contextId, facts }), accept)).toEqual({
    contextId,
    facts: { address: FLAT, email: EMAIL, nickname: 'Zo' },
  })
  expect(await values(world)).toEqual([FLAT, EMAIL, 'Zo'])
  await expect.poll(() => other.received).toMatchObject([{ facts: { address: FLAT } }])
  expect((await user.connection(shop)).grants).toHaveLength(2)
})

test('a proposal is no way to guess or overwrite a value that the app cannot see', async () => {
  const { world, user } = await withFacts()
  const { keyward } = await shopWith(world, ['address'])
  expect((await keyward.updateFacts({ facts: { address: HOME } })).facts).toEqual({ address: HOME })
  const guess = keyward.updateFacts({ facts: { email: EMAIL } })
  await expect(user.denying(guess)).rejects.toMatchObject(DENIED)
  await user.allowing(keyward.updateFacts({ facts: { email: 'other@home.example' } }))
  expect(await values(world)).toEqual([HOME, EMAIL, 'other@home.example'])
})

test('a proposal that comes with the grant adds its value, as the prompt said', async () => {
  const { world, user } = await withFacts()
  const { keyward } = await world.open({ keyward: { facts: { required: ['email'] } } })
  const proposing = keyward.updateFacts({ facts: { email: 'other@home.example' } })
  const { items } = await share(user)
  expect(items.at(-1).subject.changes).toEqual([{ claim: 'email', value: 'other@home.example' }])
  await proposing
  expect(await values(world)).toEqual([HOME, EMAIL, 'other@home.example'])
})

test('a waiting prompt shows a value as another app’s accepted proposal has left it', async () => {
  const { world, user } = await withFacts()
  const proposing = (await shopWith(world, ['address'])).keyward.updateFacts({
    facts: { address: FLAT },
  })
  await user.prompt()
  void (await world.open()).keyward.requestFacts({ required: ['address'] })
  await expect.poll(() => user.prompts()).toHaveLength(2)
  await user.allowing(proposing)
  expect((await user.prompt()).question.items[0].values).toMatchObject([{ value: FLAT }])
})

test('an update that waits is dropped when access ends, and follows an address that moves', async () => {
  const { world, ids } = await withFacts()
  const [brief, moving] = [
    await shopWith(world, ['address'], {}, 3600),
    await shopWith(world, ['address']),
  ]
  for (const shop of [brief, moving]) shop.answer = failWith(404)
  await edit(world, ids.address, FLAT)
  await world.alarm('upkeep')
  for (const shop of [brief, moving]) shop.answer = undefined
  moving.manifest.keyward.dataRights = '/moved'
  await later(world, 61 * MINUTE)
  expect([brief.received.length, moving.received.length]).toEqual([0, 1])
  expect((await requestOf(world, brief)).reason).toContain('access ended')
  expect(moving.site.requests.at(-1).url).toBe('/moved')
})

test('wherever the worker stops in an edit, the app ends up with the new value', async () => {
  const { world, ids } = await withFacts()
  const shop = await shopWith(world, ['email'])
  await atEveryStep(world, async (cutShort, step) => {
    const email = `step${step}@home.example`
    await cutShort(async () => {
      await edit(world, ids.email, email)
      await world.command('retryDataRequest', await requestOf(world, shop))
    })
    await world.alarm('upkeep')
    expect(shop.received.at(-1).facts).toEqual({ email })
  })
})

test('a backup carries facts, the contextId and an update that waits for the user', async () => {
  const { world, ids } = await withFacts()
  const shop = await shopWith(world, ['address'])
  shop.answer = failWith(500)
  await edit(world, ids.address, FLAT)
  await expect.poll(() => requestOf(world, shop)).toMatchObject({ status: 'failed' })
  await eraseAndRestore(world, await backUp(world))
  shop.answer = undefined
  await later(world, 2 * MINUTE)
  expect(shop.received).toEqual([])
  await world.command('retryDataRequest', await requestOf(world, shop))
  const expected = { contextId: shop.contextId, facts: { address: FLAT } }
  const resumed = world.user.allowing(shop.keyward.requestFacts({ required: ['address'] }))
  expect(await resumed).toEqual(expected)
  expect(shop.received).toMatchObject([{ sub: shop.contextId, facts: expected.facts }])
})
