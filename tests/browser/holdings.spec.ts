import { ProtoWallet, PushDrop, Utils } from '@bsv/sdk'
import { startDemo } from '../../demo/server/server'
import { AGE_CERTIFICATE } from '../../demo/terms'
import { DemoPage } from '../../scripts/story/demo-page'
import { ANYONE_KEY } from '../../src/permissions/anyone'
import { manifestOf } from './support/calls'
import { test as base, expect, ROOT_KEY } from './support/fixtures'
import { expectGuarded } from './support/guarded'
import { gift } from './support/money'

const test = base.extend({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern.
  demo: async ({}, use) => {
    const demo = await startDemo()
    await use(demo)
    await demo.close()
  },
})

const allow = (prompt) => prompt.allow()

function stamps(length) {
  const outputs = Array.from({ length }, (_, index) => ({
    lockingScript: '51',
    satoshis: index + 1,
    outputDescription: `<b>Stamp</b> number ${index + 1}`,
    basket: 'stamps',
    tags: ['rare', 'blue'],
  }))
  return { description: 'Print stamps', outputs, options: { acceptDelayedBroadcast: false } }
}

test.use({ rootKey: ROOT_KEY })

test('the user sees their tokens and certificates, and decides whom apps can find', {
  tag: '@long',
}, async ({ wallet, chain, demo, openApp }) => {
  const { page } = wallet
  const identityKey = ROOT_KEY.toPublicKey().toString()
  const hall = new DemoPage((await wallet.visit(demo.origin)).page)
  await wallet.answering(hall.getAgeCard('Sample Visitor', '1990-04-12'), allow)
  expect(await hall.showAgeCard()).toContain('over18: yes')

  const album = await openApp({
    manifest: manifestOf({
      spendingAuthorization: { amount: 1000 },
      basketAccess: [{ basket: 'stamps' }],
      protocolPermissions: ['identity resolution', 'certificate list'].map((name) => ({
        protocolID: [1, name],
      })),
      certificateAccess: [
        { type: AGE_CERTIFICATE, fields: ['name'], verifierPublicKey: ANYONE_KEY },
      ],
    }),
  })
  await wallet.answering(album.result('createAction', stamps(7)), allow)
  await album.result('internalizeAction', (await gift(chain, identityKey, 1)).args)

  await test.step('a collection shows its items page by page, and who can reach it', async () => {
    await wallet.open('Tokens')
    const collection = page.getByRole('region', { name: 'stamps' })
    const items = collection.getByRole('listitem')
    await expect(collection).toContainText('7 items, 28 satoshis')
    await expect(items).toHaveCount(5)
    await expect(items.first()).toContainText(/rare.*The app says: <b>Stamp<\/b> number/)
    const link = await items.first().getByRole('link').getAttribute('href')
    expect(chain.transaction(link.match(/[0-9a-f]{64}/)[0]).outputs.length).toBeGreaterThan(7)
    await expect(page.getByRole('region', { name: 'lantern tickets' })).toContainText('Empty')
    await expect(page.getByRole('region', { name: 'Single satoshis' })).toContainText('A prize')
    await collection.getByRole('button', { name: 'Older' }).click()
    await expect(items).toHaveCount(2)
    await collection.getByRole('link', { name: album.origin }).click()
    await expect(wallet.grants('stamps')).toBeVisible()
  })

  const { certificates } = await album.result('listCertificates', {})
  const { keyring: _, ...certificate } = certificates[0]
  const proof = { certificate, fieldsToReveal: ['name'], verifier: ANYONE_KEY }
  const { keyringForVerifier: keyring } = await album.result('proveCertificate', proof)
  const data = [Utils.toArray(JSON.stringify({ ...certificate, keyring }), 'utf8')]
  const pushDrop = new PushDrop(new ProtoWallet(ROOT_KEY))
  await chain.faucet((await pushDrop.lock(data, [1, 'identity'], '1', 'anyone', true)).toHex(), 1)
  const found = async () =>
    (await album.result('discoverByAttributes', { attributes: { name: 'visitor' } })).certificates

  const card = page.getByRole('region', { name: /^certificate / })
  await test.step('an issued certificate shows its fields and who saw each', async () => {
    await wallet.disconnect(demo.origin)
    await wallet.open('Certificates')
    await expect(card.getByRole('heading')).toHaveText('From a certifier not on your list')
    await expect(card.getByRole('listitem')).toHaveText([
      /^dateOfBirth1990-04-12No record of it being shown$/,
      new RegExp(`^nameSample VisitorMade readable by anyonethrough ${album.origin}`),
      new RegExp(`^over18yesShown to${demo.parties.door.slice(0, 8)}.*through ${demo.origin}`),
    ])
  })

  await test.step('apps find a person only while the user trusts their certifier enough', async () => {
    expect(await found()).toEqual([])
    const lookUp = async (domain) => {
      await wallet.field('Add a certifier by its domain').fill(domain)
      await wallet.button('Look up').click()
    }
    await lookUp(album.origin)
    await expect(wallet.alert).toContainText('names no certifier')
    await lookUp(new URL(demo.origin).host)
    await wallet.button('Show in full (Key)').click()
    await expect(page.getByText(demo.parties.certifier)).toBeVisible()
    await expectGuarded(wallet.button('Trust this certifier'))
    expect(await found()).toEqual([])
    await wallet.button('Trust this certifier').click()
    await expect(card.getByRole('heading')).toHaveText('From Lantern Hall')
    expect(await found()).toMatchObject([
      { subject: identityKey, certifierInfo: { name: 'Lantern Hall', trust: 5 } },
    ])

    await wallet.field('Trust needed').fill('6')
    await wallet.button('Save').click()
    const warning = page.getByText('so apps can find nobody')
    await expect(warning).toBeVisible()
    expect(await found()).toEqual([])
    await wallet.field('Trust').selectOption('6')
    await expect(warning).toBeHidden()
    expect(await found()).toHaveLength(1)
    await expectGuarded(wallet.button(`Stop trusting ${demo.origin}`))
    await wallet.button(`Stop trusting ${demo.origin}`).click()
    await expect(page.getByText('You trust nobody yet')).toBeVisible()
    expect(await found()).toEqual([])
  })

  await test.step('a removed certificate is gone for apps too', async () => {
    await card.getByRole('button', { name: /^Remove certificate/ }).click()
    await wallet.button('Remove for good').click()
    await expect(page.getByText('No certificates yet')).toBeVisible()
    expect(await album.result('listCertificates', {})).toMatchObject({ totalCertificates: 0 })
  })
})
