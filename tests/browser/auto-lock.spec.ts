import { allowing, NOTES, SIGNED } from './shared-wallet'
import { advanceClock } from './support/clock'
import { expect, test } from './support/fixtures'

const MINUTE = 60

test('auto-lock counts from the user’s last action, not from calls or worker restarts', async ({
  emptyWallet: wallet,
  openApp,
}) => {
  const app = await openApp()
  await allowing(wallet, app.call('createSignature', NOTES))
  const inWorker = (work) => wallet.worker().evaluate(work)
  const alarmTime = () => inWorker(async () => (await chrome.alarms.get('auto-lock')).scheduledTime)
  const sign = () => wallet.withoutPrompt(app.call('createSignature', NOTES))
  const first = await alarmTime()

  // The next worker sets the alarms again, should they be lost.
  await inWorker(() => chrome.alarms.clearAll())
  await wallet.stopWorker()
  expect(await sign()).toMatchObject(SIGNED)
  await expect.poll(() => inWorker(() => chrome.alarms.getAll())).toHaveLength(2)
  expect(await alarmTime()).toBe(first)

  await advanceClock(wallet, 10 * MINUTE)
  await wallet.page.reload()
  await wallet.open('Apps')
  await expect.poll(alarmTime).toBeGreaterThan(first + 10 * MINUTE * 1000)
  const deadline = await alarmTime()

  await advanceClock(wallet, 14 * MINUTE)
  expect(await sign()).toMatchObject(SIGNED)
  expect(await alarmTime()).toBe(deadline)

  // With no page open, only the alarm can lock.
  await wallet.page.goto('about:blank')
  await advanceClock(wallet, 2 * MINUTE)
  const holdsKey = () => inWorker(async () => 'unlocked' in (await chrome.storage.session.get()))
  expect(await holdsKey()).toBe(true)
  await inWorker(() => chrome.alarms.create('auto-lock', { delayInMinutes: 0 }))
  await expect.poll(holdsKey).toBe(false)
  expect(await app.result('isAuthenticated')).toEqual({ authenticated: false })
})

test('the wallet locks with the screen, and when the clock goes back', async ({
  emptyWallet: wallet,
}) => {
  const screenIs = (state) =>
    wallet.worker().evaluate((one) => chrome.idle.onStateChanged.dispatch(one), state)
  await screenIs('idle')
  await wallet.open('Apps')
  await expect(wallet.button('Lock')).toBeVisible()
  await screenIs('locked')
  await expect(wallet.button('Unlock')).toBeVisible()

  await wallet.unlock()
  await advanceClock(wallet, -5 * MINUTE)
  await wallet.page.reload()
  await expect(wallet.button('Unlock')).toBeVisible()
})

test('the permission to know of a locked screen brings no warning', async ({ keyward }) => {
  const [all, others] = await keyward.page.evaluate(() => {
    const manifest = chrome.runtime.getManifest()
    const permissions = manifest.permissions.filter((name) => name !== 'idle')
    const warningsOf = (one) =>
      chrome.management.getPermissionWarningsByManifest(JSON.stringify(one))
    return Promise.all([manifest, { ...manifest, permissions }].map(warningsOf))
  })
  expect(all).toEqual(others)
})
