import { setTimeout as delay } from 'node:timers/promises'
import { expect } from '@playwright/test'
import type { Browser, Page } from 'puppeteer-core'
import { AppPage } from '../../../kit/playwright/app-page'
import { GECKO_ID } from '../../../scripts/firefox-manifest'
import { OFTEN, Screen } from './screen'

const POLL_MS = 25

/** Firefox with Keyward in it. What it inherits works the wallet's own tab. */
export class Firefox extends Screen {
  readonly browser: Browser
  readonly address: string

  constructor(page: Page, address: string) {
    super(page)
    this.browser = page.browser()
    this.address = address
  }

  /** Puppeteer's pages evaluate as Playwright's do, which is all that `AppPage` asks. */
  async visit(address: string, container = this.page.browserContext()) {
    const page = await container.newPage()
    await page.goto(address)
    return new AppPage(page)
  }

  /** Runs in Firefox's own window, and is given its record of the extension. */
  async inFirefox(work: (extension, argument) => unknown, argument?: unknown) {
    const send = async (method, params) =>
      (await this.browser.connection.send(method, params)).result
    const { contexts } = await send('browsingContext.getTree', { 'moz:scope': 'chrome' })
    const extension = `WebExtensionPolicy.getByID('${GECKO_ID}').extension`
    const { result, exceptionDetails } = await send('script.evaluate', {
      expression: `(${String(work)})(${extension}, ${JSON.stringify(argument)})`,
      target: { context: contexts[0].context },
      awaitPromise: true,
    })
    if (exceptionDetails) throw new Error(exceptionDetails.text)
    return result.value
  }

  /** Runs beside the page, where the bridge does. */
  async inContentScript(page: Page, work: (argument) => unknown, argument: unknown = null) {
    const target = `{ tabId: (await browser.tabs.query({})).find(({ url }) => url === '${page.url()}').id }`
    const injection = `{ target: ${target}, func: ${String(work)}, args: [${JSON.stringify(argument)}] }`
    const [{ result }] = await this.page.evaluate(
      `(async () => browser.scripting.executeScript(${injection}))()`,
    )
    return result
  }

  /** As Firefox does to an idle one. */
  async suspendEventPage() {
    const state = await this.inFirefox(async (extension) => {
      await extension.terminateBackground({ disableResetIdleForTest: true })
      return extension.backgroundState
    })
    expect(state).toBe('stopped')
  }

  /** Puppeteer does not learn the address of a wallet's page, so each is asked. */
  async promptWindows() {
    const pages = await this.browser.pages()
    const unknown = pages.filter((page) => page !== this.page && !page.url().startsWith('http'))
    const addresses = await Promise.all(
      unknown.map((page) => page.evaluate('location.href').catch(() => 'closed')),
    )
    return unknown.filter((_, index) => addresses[index] === `${this.address}?view=prompt`)
  }

  async prompt() {
    let page
    const find = async () => !!([page] = await this.promptWindows()).length
    await expect.poll(find, { ...OFTEN, message: 'A prompt appears' }).toBe(true)
    const prompt = new Screen(page)
    await prompt.shows(/Deny|Unlock/)
    return prompt
  }

  /** Presses the button in the prompt that the call raised, which must say all of `about`. */
  async answer(button: 'Allow' | 'Deny', call: Promise<unknown>, ...about: (string | RegExp)[]) {
    const prompt = await this.prompt()
    if ((await prompt.text()).includes('Show details')) await prompt.press('Show details')
    for (const text of about) await prompt.shows(text)
    // The window may close before Firefox has reported the click.
    await prompt.press(button).catch((error) => {
      if (!/no such frame|closed/i.test(error.message)) throw error
    })
    await expect.poll(async () => (await this.promptWindows()).length, OFTEN).toBe(0)
    return call
  }

  async withoutPrompt(call: Promise<unknown>) {
    const settled = Promise.allSettled([call])
    do expect(await this.promptWindows(), 'No prompt appears').toHaveLength(0)
    while (!(await Promise.race([settled, delay(POLL_MS)])))
    return call
  }
}
