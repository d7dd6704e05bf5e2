import { resolve } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import puppeteer from 'puppeteer-core'
import { listen } from '../../demo/server/listen'
import { LOOPBACK_ONLY } from '../../kit/playwright/browser'
import { installedChromium } from '../../kit/playwright/find-chromium'
import { PASSWORD } from '../../kit/playwright/wallet-tab'
import { expect, ROOT_KEY, test } from './support/fixtures'

/** Playwright attaches DevTools to the worker, which the browser then never stops. Puppeteer does not. */
async function launchUnwatched() {
  const browser = await puppeteer.launch({
    executablePath: installedChromium(),
    enableExtensions: true,
    args: [`--load-extension=${resolve('dist/chromium')}`, '--no-sandbox', ...LOOPBACK_ONLY],
  })
  const worker = await browser.waitForTarget((target) => target.url().endsWith('/worker.js'))
  return { browser, address: worker.url().replace('worker.js', 'popup/index.html') }
}

test('the worker is not stopped under a call that takes over 30 seconds', { tag: '@long' }, async ({
  serveApp,
}) => {
  let isSlow = false
  const answered = []
  // Three slow refusals, each inside the time limit of one request, and then the answer.
  const service = await listen(async (_, response) => {
    if (!isSlow) return void response.writeHead(404).end()
    response.on('close', () => answered.push(response.writableEnded))
    if (answered.length >= 3) {
      return void response.end(JSON.stringify({ blocks: 7, bestblockhash: '00'.repeat(32) }))
    }
    await delay(11_000)
    response.writeHead(429).end()
  })
  const { browser, address } = await launchUnwatched()
  try {
    const page = await browser.newPage()
    await page.goto(address)
    const network = { name: 'local', address: `http://127.0.0.1:${service.port}` }
    const setUp = { secret: ROOT_KEY.toHex(), password: PASSWORD, network, isNew: true }
    // Locked, it has no alarm that would wake it.
    for (const [command, args] of Object.entries({ setUp, refresh: {}, lock: {} })) {
      const outcome = await page.evaluate((sent) => chrome.runtime.sendMessage(sent), {
        command,
        args,
      })
      expect(outcome).not.toHaveProperty('error')
    }
    await page.goto((await serveApp()).origin)
    isSlow = true
    expect(await page.evaluate('CWI.getHeight({})')).toEqual({ height: 7 })
    expect(answered.slice(0, 3)).toEqual([true, true, true])
  } finally {
    await browser.close()
    await service.close()
  }
})
