/**
 * Every value here is one that release 0.1.0 showed or returned while the fixture was made. If a
 * test fails, users' wallets would not open whole: never change a value or the fixture.
 */
import { readFileSync } from 'node:fs'
import { PrivateKey, ProtoWallet, Utils, VerifiableCertificate } from '@bsv/sdk'
import { decodeJwt } from 'jose'
import { describe, expect, test } from 'vitest'
import { damageIn, exported } from '../activity/support'
import { NOW, spent } from '../methods/support'
import { restore } from '../recovery/support'
import { DENIED, payment } from '../support/samples'
import { databasesOf, fileOf, worldOf } from '../support/stored-wallet'

const FIXTURE = { release: '0.1.0', now: '2026-12-24T18:40Z', chain: 'http://127.0.0.1:43761' }
const PASSWORD = 'a password for test coins'
const PHRASE = 'legal winner thank year wave sausage worth useful legal winner thank yellow'
const MAIN_KEY = '02849c9d228c8d38369f2f3ca9525e2e14085ac842dbffa6e245890d8adaf0ac3e'
const WORK_KEY = '0365a579ee62ec1cda7bb11002412db0abd7537133ab7a34d61cf60f24b120a249'
const PAID = '76fc2a201285ea2bcbc18ede2a55cab0191cf9cfcaf711acf802a1cec9774a99'
const TICKET = '808d4f87963bd821f97fb61f733efd000df74970fb08ee5b4e25b017161840d8'
const UNSIGNED = 'vHmh0n++vX8U1rO6'
const VERIFIER = new PrivateKey(2)

/** The shop is connected to the persona "Main", and the office to "Work". */
async function withApps(world, mustResume = false) {
  await world.command('refresh')
  const shop = world.openAgain({ app: { origin: 'http://shop.localhost:33583' } })
  const office = world.openAgain({ app: { origin: 'http://office.localhost:38995' } })
  // After a restore, each app's first call opens one prompt.
  const resume = async () => {
    for (const { wallet } of mustResume ? [shop, office] : []) {
      await world.user.allowing(wallet.waitForAuthentication({}))
    }
    world.windowsOpened = 0
  }
  return { world, user: world.user, shop, office, resume }
}

async function unlocked() {
  const world = await worldOf(FIXTURE, await databasesOf(FIXTURE))
  await world.command('unlock', { password: PASSWORD })
  return withApps(world)
}

async function restored() {
  const world = await worldOf(FIXTURE)
  await restore(world, Uint8Array.from(readFileSync(fileOf(FIXTURE, 'backup.keyward'))), PASSWORD)
  return withApps(world, true)
}

/** A change of password replaces the data key. */
async function rekeyed() {
  const opened = await unlocked()
  const password = 'another password'
  await opened.world.command('changePassword', { old: PASSWORD, password })
  return { ...opened, password }
}

// A backup leaves out the unsigned action, and refunds its 2,023 satoshis.
describe.each([
  { from: 'databases', arrive: unlocked, balance: 994_908, charged: 5092 },
  { from: 'rekeyed databases', arrive: rekeyed, balance: 994_908, charged: 5092 },
  { from: 'backup', arrive: restored, balance: 996_931, charged: 3069 },
])('from the $from of release 0.1.0', ({ arrive, balance, charged }) => {
  async function open() {
    const opened = await arrive()
    await opened.resume()
    return opened
  }

  test('the phrase and both personas come back, and all of their coins can be spent', async () => {
    const { world, password = PASSWORD } = await open()
    expect(await world.command('showSecret', { password })).toMatchObject({
      phrase: PHRASE,
    })
    const { personas } = await world.command('state')
    expect(personas).toMatchObject([{ name: 'Main' }, { name: 'Work' }])
    expect(await world.command('home')).toMatchObject({ identityKey: MAIN_KEY, balance })
    const { entries } = await world.command('history', { offset: 0, limit: 10 })
    for (const { reference } of entries.filter(({ status }) => status === 'unsigned')) {
      await world.command('cancelAction', { reference })
    }

    const everything = { to: VERIFIER.toAddress('testnet'), amount: '', unit: 'bsv', all: true }
    for (const [persona, identityKey, total] of [
      [0, MAIN_KEY, 996_931],
      [1, WORK_KEY, 999_253],
    ]) {
      await world.command('selectPersona', { persona })
      await world.command('refresh')
      expect(await world.command('home')).toMatchObject({ identityKey, balance: total })
      const review = await world.command('reviewPayment', everything)
      expect(review.total).toBe(total)
      const { txid } = await world.command('sendPayment', review)
      expect(world.chain.status(txid)).not.toBe('unknown')
    }
  })

  test('each ledger goes on from what was spent, and an app pays with no prompt', async () => {
    const { world, user, shop, office } = await open()
    for (const [page, amount, before] of [
      [shop, 50_000, charged],
      [office, 5000, 747],
    ]) {
      expect((await user.connection(page)).allowance).toMatchObject({ amount, spent: before })
      const { txid } = await page.wallet.createAction(payment(1000, NOW))
      expect(world.chain.status(txid)).not.toBe('unknown')
      expect(await spent(user, page)).toBeGreaterThan(before + 1000)
    }
    expect(world.windowsOpened).toBe(0)
    await expect(user.denying(office.wallet.createAction(payment(4000)))).rejects.toMatchObject(
      DENIED,
    )
  })

  test('the grants of keys hold with no prompt, and reach no further', async () => {
    const { shop, office } = await open()
    const ciphertext = Utils.toArray(
      'rH5GDDdLX52RzTju899A9BzfxL56AJ7a5dP3SRJdMnfz1frY2cGI0YYcrpamBvcOTO6rMokQ0MM=',
      'base64',
    )
    const unasked = { keyID: '1', seekPermission: false }
    const note = { protocolID: [1, 'private notes'], ciphertext, ...unasked }
    expect(Utils.toUTF8((await shop.wallet.decrypt(note)).plaintext)).toBe('Buy milk')
    await expect(office.wallet.decrypt(note)).rejects.toMatchObject(DENIED)

    const message = { protocolID: [2, 'shop messages'], data: [1], ...unasked }
    const counterparty = VERIFIER.toPublicKey().toString()
    const { hmac } = await shop.wallet.createHmac({ ...message, counterparty })
    expect(
      await new ProtoWallet(VERIFIER).verifyHmac({ ...message, hmac, counterparty: MAIN_KEY }),
    ).toEqual({ valid: true })
    await expect(
      shop.wallet.createHmac({ ...message, counterparty: WORK_KEY }),
    ).rejects.toMatchObject(DENIED)
    expect(await office.wallet.getPublicKey({ identityKey: true, ...unasked })).toEqual({
      publicKey: WORK_KEY,
    })
  })

  test('each app gets its facts, its contextId and its sign-in subject as before', async () => {
    const { world, shop, office } = await open()
    expect(await world.command('facts', { persona: 0 })).toMatchObject([
      { claim: 'email', value: 'alice@home.example' },
    ])
    expect(await world.command('facts', { persona: 1 })).toMatchObject([
      { claim: 'email', value: 'alice@work.example' },
    ])
    const knownTo = async ({ keyward }) => ({
      ...(await keyward.requestFacts({ required: ['email'] })),
      subject: decodeJwt(await keyward.signIn({ nonce: 'n' })).sub,
    })
    expect(await knownTo(shop)).toEqual({
      facts: { email: 'alice@home.example' },
      contextId: 'Nb6pVWe0kMs0otID3qQC9-Zd_yFYxVZTy5nsiNtYM_Q',
      subject: 'AsjKPns6_HkA7W56lDxYiT6FuiunFkauZKKWmF9gvSU',
    })
    expect(await knownTo(office)).toEqual({
      facts: { email: 'alice@work.example' },
      contextId: 'ckaWe0o3tyktcQnlehYlXXCnisUEYYlHFF0Zl8_zRsw',
      subject: 'G3ihpiksWDcrStYWpwo6EKDCPNxhw2uVyqHHPsU8BzI',
    })
    expect(world.windowsOpened).toBe(0)
  })

  test('the token keeps its details and can be spent, and the history keeps its words', async () => {
    const { world, shop } = await open()
    const { actions } = await shop.wallet.listActions({ labels: ['shopping'] })
    expect(actions).toMatchObject([
      { txid: PAID, description: 'A payment of 3000 satoshis', satoshis: -3047 },
      { txid: TICKET, description: 'A ticket' },
    ])
    const { entries } = await world.command('history', { offset: 0, limit: 10 })
    expect(entries.find(({ txid }) => txid === PAID).app).toBe(shop.origin)

    const { outputs, BEEF } = await shop.wallet.listOutputs({
      basket: 'tickets',
      tags: ['row 7'],
      include: 'entire transactions',
      includeCustomInstructions: true,
    })
    expect(outputs).toMatchObject([{ satoshis: 1, customInstructions: 'Seat Ä 12' }])
    const [{ outpoint }] = outputs
    expect(outpoint).toContain(TICKET)
    const { txid } = await shop.wallet.createAction({
      description: 'Use the ticket',
      inputBEEF: BEEF,
      inputs: [{ outpoint, inputDescription: 'The ticket', unlockingScript: '' }],
      options: NOW,
    })
    expect(world.chain.status(txid)).not.toBe('unknown')
    expect(world.windowsOpened).toBe(0)
  })

  test('the certificate opens, remembers who saw it, and can be shown again', async () => {
    const { world, shop } = await open()
    const verifier = VERIFIER.toPublicKey().toString()
    expect((await world.command('certificates', { page: 0 })).items).toMatchObject([
      {
        serialNumber: '51NcrBfX3yFuTFD4gYchTCF5MfZ64up95ZWBSXCrwRc=',
        fields: [
          { name: 'name', value: 'Alice', shown: [{ verifier, app: shop.app }] },
          { name: 'town', value: 'Bern', shown: [] },
        ],
      },
    ])
    const { certificates } = await shop.wallet.listCertificates({ certifiers: [], types: [] })
    const [certificate] = certificates
    const asked = { certificate, fieldsToReveal: ['name'], verifier }
    const { keyringForVerifier } = await shop.wallet.proveCertificate(asked)
    const shown = VerifiableCertificate.fromCertificate(certificate, keyringForVerifier)
    expect(await shown.verify()).toBe(true)
    expect(await shown.decryptFields(new ProtoWallet(VERIFIER))).toEqual({ name: 'Alice' })
    expect(world.windowsOpened).toBe(0)
  })

  test('the activity record has the entries that were exported, verifies and goes on', async () => {
    const { world, shop, resume } = await arrive()
    const released = JSON.parse(readFileSync(fileOf(FIXTURE, 'activity.json'), 'utf8'))
    // Today's export has more fields.
    expect(JSON.parse(await exported(world))).toMatchObject(released)

    await resume()
    const { total } = await world.command('activity')
    await shop.wallet.createAction(payment(1000, NOW))
    const filter = { origin: shop.origin, persona: 0, kind: 'payment' }
    const { lines } = await world.command('activity', { filter })
    expect(lines.map(({ number }) => number)).toEqual([total + 1, 3, 2])
    expect(await damageIn(world)).toEqual([])
  })
})

test('an action that release 0.1.0 left unsigned can be signed, and is charged once', async () => {
  const { world, user, shop } = await unlocked()
  const { txid } = await shop.wallet.signAction({ reference: UNSIGNED, spends: {}, options: NOW })
  expect(world.chain.transaction(txid).outputs.map(({ satoshis }) => satoshis)).toContain(2000)
  expect(await spent(user, shop)).toBe(5092)
  expect(await user.balance()).toBe(994_908)
})

test('an action that release 0.1.0 left unsigned can be cancelled, and is refunded', async () => {
  const { user, shop } = await unlocked()
  expect(await shop.wallet.abortAction({ reference: UNSIGNED })).toEqual({ aborted: true })
  expect(await spent(user, shop)).toBe(3069)
  expect(await user.balance()).toBe(996_931)
})
