import { expect, type Locator, type Page } from '@playwright/test'
import {
  ADDRESS_LABELS,
  ADDRESS_PARTS,
  CLAIM_LABELS,
  type Claim,
  type FactValue,
} from '../../src/facts/claims'

/** The prompt window, with whichever question it shows. */
export class Prompt {
  readonly page: Page

  constructor(page: Page) {
    this.page = page
  }

  get origin(): Locator {
    return this.page.getByRole('heading', { level: 1 }).first()
  }

  /** The line that says what each item allows, from the top. */
  get items(): Locator {
    return this.page.locator('.item-title')
  }

  /** What the first screen says, a line at a time, before any is opened. */
  get lines(): Locator {
    return this.page.locator('.lines > .line > .line-head > .line-label, .fact-group > h3')
  }

  get amount(): Locator {
    return this.page.getByLabel('Amount', { exact: true })
  }

  /** Of an item or a certificate's field, by a part of its name. */
  checkbox(name: string | RegExp): Locator {
    const named = (within: Locator): Locator => within.getByRole('checkbox', { name })
    const asked = named(this.page.locator('.item-title, .line-body :is(.chip, .checkbox)'))
    // What a purpose adds must not make a name ambiguous that was unique among the app's own items.
    const added = named(this.page.locator('main', { hasNot: asked }).locator('.added-title'))
    return asked.or(added)
  }

  /** Opens every line, if there are any. It leaves the focus and the pointer where they are. */
  async showDetails(): Promise<void> {
    await this.button('Show details')
      .evaluateAll(([button]: HTMLElement[]) => button?.click())
      // A window may close while it is being looked at.
      .catch(() => {})
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true })
  }

  get persona(): Locator {
    return this.page.getByRole('combobox', { name: 'Persona', exact: true })
  }

  async addPersona(name: string): Promise<void> {
    await this.button('New persona').click()
    await this.page.getByLabel('Name', { exact: true }).fill(name)
    await this.button('Create persona').click()
    await expect(this.persona.locator(':checked')).toHaveText(name)
    await this.untilAwake()
  }

  /** The row of a claim, with its checkbox and its value. */
  fact(claim: Claim): Locator {
    const has = this.checkbox(`See your ${CLAIM_LABELS[claim]}`)
    return this.page.locator('.fact-row').filter({ has })
  }

  /** One of the persona's values, by a part of its text. */
  async pickFact(claim: Claim, text: string): Promise<void> {
    await (await this.#openFact(claim)).getByRole('radio', { name: text }).check()
  }

  /** A missing value or another one. It is saved to the persona, unless `appOnly`. */
  async typeFact(claim: Claim, value: FactValue, { appOnly = false } = {}): Promise<void> {
    const row = await this.#openFact(claim)
    const another = row.getByRole('radio', { name: 'Another', exact: true })
    if (await another.isVisible()) await another.check()
    if (typeof value === 'string') await row.getByRole('textbox').fill(value)
    else {
      for (const part of ADDRESS_PARTS) {
        await row.getByLabel(ADDRESS_LABELS[part], { exact: true }).fill(value[part] ?? '')
      }
    }
    if (appOnly) await row.getByRole('radio', { name: 'For this app only', exact: true }).check()
  }

  /** A payment that cannot be made has no "Allow". The app is then told so, and gets its error. */
  async allow(): Promise<void> {
    await this.untilAwake()
    await this.#answer(this.#yes)
  }

  /** The second button of a small payment. */
  async allowWithLimit(): Promise<void> {
    await this.untilAwake()
    await this.#answer(this.page.getByRole('button', { name: /^Allow, and up to / }))
  }

  deny(): Promise<void> {
    return this.#answer(this.button('Deny'))
  }

  block(): Promise<void> {
    return this.#answer(this.button('Block this app'))
  }

  get #yes(): Locator {
    return this.button('Allow').or(this.button('Tell the app'))
  }

  /**
   * "Allow" is inert at first, and until the last line has been in view. A click waits for it too,
   * but looks only twice a second.
   */
  untilAwake(): Promise<void> {
    const isAwake = async (): Promise<boolean> => {
      if (await this.button('Scroll down to see the rest').isVisible()) {
        await this.page.locator('.lines').evaluate((lines) => lines.scrollIntoView(false))
      }
      return this.#yes.isEnabled()
    }
    return expect.poll(isAwake, { intervals: [25] }).toBe(true)
  }

  async #openFact(claim: Claim): Promise<Locator> {
    const row = this.fact(claim)
    await row.waitFor()
    const opener = row.getByRole('button')
    if (await opener.isVisible()) await opener.click()
    return row
  }

  /** Returns once the question is gone, so that it cannot be mistaken for the next one. */
  async #answer(button: Locator): Promise<void> {
    const pressed = await button.elementHandle()
    // The same question asked again keeps its buttons, and only "Allow" waking up shows it.
    const askedAgain = this.#yes.and(this.page.locator('[aria-disabled=false]'))
    try {
      await button.click()
      await Promise.race([pressed.waitForElementState('hidden'), askedAgain.waitFor()])
    } catch (error) {
      if (!this.page.isClosed()) throw error
    }
  }
}
