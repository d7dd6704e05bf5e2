import { readFileSync } from 'node:fs'
import { PrivateKey } from '@bsv/sdk'
import { manifestFor } from '../../demo/server/manifest'
import { MANIFESTS } from '../unit/support/manifests'
import { expect, test, untilNoPrompt } from './shared-wallet'
import { DENIED, manifestOf, payment } from './support/calls'
import { CERTIFICATE_TYPE } from './support/certificate'
import { measure } from './support/first-screen'
import { test as alone } from './support/fixtures'

const keyOf = (number: number) => new PrivateKey(number).toPublicKey().toString()
const self = (name: string) => ({ protocolID: [2, name], counterparty: 'self' })

/** As much as the largest public manifests ask for. */
const LARGE = manifestOf({
  spendingAuthorization: { amount: 1_000_000 },
  protocolPermissions: [
    ...['identity key retrieval', 'identity resolution', 'messagebox', 'action label peerpay'].map(
      (name) => ({ protocolID: [1, name] }),
    ),
    ...['server hmac', 'contact', 'wallet settings', '3241645161d8'].map(self),
    { protocolID: [1, 'messagebox advertisement'] },
    { protocolID: [2, 'auth message signature'], counterparty: keyOf(9) },
  ],
  basketAccess: [{ basket: 'contacts' }, { basket: 'wallet settings' }],
})

const SAMPLES = [
  ...MANIFESTS.map(({ name, file }) => ({ name, manifest: readFileSync(file) })),
  { name: 'large', manifest: LARGE },
  {
    name: 'demo',
    manifest: manifestFor({ door: keyOf(5), certifier: keyOf(6) }, 'https://a.example'),
  },
]

const JARGON = /[0-9a-f]{12}|[\w+/]{24}|hmac|messagebox|key retrieval|action label|basket\b/i

/** The screenshots are in the test's folder under test-results. */
async function expectAllToFit({ keyward, openApp }, call, info) {
  for (const { name, manifest } of SAMPLES) {
    const app = await openApp({ manifest })
    const asking = call(app)
    const prompt = await keyward.firstScreen()
    const { text, words, ...layout } = await measure(prompt.page)
    await prompt.page.screenshot({ path: info.outputPath(`${name}.png`) })
    expect.soft(layout, name).toEqual({ scrolling: [], hiddenCheckboxes: 0 })
    expect.soft(words, name).toBeLessThanOrEqual(130)
    expect.soft(text, name).not.toMatch(JARGON)
    await prompt.deny()
    expect(await asking).toMatchObject(DENIED)
    await untilNoPrompt(keyward)
    await app.page.close()
  }
}

test('every manifest’s prompt fits one screen, in few and plain words', async ({
  keyward,
  openApp,
}, info) => {
  test.slow()
  await expectAllToFit({ keyward, openApp }, (app) => app.call('waitForAuthentication'), info)
})

alone(
  'so it does in an empty wallet, where the first call is a payment',
  async ({ emptyWallet, openApp }, info) => {
    alone.slow()
    const pay = (app) => app.call('createAction', payment(500))
    await expectAllToFit({ keyward: emptyWallet, openApp }, pay, info)
  },
)

test('a line’s checkbox is that of all its items, and each can be unticked alone', async ({
  keyward,
  openApp,
}) => {
  const app = await openApp({ manifest: LARGE })
  const asking = app.call('requestGroupPermission')
  const prompt = await keyward.firstScreen()
  const line = (name: string) => prompt.page.getByRole('checkbox', { name, exact: true })
  await line('Read and change your contacts').uncheck()
  await prompt.button('Show details').click()
  await expect(prompt.items).toHaveCount(13)
  await prompt.checkbox('server hmac').uncheck()
  await expect(line('Know who you are, and sign in as you')).toBeChecked({ indeterminate: true })
  await prompt.allow()

  const { denied } = (await asking).result
  expect(denied.basketAccess).toEqual([{ basket: 'contacts' }, { basket: 'wallet settings' }])
  expect(denied.protocolPermissions).toEqual(['server hmac', 'contact'].map(self))
  await keyward.disconnect(app.origin)
})

test('the kit’s items and checkboxes are the app’s own, beside what a purpose adds', async ({
  keyward,
  openApp,
}) => {
  const protocolPermissions = [{ protocolID: [1, 'messagebox advertisement'] }]
  const app = await openApp({ manifest: manifestOf({ protocolPermissions }) })
  const asking = app.call('requestGroupPermission')
  const prompt = await keyward.prompt()
  await expect(prompt.items).toHaveText([/messagebox advertisement/])
  await expect(prompt.checkbox('messagebox')).toHaveAccessibleName(/advertisement/)
  await prompt.checkbox('server hmac').uncheck()
  await prompt.allow()
  await asking

  await keyward.revoke(app.origin, 'messagebox')
  await expect(keyward.grants()).toHaveCount(3)
  await expect(keyward.grants('advertisement messagebox')).toHaveCount(0)
  await expect(keyward.grants('private messages')).toBeVisible()
})

async function expectAllowToWait(prompt) {
  const [allow, more] = [prompt.button('Allow'), prompt.button('Scroll down to see the rest')]
  await expect(more).toBeVisible()
  while (await more.isVisible()) {
    await expect(allow).toBeDisabled()
    await allow.dispatchEvent('click')
    await more.press('Enter')
    await prompt.page.evaluate(() => new Promise(requestAnimationFrame))
  }
  await expect(prompt.lines.last()).toBeInViewport()
  await allow.click()
}

test('with 256 entries, “Allow” waits until the last line has been in view', async ({
  keyward,
  openApp,
}) => {
  const certificateAccess = Array.from({ length: 256 }, (_, index) => ({
    type: CERTIFICATE_TYPE,
    verifierPublicKey: keyOf(2),
    fields: [`field${index}`],
  }))
  const app = await openApp({ manifest: manifestOf({ certificateAccess }) })
  const asking = app.call('requestGroupPermission')
  await expectAllowToWait(await keyward.firstScreen())
  expect((await asking).result.granted.certificateAccess).toHaveLength(256)
  await keyward.disconnect(app.origin)
})

test('so it does at 200% zoom', async ({ keyward, openApp }) => {
  const app = await openApp({ manifest: LARGE })
  const asking = app.call('requestGroupPermission')
  const prompt = await keyward.firstScreen()
  await prompt.untilAwake()
  await prompt.page.setViewportSize({ width: 240, height: 350 })
  await expectAllowToWait(prompt)
  expect((await asking).result.granted.spendingAuthorization).toEqual({ amount: 1_000_000 })
})
