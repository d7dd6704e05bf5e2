import { expect, type Locator, type Page } from '@playwright/test'

export const PASSWORD = 'a password for test coins'

/** Deriving the password's key takes seconds on a busy machine. */
const PATIENCE = { timeout: 30_000 }

type Section =
  'Home' | 'Apps' | 'Personas' | 'Activity' | 'Tokens' | 'Certificates' | 'Backup' | 'Settings'

export interface SetUp {
  /** The local chain's address. */
  chain: string
  password?: string
}

/**
 * The wallet's own screens, worked as a person would: by what the controls are called.
 * A tab behind another draws once a second and a click waits for two frames, so bring it to front.
 */
export class WalletTab {
  readonly page: Page

  constructor(page: Page) {
    this.page = page
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true })
  }

  field(label: string): Locator {
    return this.page.getByLabel(label, { exact: true })
  }

  get alert(): Locator {
    return this.page.getByRole('alert')
  }

  get balanceStatus(): Locator {
    return this.page.getByRole('status', { name: 'Balance' })
  }

  async open(section: Section): Promise<void> {
    await this.page.bringToFront()
    await this.page.getByRole('link', { name: section, exact: true }).click()
  }

  /** The fields that creating and restoring share. */
  async fillSetUp({ chain, password = PASSWORD }: SetUp): Promise<void> {
    await this.field('Password').fill(password)
    await this.field('Confirm password').fill(password)
    await this.field('Network').selectOption({ label: 'Local' })
    await this.field('Local chain address').fill(chain)
  }

  async restore(secret: string, setUp: SetUp): Promise<void> {
    await this.button('Restore wallet').click()
    await this.field('Recovery phrase or key').fill(secret)
    await this.fillSetUp(setUp)
    await this.button('Restore').click()
    await this.#untilOpen()
  }

  /** Goes as far as the check of the phrase, and returns the words that were shown. */
  async beginCreating(setUp: SetUp): Promise<string[]> {
    await this.button('Create wallet').click()
    await this.fillSetUp(setUp)
    await this.button('Continue').click()
    const phrase = this.page.getByRole('list', { name: 'Recovery phrase' })
    await phrase.waitFor()
    const words = await phrase.getByRole('listitem').allTextContents()
    await this.button('I have written them down').click()
    await this.button('Finish').waitFor()
    return words
  }

  async finishCreating(words: string[]): Promise<void> {
    for (const label of await this.page.getByText(/^Word \d+$/).allTextContents()) {
      await this.field(label).fill(words[Number(label.replace('Word', '')) - 1] ?? '')
    }
    await this.button('Finish').click()
    await this.#untilOpen()
  }

  /** Without a secret it creates a wallet, which is quicker: there are no coins to look for. */
  async setUp(secret: string | undefined, setUp: SetUp): Promise<void> {
    if (secret === undefined) await this.finishCreating(await this.beginCreating(setUp))
    else await this.restore(secret, setUp)
  }

  async lock(): Promise<void> {
    await this.page.bringToFront()
    await this.button('Lock').click()
    await this.button('Unlock').waitFor()
  }

  /** Works in the prompt window too. */
  async unlock(password = PASSWORD): Promise<void> {
    await this.page.bringToFront()
    await this.field('Password').fill(password)
    try {
      await this.button('Unlock').click()
      await this.button('Unlock').waitFor({ state: 'hidden', ...PATIENCE })
    } catch (error) {
      if (!this.page.isClosed()) throw error
    }
  }

  async erase(): Promise<void> {
    await this.open('Backup')
    await this.button('Erase wallet…').click()
    await this.field('Type ERASE to confirm').fill('ERASE')
    await this.button('Erase everything').click()
    await this.button('Create wallet').waitFor(PATIENCE)
  }

  async setAutoLock(minutes: number): Promise<void> {
    await this.open('Settings')
    await this.field('Lock after').fill(String(minutes))
    await this.button('Save').click()
    await this.page.getByText('Saved.').waitFor()
  }

  /** Read afresh, in satoshis. */
  async balance(): Promise<number> {
    await this.open('Home')
    await this.page.reload()
    return this.#shownBalance()
  }

  /** Returns the new balance. */
  async getTestCoins(): Promise<number> {
    await this.open('Home')
    const before = await this.#shownBalance()
    await this.button('Get test coins').click()
    await expect
      .poll(() => this.#shownBalance(), { ...PATIENCE, intervals: [50] })
      .toBeGreaterThan(before)
    return this.#shownBalance()
  }

  async identityKey(): Promise<string> {
    await this.open('Home')
    const expand = this.button('Show in full (Identity key)')
    if ((await expand.getAttribute('aria-expanded')) === 'false') await expand.click()
    return this.page.getByText(/^0[23][0-9a-f]{64}$/).innerText()
  }

  /** With every line open, so that each grant has its button. */
  async openApp(origin: string): Promise<void> {
    await this.open('Apps')
    await this.page.getByRole('link', { name: origin, exact: true }).click()
    await this.button('Disconnect').waitFor()
    if (await this.button('Show details').isVisible()) await this.button('Show details').click()
  }

  /** On an app's page, the "Revoke" buttons whose names hold this text. */
  grants(text = ''): Locator {
    const within = (rows: Locator | Page): Locator =>
      rows
        .getByRole('button', { name: /^Revoke / })
        .and(this.page.getByRole('button', { name: text }))
    if (text === '') return within(this.page)
    // What a purpose added must not make a name ambiguous that was unique among the app's own grants.
    const asked = within(this.page).and(this.page.locator(':not(.unasked *)'))
    return asked.or(within(this.page.locator('body', { hasNot: asked })))
  }

  async revoke(origin: string, grant: string): Promise<void> {
    await this.openApp(origin)
    const name = await this.grants(grant).getAttribute('aria-label')
    await this.grants(grant).click()
    await this.#confirm('Revoke')
    await this.button(name ?? grant).waitFor({ state: 'detached' })
  }

  async disconnect(origin: string): Promise<void> {
    await this.openApp(origin)
    await this.button('Disconnect').click()
    await this.#confirm('Disconnect')
    await this.page.getByRole('heading', { name: 'Apps', exact: true }).waitFor()
  }

  /** The wallet asks first only if it will ask the app to delete details. */
  async #confirm(name: string): Promise<void> {
    const dialog = this.page.getByRole('dialog')
    if (!(await dialog.isVisible())) return
    await dialog.getByRole('button', { name, exact: true }).click()
    await dialog.waitFor({ state: 'hidden' })
  }

  async #shownBalance(): Promise<number> {
    const figure = await this.balanceStatus.filter({ hasText: /satoshi/ }).innerText(PATIENCE)
    return Number(figure.replace(/\D/g, ''))
  }

  async #untilOpen(): Promise<void> {
    await this.button('Lock').or(this.alert).first().waitFor(PATIENCE)
    const [problem] = await this.alert.allInnerTexts()
    if (problem !== undefined) throw new Error(`The wallet says: ${problem}`)
  }
}
