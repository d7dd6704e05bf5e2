import { createHash, createHmac } from 'node:crypto'
import { entropyToMnemonic } from '@scure/bip39'
import { wordlist } from '@scure/bip39/wordlists/english.js'
import { WalletTab } from '../../kit/playwright/wallet-tab'
import { expect, test } from './support/toolbar'

const wordsOn = (page) => page.getByRole('list', { name: 'Recovery phrase' }).getByRole('listitem')

test('the words stay through Back, Forward and a reload, and not past set-up', async ({
  keyward,
  chain,
}) => {
  const { page } = keyward
  const words = await keyward.beginCreating({ chain: chain.address })
  await page.goBack()
  await expect(wordsOn(page)).toHaveText(words)
  await page.goForward()
  await expect(keyward.button('Finish')).toBeVisible()

  await page.reload()
  await expect(page.getByText('Your recovery phrase stays the same')).toBeVisible()
  await keyward.fillSetUp({ chain: chain.address })
  await keyward.button('Continue').click()
  await expect(wordsOn(page)).toHaveText(words)

  await keyward.button('Back').click()
  await keyward.button('Back').click()
  expect(await keyward.beginCreating({ chain: chain.address })).toEqual(words)
  await keyward.finishCreating(words)
  const stored = () => page.evaluate(() => chrome.storage.session.get(null).then(JSON.stringify))
  await expect.poll(stored).not.toContain(words.join(' '))
})

test('Restore warns of a phrase that is valid both here and in Electrum', async ({ keyward }) => {
  const phrases = Array.from({ length: 3000 }, (_, seed) =>
    entropyToMnemonic(createHash('md5').update(`${seed}`).digest(), wordlist),
  )
  const both = phrases.find(
    (phrase) => createHmac('sha512', 'Seed version').update(phrase).digest()[0] === 1,
  )
  await keyward.button('Restore wallet').click()
  await keyward.field('Recovery phrase or key').fill(both)
  await expect(keyward.page.getByText(/Electrum/)).toBeVisible()
})

test('Settings follows a change in another tab, and keeps what is being typed', async ({
  emptyWallet: first,
  chain,
}) => {
  const second = new WalletTab((await first.visit(`${first.address}#/settings`)).page)
  await first.open('Settings')
  const saved = (tab) => tab.page.getByText(/^Saved\./)
  const change = async (tab, minutes, unit, on, address) => {
    await tab.page.bringToFront()
    await tab.field('Lock after').fill(minutes)
    await tab.button('Save').click()
    await tab.field('Show amounts in').selectOption(unit)
    await tab.field('Tell websites not to sell or share my data').setChecked(on)
    await tab.field('Local chain address').fill(address)
    await tab.button('Apply').click()
    await expect(saved(tab)).toHaveCount(3)
  }
  await change(first, '20', 'bsv', true, chain.address)
  await expect(second.field('Tell websites not to sell or share my data')).toBeChecked()
  const otherName = chain.address.replace('127.0.0.1', 'localhost')
  await change(second, '45', 'satoshis', false, otherName)

  await first.page.bringToFront()
  await expect(first.field('Lock after')).toHaveValue('45')
  await expect(first.field('Show amounts in')).toHaveValue('satoshis')
  await expect(first.field('Tell websites not to sell or share my data')).not.toBeChecked()
  await expect(first.field('Local chain address')).toHaveValue(otherName)
  await expect(saved(first)).toHaveCount(0)

  await first.field('Lock after').fill('7')
  await change(second, '30', 'bsv', true, chain.address)
  await first.page.bringToFront()
  await expect(first.field('Local chain address')).toHaveValue(chain.address)
  await expect(first.field('Lock after')).toHaveValue('7')
})

test('the toolbar popup leads to Backup, and Settings to “Change password”', async ({
  emptyWallet: keyward,
  openApp,
  toolbar,
}) => {
  await keyward.open('Settings')
  await keyward.button('Change password').click()
  await expect(keyward.field('New password')).toBeVisible()

  const popup = await toolbar(keyward, (await openApp()).page)
  const link = popup.page.getByRole('link', { name: 'Backup', exact: true })
  await expect(link).toHaveAttribute('href', /#\/backup$/)
  await expect(link).toBeInViewport({ ratio: 1 })
})
