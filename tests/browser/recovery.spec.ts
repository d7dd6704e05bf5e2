import { HD, Mnemonic, PrivateKey } from '@bsv/sdk'
import { PASSWORD } from '../../kit/playwright/wallet-tab'
import { PersonaScreens } from '../../scripts/driver/persona-screens'
import { manifestOf, payment } from './support/calls'
import { CERTIFICATE_TYPE, certificateFor } from './support/certificate'
import { expect, test } from './support/fixtures'

const NOW = { acceptDelayedBroadcast: false }
const PHRASE = `${'abandon '.repeat(11)}about`
const TICKET = {
  lockingScript: '51',
  satoshis: 1,
  outputDescription: 'A ticket',
  basket: 'tickets',
}

const MANIFEST = manifestOf({
  spendingAuthorization: { amount: 50_000 },
  basketAccess: [{ basket: 'tickets' }],
  protocolPermissions: [
    { protocolID: [1, `certificate acquisition ${CERTIFICATE_TYPE}`] },
    { protocolID: [1, 'certificate list'] },
  ],
})

async function openTask(keyward, name) {
  await keyward.page.bringToFront()
  await keyward.page.goto(`${keyward.address}#/backup`)
  await keyward.button(name).click()
}

async function download(keyward, path, last = 'Done') {
  await keyward.field('Current password').fill(PASSWORD)
  const started = keyward.page.waitForEvent('download')
  await keyward.button('Download').click()
  await (await started).saveAs(path)
  await keyward.button(last).click()
}

async function holdings(keyward, app) {
  const tokens = await app.result('listOutputs', { basket: 'tickets' })
  const certificates = await app.result('listCertificates', { certifiers: [], types: [] })
  const facts = await app.result('requestFacts', { required: ['email'] })
  await keyward.openApp(app.origin)
  const text = await keyward.page.getByRole('main').innerText()
  // These very calls move the time of last use.
  return { tokens, certificates, facts, grantsAndLedger: text.replace(/Last used on .*/g, '') }
}

test('a backup in a new profile has every token, certificate, grant, ledger, fact, persona and entry, and no spent coin', async ({
  wallet,
  chain,
  openApp,
  launch,
}, info) => {
  const app = await openApp({ manifest: MANIFEST })
  await wallet.answering(app.result('waitForAuthentication'), (prompt) => prompt.allow())
  await app.result('createAction', payment(3000, NOW))
  await app.result('createAction', { description: 'A ticket', outputs: [TICKET], options: NOW })
  const card = await certificateFor(await wallet.identityKey(), { name: 'Alice' })
  await app.result('acquireCertificate', card)
  await wallet.answering(app.result('requestFacts', { required: ['email'] }), async (prompt) => {
    await prompt.typeFact('email', 'me@home.example')
    await prompt.allow()
  })
  await new PersonaScreens(wallet).add('Work')
  const before = await holdings(wallet, app)
  expect(before).toMatchObject({
    tokens: { totalOutputs: 1 },
    certificates: { totalCertificates: 1 },
    grantsAndLedger: expect.stringMatching(/3,0\d\d/),
  })

  await wallet.open('Home')
  const reminder = wallet.page.getByRole('complementary', { name: 'Backup reminder' })
  await expect(reminder).toContainText(/1 token, 1 certificate.*5 app permissions/)
  await wallet.button('Back up').click()
  const file = info.outputPath('backup.keyward')
  await download(wallet, file, 'I have saved it')
  await expect(wallet.page.getByText(/^Last backup/)).toBeVisible()

  await app.result('createAction', payment(40_000, NOW))
  chain.mine()
  const balance = await wallet.balance()
  await wallet.close()

  const fresh = await launch()
  await fresh.button('Open a backup file').click()
  await fresh.field('File').setInputFiles(file)
  await fresh.field('File password').fill('not the password')
  await fresh.button('Open backup').click()
  await expect(fresh.alert).toHaveText('Wrong password.')
  await fresh.field('File password').fill(PASSWORD)
  await fresh.button('Open backup').click()
  await expect
    .poll(
      async () => {
        const shown = Number((await fresh.balanceStatus.innerText()).replace(/\D/g, ''))
        if (shown > balance) throw new Error(`Home showed ${shown} satoshis, some of them spent.`)
        return shown
      },
      { intervals: [25], timeout: 30_000 },
    )
    .toBe(balance)

  const again = await fresh.visit(app.site.origin)
  await fresh.openApp(again.origin)
  await expect(fresh.page.getByRole('main')).toContainText('Restored from a backup.')
  await fresh.answering(again.result('waitForAuthentication'), async (prompt) => {
    await expect(prompt.page.getByRole('main')).toContainText('connected when your backup was made')
    await prompt.allow()
  })
  expect(await fresh.withoutPrompt(holdings(fresh, again))).toEqual(before)
  await fresh.withoutPrompt(again.result('createAction', payment(1000, NOW)))
  await expect(fresh.field('Persona on show').getByRole('option')).toHaveText(['Main', 'Work'])
  await fresh.open('Activity')
  await expect(fresh.page.getByRole('main')).toContainText('You connected it.')
  await fresh.button('Verify').click()
  await expect(fresh.page.getByRole('main')).toContainText('The record is intact')
})

test('another wallet’s phrase shows its identity first, and stays behind a password that can change', {
  tag: '@long',
}, async ({ keyward, chain }) => {
  const { page } = keyward
  const seed = Mnemonic.fromString(PHRASE).toSeed()
  const identities = {
    'BSV Desktop': new PrivateKey(seed.slice(0, 32)).toPublicKey().toString(),
    'Yours Wallet': HD.fromSeed(seed).derive("m/0'/236'/0'/0/0").pubKey.toString(),
  }
  await keyward.button('Restore wallet').click()
  await keyward.field('Recovery phrase or key').fill(PHRASE)
  for (const [label, identityKey] of Object.entries(identities)) {
    await keyward.field('Comes from').selectOption({ label })
    await expect(page.getByText(identityKey.slice(0, 8))).toBeVisible()
    await expect(page.getByText(`the coins in ${label} do not`)).toBeVisible()
  }
  await keyward.fillSetUp({ chain: chain.address })
  await keyward.button('Restore').click()
  expect(await keyward.identityKey()).toBe(identities['Yours Wallet'])

  await openTask(keyward, 'Change password')
  await keyward.field('Current password').fill(PASSWORD)
  await keyward.field('New password').fill('a newer password')
  await keyward.field('Confirm new password').fill('a newer password')
  await keyward.button('Change password').click()
  await keyward.button('Done').click()

  await keyward.button('Show recovery phrase').click()
  await keyward.field('Current password').fill(PASSWORD)
  await keyward.button('Show').click()
  await expect(keyward.alert).toHaveText('Wrong password.')
  await keyward.field('Current password').fill('a newer password')
  await keyward.button('Show').click()
  const words = page.getByRole('list', { name: 'Recovery phrase' }).getByRole('listitem')
  await expect(words).toHaveText(PHRASE.split(' '))
  await expect(page.getByText('It comes from Yours Wallet')).toBeVisible()

  await keyward.lock()
  await keyward.button('Forgot it?').click()
  await keyward.button('Erase everything').click()
  await expect(keyward.alert).toHaveText('Type the word ERASE to go on.')
  await keyward.field('Type ERASE to confirm').fill('ERASE')
  await keyward.button('Erase everything').click()
  await expect(keyward.button('Create wallet')).toBeVisible()
  expect(await page.evaluate(() => indexedDB.databases())).toMatchObject([{ name: 'keyward' }])
})
