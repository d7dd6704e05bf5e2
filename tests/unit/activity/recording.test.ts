import { expect, onTestFinished, test, vi } from 'vitest'
import { EMAIL, HOME, sharing, shopWith, withFacts } from '../facts/support'
import { connect, NOW, withApp } from '../methods/support'
import { atEveryStep } from '../robustness/stops'
import {
  CERTIFICATE_TYPE,
  DENIED,
  directCertificate,
  feeOf,
  friend,
  payment,
  shop,
  verifier,
} from '../support/samples'
import { PASSWORD, ROOT_KEY, startWorld } from '../support/world'
import { DAY, damageIn, eventsOf, exported, NOTES, toNextNoon } from './support'

const typesOf = async (world) => (await eventsOf(world)).map(({ type }) => type)
const refusing = (call) => expect(call).rejects.toMatchObject(DENIED)

test('every decision and revocation is an entry, in order, as the user narrowed it', async () => {
  const world = await startWorld({ funded: false })
  const groupPermissions = {
    spendingAuthorization: { amount: 5000 },
    basketAccess: [{ basket: 'tickets' }, { basket: 'photos' }],
  }
  const page = await world.open({ metanet: { groupPermissions } })
  const { app, wallet, origin } = page
  await world.user.allowing(wallet.waitForAuthentication({}), ({ kind, name }) =>
    kind === 'spending' ? { amount: 700 } : name === 'tickets' && {},
  )
  await refusing(world.user.denying(wallet.createSignature(NOTES)))
  await Promise.all([refusing(wallet.createHmac(NOTES)), world.user.closeWindow()])
  await world.command('setLimit', { app, amount: 900 })
  await world.user.revoke(page, ({ kind }) => kind === 'basket')
  for (const command of ['block', 'block', 'unblock']) await world.command(command, { origin })
  await world.command('addPersona', { name: 'Work' })
  await world.command('moveApp', { app, persona: 1 })
  await world.command('disconnect', { app })

  const titled = (words) => ({ title: expect.stringContaining(words) })
  const here = { app, persona: 0, network: 'local' }
  expect(await eventsOf(world)).toMatchObject([
    {
      ...here,
      type: 'allowed',
      connected: true,
      allowed: [titled('700'), titled('tickets')],
      refused: [titled('photos')],
    },
    { ...here, type: 'denied', refused: [titled('private notes')] },
    { ...here, type: 'closed' },
    { ...here, type: 'limit changed', from: 700, to: 900 },
    { ...here, type: 'revoked', revoked: [titled('tickets')] },
    { ...here, type: 'blocked' },
    { ...here, type: 'unblocked' },
    { ...here, type: 'moved', toPersona: 1 },
    { ...here, type: 'disconnected', persona: 1 },
  ])
  expect(await damageIn(world)).toEqual([])
})

test('what is decided while the wallet is locked is entered at the next unlock', async () => {
  const world = await startWorld({ funded: false })
  const { wallet, app } = await world.open()
  await world.command('lock')
  await refusing(world.user.denying(wallet.createSignature(NOTES)))
  await Promise.all([refusing(wallet.createSignature(NOTES)), world.user.block()])
  await world.stopWorker()
  await world.command('unlock', { password: PASSWORD })
  expect(await eventsOf(world)).toMatchObject([
    { type: 'denied', app },
    { type: 'blocked', app },
  ])
})

test('a payment is entered when it is signed, with what left the wallet', async () => {
  const { world, wallet, page } = await withApp({ amount: 50_000 })
  const first = await wallet.createAction(payment(100, NOW))
  const later = () => wallet.createAction(payment(200, { ...NOW, signAndProcess: false }))
  await wallet.abortAction({ reference: (await later()).signableTransaction.reference })
  const second = await wallet.signAction({
    reference: (await later()).signableTransaction.reference,
  })
  const to = shop.key.toAddress('testnet')
  const form = { to, amount: '3000', unit: 'satoshis', all: false }
  const review = await world.command('reviewPayment', form)
  const own = await world.command('sendPayment', review)

  const paid = await eventsOf(world, 'paid')
  expect(paid).toMatchObject([
    { app: page.app, txid: first.txid, satoshis: 100 + feeOf(first.tx), description: 'A purchase' },
    { app: page.app, txid: second.txid, satoshis: 200 + feeOf(second.tx) },
    { persona: 0, txid: own.txid, satoshis: review.total },
  ])
  expect(paid[2].app).toBeUndefined()
})

test('facts that are given, changed and sent are named, and their values never', async () => {
  const { world, user, ids } = await withFacts()
  const page = await shopWith(world, ['email', 'address'])
  await user.allowing(page.keyward.signIn({ nonce: 'n' }))
  await world.command('editFact', { persona: 0, factId: ids.email, value: 'new@home.example' })
  await vi.waitUntil(() => page.received.length > 0)
  await user.allowing(page.keyward.updateFacts({ facts: { nickname: 'Zebedee' } }))
  await world.command('removeFact', { persona: 0, factId: ids.address })

  const events = await eventsOf(world)
  for (const expected of [
    { type: 'facts given', fields: ['email', 'address'] },
    { type: 'signed in' },
    { type: 'update queued', fields: ['email'] },
    { type: 'facts changed', fields: ['nickname'] },
    { type: 'revoked', revoked: [{ title: 'See your postal address' }] },
  ]) {
    expect(events).toContainEqual(expect.objectContaining({ ...expected, app: page.app }))
  }
  const text = await exported(world)
  for (const value of [EMAIL, 'new@home', 'Zebedee', ...Object.values(HOME)]) {
    expect(text).not.toContain(value)
  }
})

test('certificate fields and key linkage are entered with who can read them', async () => {
  const { world, wallet, user } = await withApp({
    protocols: [`certificate acquisition ${CERTIFICATE_TYPE}`],
  })
  const certificate = await wallet.acquireCertificate(
    await directCertificate({ name: 'Alice', town: 'Bern' }),
  )
  const to = { verifier: verifier.publicKey }
  await user.allowing(wallet.proveCertificate({ ...to, certificate, fieldsToReveal: ['town'] }))
  const between = { ...to, counterparty: friend.publicKey }
  await user.allowing(wallet.revealCounterpartyKeyLinkage(between))
  await user.allowing(wallet.revealSpecificKeyLinkage({ ...between, ...NOTES }))

  const { lines } = await world.command('activity', { filter: { kind: 'disclosure' } })
  expect(lines.map(({ entry }) => entry.event)).toMatchObject([
    { ...to, type: 'linkage revealed', protocol: 'private notes' },
    { ...between, type: 'linkage revealed' },
    { ...to, type: 'certificate shown', fields: ['town'], certificateType: CERTIFICATE_TYPE },
  ])
  expect(await exported(world)).not.toContain('Bern')
})

test('an app cannot grow the record by repeating a disclosure, or a part of it', async () => {
  const { world, user } = await withFacts()
  await toNextNoon(world)
  const { keyward } = await world.open()
  const ask = (...required) => keyward.requestFacts({ required })
  await sharing(user, ask('email', 'address'))
  await Promise.all([ask('email'), ask('address'), ask('address', 'email')])
  await world.command('activity')
  await world.stopWorker()
  await ask('email')
  expect(await typesOf(world)).toEqual(['allowed', 'facts given'])
  expect((await world.command('activity')).today).toMatchObject([{ counts: { 'facts given': 4 } }])

  await world.travel(DAY)
  await ask('email')
  expect(await typesOf(world)).toEqual(['allowed', 'facts given', 'used', 'facts given'])
})

test('use of keys costs no write, shows at once, and makes one entry for an app’s day', async () => {
  const { world, wallet, page } = await withApp({ protocols: ['private notes'] })
  await toNextNoon(world)
  // Unlocking began a round of background work, whose steps would be counted too.
  await world.alarm('upkeep')
  await wallet.createHmac(NOTES)
  await world.command('activity')
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: false })
  onTestFinished(() => void vi.useRealTimers())
  const { steps } = world.worker
  for (let call = 0; call < 30; call++) {
    await Promise.all([wallet.createSignature(NOTES), vi.advanceTimersByTimeAsync(1)])
  }
  expect(world.worker.steps).toBe(steps)
  await vi.advanceTimersByTimeAsync(2000)
  vi.useRealTimers()
  // This waits for the write that the timer began, and stores no counts itself.
  await world.command('apps')

  await world.stopWorker()
  await wallet.createSignature(NOTES)
  await world.command('lock')
  await world.command('unlock', { password: PASSWORD })
  const used = { type: 'used', app: page.app, counts: { createHmac: 1, createSignature: 31 } }
  expect(await world.command('activity')).toMatchObject({ today: [used], total: 1 })
  expect((await world.command('activity', { filter: { kind: 'payment' } })).today).toEqual([])

  await world.travel(DAY)
  expect(await world.command('activity')).toMatchObject({ today: [], total: 2 })
  expect(await eventsOf(world, 'used')).toMatchObject([used])
})

test('each grant tells when it was last used, and is marked after 90 days without', async () => {
  const { world, user } = await withFacts({ funded: true })
  const page = await connect(world, {
    amount: 9000,
    protocols: ['private notes'],
    baskets: ['tickets', 'photos'],
  })
  await sharing(user, page.keyward.requestFacts({ optional: ['email'] }))
  await user.allowing(page.keyward.signIn({ nonce: 'n' }))
  const grants = async () => (await user.connection(page)).grants
  const unused = async () => (await grants()).filter((grant) => grant.unused)

  await world.travel(89 * DAY)
  expect(await unused()).toEqual([])
  const start = world.now()
  await page.wallet.createAction(payment(100, NOW))
  await page.wallet.createSignature(NOTES)
  await page.wallet.listOutputs({ basket: 'tickets' })
  await page.keyward.requestFacts({ optional: ['email'] })
  await page.keyward.signIn({ nonce: 'n' })
  await world.alarm('upkeep')
  await world.stopWorker()
  await world.travel(DAY)
  const [idle, ...others] = await unused()
  expect([idle.scope.name, idle.usedAt, others]).toEqual(['photos', undefined, []])

  await world.command('revoke', { app: page.app, selection: { grantIds: [idle.id] } })
  expect((await grants()).map(({ usedAt }) => usedAt >= start)).toEqual(Array(5).fill(true))
})

test('wherever the worker stops, no entry is lost or doubled', { timeout: 120_000 }, async () => {
  const { world, wallet, user, page } = await withApp({ amount: 500_000 })
  const expected = ['allowed']
  const atEach = (types, work) =>
    atEveryStep(world, async (cutShort, step) => {
      await cutShort(() => work(step).then(() => world.command('activity')))
      expected.push(...types)
      expect(await typesOf(world)).toEqual(expected)
    })
  await atEach(['paid'], () => wallet.createAction(payment(100, NOW)))
  await atEach(['allowed', 'revoked'], async (step) => {
    await user.allowing(wallet.listOutputs({ basket: `basket ${step}` }))
    await user.revoke(page, ({ kind }) => kind === 'basket')
  })
  await atEach(['blocked', 'unblocked'], async () => {
    await world.command('block', { origin: 'https://pest.example' })
    await world.command('unblock', { origin: 'https://pest.example' })
  })
  expect(await damageIn(world)).toEqual([])
})

test('erasing leaves no activity for the next wallet, not even what was waiting', async () => {
  const { world, wallet } = await withApp({})
  await world.command('lock')
  await refusing(world.user.denying(wallet.createSignature(NOTES)))
  await world.command('erase')
  const network = { name: 'local', address: world.chain.address }
  await world.command('setUp', { secret: ROOT_KEY, password: PASSWORD, network, isNew: true })
  expect(await world.command('activity')).toMatchObject({ lines: [], origins: [], total: 0 })
  expect(await damageIn(world)).toEqual([])
})

test('a block that is made while locked is entered once, also if the browser quits first', async () => {
  const { world, wallet, page } = await withApp({})
  await world.command('lock')
  await Promise.all([refusing(wallet.createSignature(NOTES)), world.user.block()])
  for (const _ of ['once', 'again']) {
    await world.restartBrowser()
    await world.command('unlock', { password: PASSWORD })
    expect(await eventsOf(world, 'blocked')).toMatchObject([{ app: page.app, persona: 0 }])
  }
})
