/** A prompt says what its answer will do, and that is what is stored. */
import { PrivateKey } from '@bsv/sdk'
import { expect, grant, PAID, test } from './shared-wallet'
import { DENIED, manifestOf, payment, signing } from './support/calls'
import { CERTIFICATE_TYPE } from './support/certificate'
import { RECIPIENT } from './support/money'
import { test as withToolbar } from './support/toolbar'

const FRIEND = new PrivateKey(33).toPublicKey().toString()

const limit = (amount: number, duration?: number) => ({
  spendingAuthorization: { amount, duration },
})
const proof = (...fields: string[]) => ({
  certificateAccess: [{ type: CERTIFICATE_TYPE, verifierPublicKey: FRIEND, fields }],
})

test('with nothing ticked, the prompt says that the app keeps its limit', async ({
  keyward,
  openApp,
}) => {
  const app = await openApp()
  await grant(keyward, app.page, limit(4000))
  const asking = app.call('requestGroupPermission', {
    ...limit(10_000),
    basketAccess: [{ basket: 'kept' }],
  })
  const prompt = await keyward.firstScreen()
  await expect(
    prompt.page.getByText('This replaces its limit of 4,000 satoshis each month.'),
  ).toBeVisible()
  await prompt.button('Select none').click()
  await expect(prompt.page.getByText('This replaces')).toHaveCount(0)
  await expect(prompt.page.getByRole('region', { name: 'Allowed already' })).toHaveText(
    /keeps .*spend up to 4,000 satoshis each month/,
  )
  await expect(prompt.page.getByText('would get nothing new')).toBeVisible()
  await prompt.allow()
  expect((await asking).result.granted).toMatchObject({ spendingAuthorization: { amount: 4000 } })
})

test('a limit for a while says that the standing one does not come back', async ({
  keyward,
  openApp,
}) => {
  const app = await openApp()
  await grant(keyward, app.page, limit(5000))
  const asking = app.call('requestGroupPermission', limit(6000, 3600))
  const prompt = await keyward.firstScreen()
  await expect(prompt.page.getByRole('main')).toContainText(
    'This replaces its limit of 5,000 satoshis each month. That one does not come back',
  )
  await prompt.deny()
  expect(await asking).toMatchObject(DENIED)
})

test('a field that the app holds cannot be unticked, and the new one can', async ({
  keyward,
  openApp,
}) => {
  const app = await openApp()
  await grant(keyward, app.page, proof('name'))
  const asking = app.call('requestGroupPermission', proof('name', 'over18', 'town'))
  const prompt = await keyward.firstScreen()
  await expect(prompt.checkbox('name allowed already')).toBeDisabled()
  await prompt.checkbox('town').uncheck()
  await prompt.allow()
  expect((await asking).result.granted).toMatchObject(proof('name', 'over18'))
})

test('the prompt says that a field given for a while would be extended', async ({
  keyward,
  openApp,
}) => {
  const app = await openApp()
  const first = app.call('requestGroupPermission', proof('name'))
  const before = await keyward.firstScreen()
  await before.page.getByLabel('Access ends').selectOption({ label: 'In a day' })
  await before.allow()
  await first
  const asking = app.call('requestGroupPermission', proof('name', 'over18'))
  const prompt = await keyward.firstScreen()
  const extension = prompt.page.getByText('This also extends what it has only until')
  await expect(extension).toBeVisible()
  await prompt.page.getByLabel('Access ends').selectOption({ label: 'In an hour' })
  await expect(extension).toBeHidden()
  await prompt.deny()
  expect(await asking).toMatchObject(DENIED)
})

test('a new limit ends as the prompt says, whenever the old one did', async ({
  keyward,
  openApp,
}) => {
  const app = await openApp()
  await grant(keyward, app.page, limit(100, 3600))
  const raise = async (amount: number, ends: string, said: RegExp) => {
    const paying = app.call('createAction', payment(amount / 2))
    const prompt = await keyward.firstScreen()
    await prompt.page.getByRole('radio', { name: 'Set a new limit' }).check()
    await prompt.amount.fill(String(amount))
    await prompt.page.getByLabel('Access ends').selectOption({ label: ends })
    await expect(prompt.amount).toHaveAccessibleDescription(said)
    await prompt.allow()
    expect(await paying).toMatchObject(PAID)
    await keyward.openApp(app.origin)
  }
  await raise(
    1000,
    'When I revoke it',
    /1,000 satoshis each month without.* replaces .* 100 satoshis until/,
  )
  await expect(keyward.page.getByText('Lasts until you revoke it')).toBeVisible()
  await raise(4000, 'In an hour', /4,000 satoshis each month, until .* does not come back/)
  await expect(keyward.page.getByText(/^Ends on /)).toBeVisible()
})

test('edits outlast a reload of the prompt’s window', async ({ keyward, openApp }) => {
  const app = await openApp({
    manifest: manifestOf({ ...limit(9000), basketAccess: [{ basket: 'reloaded' }] }),
  })
  const asking = app.call('requestGroupPermission')
  const prompt = await keyward.firstScreen()
  await prompt.checkbox('reloaded').uncheck()
  await prompt.amount.fill('250')
  await expect
    .poll(() =>
      prompt.page.evaluate(async () =>
        JSON.stringify(await chrome.storage.session.get('prompt edits')),
      ),
    )
    .toContain('"250"')
  await prompt.page.reload()
  await expect(prompt.amount).toHaveValue('250')
  await prompt.allow()
  expect((await asking).result.granted).toMatchObject({
    spendingAuthorization: { amount: 250 },
    basketAccess: [],
  })
})

test('a payment that cannot be made has no “Allow”, and the app can be told', async ({
  keyward,
  openApp,
}) => {
  const app = await openApp()
  const paying = app.call('createAction', payment(50_000_000))
  const prompt = await keyward.firstScreen()
  await expect(prompt.page.getByText('this payment cannot be made')).toBeVisible()
  await expect(prompt.page.getByRole('button', { name: /^Allow/ })).toHaveCount(0)
  await expect(prompt.page.getByRole('checkbox')).toHaveCount(0)
  await prompt.button('Tell the app').click()
  expect(await paying).toMatchObject({ error: { code: 'WERR_INSUFFICIENT_FUNDS' } })
})

test('the second button of a small payment gives a monthly limit, and “Allow” gives none', async ({
  keyward,
  openApp,
}) => {
  const app = await openApp()
  const once = app.call('createAction', payment(39))
  const first = await keyward.firstScreen()
  await expect(first.page.getByText('It can prepare payments, but not spend')).toBeVisible()
  await first.allow()
  expect(await once).toMatchObject(PAID)

  const limiting = app.call('createAction', payment(39))
  const own = await keyward.firstScreen()
  await own.page.getByRole('radio', { name: 'Set a new limit' }).check()
  await own.allow()
  expect(await limiting).toMatchObject(PAID)

  const again = app.call('createAction', payment(39))
  const second = await keyward.firstScreen()
  await expect(second.page.getByRole('contentinfo')).toContainText(
    /replaces its limit of \d+ satoshis/,
  )
  await second.button('Allow, and up to 10,000 satoshis a month').click()
  expect(await again).toMatchObject(PAID)
  expect(await keyward.withoutPrompt(app.call('createAction', payment(39)))).toMatchObject(PAID)
  await keyward.openApp(app.origin)
  await expect(keyward.grants()).toHaveAccessibleName(
    'Revoke Spend up to 10,000 satoshis each month',
  )
})

test('a payment that waits for the allowance is named, and its bill is in the details', async ({
  keyward,
  openApp,
}) => {
  const app = await openApp({ manifest: manifestOf(limit(90_000)) })
  const paying = app.call('createAction', payment(80_000))
  const prompt = await keyward.firstScreen()
  await expect(prompt.page.getByText(/^It pays 80,\d+ satoshis right now/)).toBeVisible()
  await prompt.showDetails()
  await expect(prompt.page.getByText('Network fee')).toBeVisible()
  await prompt.deny()
  expect(await paying).toMatchObject(DENIED)
})

test('beside “Allow”, the prompt says that the call fails without an unticked item', async ({
  keyward,
  openApp,
}) => {
  const protocols = ['certificate field encryption', 'club chat'].map((protocolName) => ({
    protocolName,
  }))
  const app = await openApp({ manifest: { metanet: { counterpartyPermissions: { protocols } } } })
  const open = () => app.call('createHmac', signing([2, 'certificate field encryption'], FRIEND))
  const refused = open()
  const prompt = await keyward.firstScreen()
  const warning = prompt.page.getByRole('contentinfo').getByText('will fail')
  await expect(warning).toBeVisible()
  await prompt.checkbox('Unlock your certificates').check()
  await expect(warning).toBeHidden()
  await prompt.checkbox('Unlock your certificates').uncheck()
  await prompt.allow()
  expect(await refused).toMatchObject(DENIED)

  const again = open()
  const next = await keyward.prompt()
  await expect(next.page.getByRole('main')).not.toContainText('You said no before')
  await next.deny()
  expect(await again).toMatchObject(DENIED)
})

test('an app’s page gathers its grants, gives no date twice, and takes a line back whole', async ({
  keyward,
  openApp,
}) => {
  const app = await openApp()
  const basketAccess = ['one', 'two', 'three', 'four'].map((name) => ({
    basket: `gathered ${name}`,
  }))
  await grant(keyward, app.page, { ...limit(700), basketAccess })
  await keyward.openApp(app.origin)
  await expect(keyward.grants()).toHaveCount(5)
  await expect(keyward.page.getByText('Lasts until you revoke it')).toHaveCount(1)
  await keyward.button('Hide details').click()
  await expect(keyward.page.getByRole('heading', { level: 3 })).toHaveText([
    'Spend up to 700 satoshis each month',
    'Keep its own keys and records',
  ])
  await keyward.button('Take back 4 under Keep its own keys and records').click()
  await expect(keyward.page.getByRole('heading', { level: 3 })).toHaveCount(1)
  const quietly = { basket: 'gathered two', seekPermission: false }
  expect(await app.call('listOutputs', quietly)).toMatchObject(DENIED)
})

withToolbar(
  'the popup’s Send form is kept when the popup closes, until the wallet locks',
  async ({ wallet, toolbar }) => {
    const openSend = async () => {
      const popup = await toolbar(wallet, wallet.page)
      await popup.button('Send').click()
      return popup
    }
    const kept = () =>
      wallet.page.evaluate(async () =>
        JSON.stringify(await chrome.storage.session.get('send form')),
      )
    const first = await openSend()
    await first.field('To').fill(RECIPIENT)
    await first.field('Amount').fill('1234')
    await expect.poll(kept).toContain('1234')

    const second = await openSend()
    await expect(second.field('To')).toHaveValue(RECIPIENT)
    await expect(second.field('Amount')).toHaveValue('1234')
    await second.field('Amount').fill('12345')
    await expect.poll(kept).toContain('12345')
    // An open popup would remove it by itself.
    await second.page.close()
    expect(await kept()).toContain('1234')
    await wallet.lock()
    await expect.poll(kept).toBe('{}')
  },
)
