import type { Locator } from '@playwright/test'
import { PASSWORD } from '../../kit/playwright/wallet-tab'
import { untilNoPrompt } from './shared-wallet'
import { DENIED, manifestOf, payment } from './support/calls'
import { expect, test } from './support/toolbar'

const MOST_TAB_STOPS = 40

const MANIFEST = manifestOf({
  spendingAuthorization: { amount: 5000 },
  basketAccess: [{ basket: 'stamps' }, { basket: 'letters' }, { basket: 'postcards' }],
})

/** Presses Tab until the control has the focus, which must then be visible. */
async function reach(control: Locator) {
  await control.waitFor()
  for (let stops = 0; stops < MOST_TAB_STOPS; stops++) {
    const outline = await control.evaluate((element) =>
      element === document.activeElement ? getComputedStyle(element).outlineStyle : undefined,
    )
    if (outline !== undefined) return expect(outline).toBe('solid')
    await control.page().keyboard.press('Tab')
  }
  throw new Error(`Tab never reaches ${control.toString()}.`)
}

async function press(control: Locator, key = 'Enter') {
  await reach(control)
  // Tabbing past the page's end focuses the window anew, and a guarded button then waits.
  await expect(control).toBeEnabled()
  // The key may close its window.
  await control
    .page()
    .keyboard.press(key)
    .catch((error) => {
      if (!control.page().isClosed()) throw error
    })
}

async function type(control: Locator, text: string) {
  await press(control, 'ControlOrMeta+a')
  await control.page().keyboard.type(text)
}

async function createWallet(wallet, chain) {
  const { page } = wallet
  await press(wallet.button('Create wallet'))
  await type(wallet.field('Password'), PASSWORD)
  await type(wallet.field('Confirm password'), PASSWORD)
  await press(wallet.field('Network'), 'L')
  await type(wallet.field('Local chain address'), chain.address)
  await page.keyboard.press('Enter')
  await reach(wallet.button('I have written them down'))
  const words = await page.getByRole('listitem').allTextContents()
  await page.keyboard.press('Enter')
  await wallet.button('Finish').waitFor()
  for (const label of await page.getByText(/^Word \d+$/).allTextContents()) {
    await type(wallet.field(label), words[Number(label.replace('Word', '')) - 1])
  }
  await page.keyboard.press('Enter')
}

function iconOf({ page }) {
  return page.evaluate(() =>
    Promise.all([chrome.action.getBadgeText({}), chrome.action.getTitle({})]),
  )
}

test('the main story works by keyboard alone, and the toolbar keeps up with it', async ({
  keyward: wallet,
  chain,
  openApp,
  toolbar,
}) => {
  const link = (name) => wallet.page.getByRole('link', { name, exact: true })
  await createWallet(wallet, chain)
  await press(wallet.button('Get test coins'))
  await expect(wallet.balanceStatus).toHaveText('1,000,000 satoshis')
  const app = await openApp({ manifest: MANIFEST })
  const list = (basket) => app.call('listOutputs', { basket, seekPermission: false })
  const connecting = app.result('waitForAuthentication')
  const prompt = await wallet.prompt()

  await test.step('the icon counts the prompt, and the popup leads to it', async () => {
    await wallet.stopWorker()
    const popup = await toolbar(wallet, app.page)
    await expect(popup.page.getByRole('region', { name: 'This site' })).toContainText(
      'not connected',
    )
    expect(await iconOf(wallet)).toEqual(['1', 'Keyward: 1 request is waiting'])
    const stateOfPrompt = () =>
      prompt.page.evaluate(async () => (await chrome.windows.getCurrent()).state)
    await prompt.page.evaluate(() =>
      chrome.windows.update(chrome.windows.WINDOW_ID_CURRENT, { state: 'minimized' }),
    )
    await expect.poll(stateOfPrompt).toBe('minimized')
    await press(popup.button('Show the request'))
    await expect.poll(stateOfPrompt).toBe('normal')
  })

  await test.step('the answer is narrowed and given', async () => {
    await type(prompt.amount, '3000')
    await press(prompt.checkbox('letters'), 'Space')
    await expect(prompt.button('Allow')).toBeEnabled()
    await press(prompt.button('Allow'))
    await connecting
    await untilNoPrompt(wallet)
    await wallet.withoutPrompt(app.result('createAction', payment(1000)))
    expect(await list('letters')).toMatchObject(DENIED)
    expect(await iconOf(wallet)).toEqual(['', 'Keyward'])
  })

  await test.step('the popup shows what the site holds, and takes it back', async () => {
    const popup = await toolbar(wallet, app.page)
    await expect(popup.page.getByRole('region', { name: 'This site' })).toContainText(
      /Knows you as Main.*1,0\d\d of 3,000 satoshis spent/,
    )
    await expect(popup.balanceStatus).toBeInViewport()
    expect(await list('stamps')).toHaveProperty('result')
    await press(popup.grants('stamps'))
    await expect(popup.grants()).toHaveCount(2)
    expect(await list('stamps')).toMatchObject(DENIED)
  })

  await test.step('the app’s page copies its manifest, and disconnects it', async () => {
    await wallet.page.bringToFront()
    await press(link('Apps'))
    await press(link(app.origin))
    await press(wallet.button('Copy as manifest'))
    await wallet.page.getByText('Copied').waitFor()
    const shown = await wallet.page.getByRole('region', { name: 'Manifest' }).textContent()
    expect(JSON.parse(shown).metanet.groupPermissions.basketAccess).toHaveLength(3)
    await press(wallet.button('Disconnect'))
    await wallet.page.getByText('No app is connected').waitFor()
    expect(await list('postcards')).toMatchObject(DENIED)
  })

  await press(wallet.button('Lock'))
  await expect(wallet.field('Password')).toBeFocused()
  await wallet.page.keyboard.type(`${PASSWORD}\n`)
  await expect(wallet.button('Lock')).toBeVisible()
})
