import type { Locator, Page } from '@playwright/test'
import jsQR from 'jsqr'
import type { WalletTab } from '../../kit/playwright/wallet-tab'

/** Home, Receive and Send, in the wallet's tab or in the toolbar popup. */
export class MoneyScreens {
  readonly #tab: WalletTab
  readonly #page: Page

  constructor(tab: WalletTab) {
    this.#tab = tab
    this.#page = tab.page
  }

  /** The lines on Home about what is not settled yet. */
  get pending(): Locator {
    return this.#page.getByRole('list', { name: 'Pending' }).getByRole('listitem')
  }

  /** Newest first. */
  get history(): Locator {
    return this.#page.getByRole('region', { name: 'History' }).getByRole('listitem')
  }

  get networkProblem(): Locator {
    return this.#page.getByText('may be out of date')
  }

  /** From Home. Reads the QR code from the pixels on screen, as a camera would. */
  async scanAddress(): Promise<string | undefined> {
    await this.#tab.button('Receive').click()
    const screenshot = await this.#page.getByRole('img', { name: 'QR code' }).screenshot()
    const { pixels, width, height } = await this.#page.evaluate(decodeImage, [...screenshot])
    const options = { inversionAttempts: 'dontInvert' } as const
    return jsQR(Uint8ClampedArray.from(Buffer.from(pixels, 'base64')), width, height, options)?.data
  }

  /** On the Send screen. */
  async review(to: string, amount: number | string): Promise<void> {
    await this.#tab.field('To').fill(to)
    if (amount === 'all') await this.#tab.field('Send all').check()
    else await this.#tab.field('Amount').fill(String(amount))
    await this.#tab.button('Review').click()
  }

  /** On the review, in satoshis. */
  async reviewed(line: 'Amount' | 'Network fee' | 'Total'): Promise<number> {
    const figure = await this.#page.locator(`dt:text-is("${line}") + dd`).innerText()
    return Number(figure.replace(/\D/g, ''))
  }

  /** From Home and back to it. Returns the reviewed total, and the outcome's heading. */
  async send(to: string, amount: number | 'all'): Promise<{ total: number; outcome: string }> {
    await this.#tab.button('Send').click()
    await this.review(to, amount)
    const total = await this.reviewed('Total')
    await this.#tab.button('Send').click()
    await this.#tab.button('Done').or(this.#tab.alert).waitFor()
    const [problem] = await this.#tab.alert.allInnerTexts()
    if (problem !== undefined) throw new Error(`The wallet says: ${problem}`)
    const outcome = await this.#page.getByRole('heading', { level: 1 }).innerText()
    await this.#tab.button('Done').click()
    return { total, outcome }
  }
}

/** Runs in the page, which has a PNG decoder. The pixels travel as base64, which is quick. */
async function decodeImage(
  bytes: number[],
): Promise<{ pixels: string; width: number; height: number }> {
  const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]))
  const { width, height } = image
  const canvas = new OffscreenCanvas(width, height).getContext('2d')
  if (canvas === null) throw new Error('The page has no canvas.')
  canvas.drawImage(image, 0, 0)
  const { data } = canvas.getImageData(0, 0, width, height)
  return {
    pixels: btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join('')),
    width,
    height,
  }
}
