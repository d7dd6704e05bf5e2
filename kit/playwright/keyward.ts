import { setTimeout as delay } from 'node:timers/promises'
import type { BrowserContext, Page, Worker } from '@playwright/test'
import { AppPage } from './app-page'
import { type BrowserOptions, launchBrowser } from './browser'
import { Prompt } from './prompt'
import { WalletTab } from './wallet-tab'

const TIME_LIMIT_MS = 15_000
const POLL_MS = 20

function isExtension(worker: Worker): boolean {
  return worker.url().startsWith('chrome-extension:')
}

/** A browser with Keyward in it. What it inherits works the wallet's own tab. */
export class Keyward extends WalletTab {
  readonly context: BrowserContext
  /** The address of the wallet's tab. */
  readonly address: string

  private constructor(context: BrowserContext, page: Page, address: string) {
    super(page)
    this.context = context
    this.address = address
  }

  static async launch(options: BrowserOptions = {}): Promise<Keyward> {
    const context = await launchBrowser(options)
    try {
      context.setDefaultTimeout(TIME_LIMIT_MS)
      const worker =
        context.serviceWorkers().find(isExtension) ??
        (await context.waitForEvent('serviceworker', isExtension))
      const address = new URL('/popup/index.html', worker.url()).href
      const page = context.pages()[0] ?? (await context.newPage())
      await page.goto(address)
      return new Keyward(context, page, address)
    } catch (error) {
      await context.close()
      throw error
    }
  }

  async visit(address: string): Promise<AppPage> {
    const page = await this.context.newPage()
    await page.goto(address)
    return new AppPage(page)
  }

  promptWindows(): Page[] {
    return this.context.pages().filter((page) => page.url() === `${this.address}?view=prompt`)
  }

  /** Waits until a prompt shows a question, or asks for the password, and opens all its lines. */
  async prompt(): Promise<Prompt> {
    const prompt = await this.firstScreen()
    await prompt.showDetails()
    return prompt
  }

  /** The same, as the user first sees it. */
  async firstScreen(): Promise<Prompt> {
    const deadline = Date.now() + TIME_LIMIT_MS
    const prompt = await this.#promptWhile(() => Date.now() < deadline)
    if (prompt === undefined) throw new Error(`No prompt appeared in ${TIME_LIMIT_MS} ms.`)
    return prompt
  }

  /** Hands every prompt to `answer` until the work settles. */
  async answering<Result>(
    work: Promise<Result>,
    answer: (prompt: Prompt) => Promise<void>,
  ): Promise<Result> {
    let pending = true
    void Promise.allSettled([work]).then(() => (pending = false))
    for (;;) {
      const prompt = await this.#promptWhile(() => pending)
      if (prompt === undefined) return work
      await prompt.showDetails()
      await answer(prompt)
    }
  }

  /** Fails at once, and with the prompt's words, if the work raises one. */
  withoutPrompt<Result>(work: Promise<Result>): Promise<Result> {
    return this.answering(work, async ({ page }) => {
      throw new Error(`A prompt appeared:\n${await page.locator('body').innerText()}`)
    })
  }

  /** Playwright keeps one handle for the worker, across its restarts. */
  worker(): Worker {
    const worker = this.context.serviceWorkers().find(isExtension)
    if (worker === undefined) throw new Error('The wallet’s worker is not running.')
    return worker
  }

  /** As the browser does to an idle one. The next message, an open page's too, starts it again. */
  async stopWorker(): Promise<void> {
    const session = await this.context.newCDPSession(this.context.pages()[0] ?? this.page)
    await session.send('ServiceWorker.enable')
    await session.send('ServiceWorker.stopAllWorkers')
    await session.detach()
  }

  close(): Promise<void> {
    return this.context.close()
  }

  async #promptWhile(waiting: () => boolean): Promise<Prompt | undefined> {
    for (; waiting(); await delay(POLL_MS)) {
      const page = this.promptWindows().at(-1)
      const ready = page?.getByRole('button', {
        name: /^(Allow|Tell the app|Unlock|Set up Keyward)$/,
      })
      // A window may close while it is being looked at.
      if (page && (await ready?.isVisible().catch(() => false))) return new Prompt(page)
    }
    return undefined
  }
}
