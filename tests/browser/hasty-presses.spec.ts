import { PASSWORD } from '../../kit/playwright/wallet-tab'
import { PersonaScreens } from '../../scripts/driver/persona-screens'
import { allowing, expect, test } from './shared-wallet'
import { payment } from './support/calls'
import { certificateFor } from './support/certificate'
import { expectGuarded, LEAST_INERT_MS } from './support/guarded'
import { paidOut, RECIPIENT } from './support/money'

test('clicks that go on after “Review” do not pay until “Send” has been in view', async ({
  keyward,
  chain,
}) => {
  const { page } = keyward
  await keyward.open('Home')
  await keyward.button('Send').click()
  await keyward.field('To').fill(`bitcoin:${RECIPIENT}?amount=0.00012&label=Lunch`)
  await page.evaluate(() => {
    window.shownAt = {}
    new MutationObserver(() => {
      shownAt[document.querySelector('.actions .primary')?.textContent] ??= performance.now()
    }).observe(document.body, { subtree: true, childList: true, characterData: true })
  })
  // Where "Send" appears depends on the payment and the window, so the pointer follows it.
  while (!(await page.evaluate('shownAt["Sending…"]'))) {
    const { x, y } = await page.evaluate(() =>
      document.querySelector('.actions .primary').getBoundingClientRect().toJSON(),
    )
    await page.mouse.click(x + 10, y + 10)
  }
  const shownAt = await page.evaluate('shownAt')
  expect(shownAt['Sending…'] - shownAt.Send).toBeGreaterThan(LEAST_INERT_MS)
  await expect.poll(() => paidOut(chain)).toEqual([12_000])
})

for (const [opener, field, text, button] of [
  ['Show recovery phrase', 'Current password', PASSWORD, 'Show'],
  ['Make a backup', 'Current password', PASSWORD, 'Download'],
  ['Export a file', 'Current password', PASSWORD, 'Download'],
  ['Erase wallet…', 'Type ERASE to confirm', 'ERASE', 'Erase everything'],
]) {
  test(`“${opener}” takes no hasty press`, async ({ keyward }) => {
    await keyward.open('Backup')
    await keyward.button(opener).click()
    await keyward.field(field).fill(text)
    await expectGuarded(keyward.button(button))
  })
}

test('Enter in a field still submits a guarded form', async ({ keyward }) => {
  await keyward.open('Backup')
  await keyward.button('Show recovery phrase').click()
  await keyward.field('Current password').fill(PASSWORD)
  await expect(keyward.button('Show')).toBeEnabled()
  await keyward.field('Current password').press('Enter')
  await expect(keyward.page.getByRole('list', { name: 'Recovery phrase' })).toBeVisible()
})

test('a detail is neither saved by a held key nor removed by a hasty press', async ({
  keyward,
}) => {
  const { page } = keyward
  const screens = new PersonaScreens(keyward)
  await screens.open('Main')
  await screens.addDetail('Nickname', { Nickname: 'Ada' })

  await keyward.button('Edit Ada').focus()
  await page.keyboard.down('Enter')
  await expect(keyward.button('Save')).toBeEnabled()
  await page.evaluate(() => addEventListener('submit', () => (window.isSubmitted = true)))
  // With no key-up between them, the second is a repeat.
  await page.keyboard.down('Enter')
  await page.keyboard.up('Enter')
  expect(await page.evaluate('window.isSubmitted')).toBeUndefined()
  await keyward.button('Cancel').click()

  await keyward.button('Remove Ada').click()
  await expectGuarded(keyward.button('Remove'))
})

test('neither an app’s action nor a certificate is erased by a hasty press', async ({
  keyward,
  openApp,
}) => {
  const card = await certificateFor(await keyward.identityKey(), { name: 'Alice' })
  const app = await openApp()
  await allowing(keyward, app.result('acquireCertificate', card))
  const unsigned = app.result('createAction', payment(300, { signAndProcess: false }))
  const { reference } = (await allowing(keyward, unsigned)).signableTransaction

  await keyward.open('Home')
  await expectGuarded(keyward.button('Cancel'))
  await keyward.open('Certificates')
  await keyward.page.getByRole('button', { name: /^Remove certificate/ }).click()
  await expectGuarded(keyward.button('Remove for good'))
  // The action is still there, and would hold coins that later tests on this wallet count on.
  expect(await app.result('abortAction', { reference })).toEqual({ aborted: true })
})
