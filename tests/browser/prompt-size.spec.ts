import { NOTES } from './shared-wallet'
import { expect, test } from './support/fixtures'

/** Opens a prompt in a new browser on a screen of this size. It needs no wallet to ask for one. */
async function promptOn(screen: string, zoom: number, { launch, serveApp }) {
  const keyward = await launch({ flags: [`--screen-info={${screen}}`] })
  // The zoom holds for all of the wallet's pages.
  await keyward.page.evaluate((factor) => chrome.tabs.setZoom(factor), zoom)
  const app = await keyward.visit((await serveApp()).origin)
  app.call('createSignature', NOTES).catch(() => undefined)
  return (await keyward.prompt()).page
}

for (const zoom of [1, 1.25]) {
  test(`at a zoom of ${zoom}, the prompt’s page has at least 480 by 700 pixels`, async ({
    launch,
    serveApp,
  }) => {
    const page = await promptOn('1920x1200', zoom, { launch, serveApp })
    await expect.poll(() => page.evaluate('innerHeight')).toBeGreaterThanOrEqual(700)
    expect(await page.evaluate('innerWidth')).toBeGreaterThanOrEqual(480)
  })
}

test('on a screen with too little room, the prompt takes all of its height and stays on it', async ({
  launch,
  serveApp,
}) => {
  const page = await promptOn('1280x800', 1.5, { launch, serveApp })
  const bounds = () => page.evaluate(() => chrome.windows.getCurrent())
  await expect.poll(bounds).toMatchObject({ top: 0, height: 800 })
  const { left, width } = await bounds()
  expect(left + width).toBeLessThanOrEqual(1280)
})
