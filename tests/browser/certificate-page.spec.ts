import { revocable } from '../unit/holdings/revocable'
import { certificateFor } from './support/certificate'
import { expect, ROOT_KEY, test } from './support/fixtures'

test.use({ rootKey: ROOT_KEY })

const TERMS = `${'A long clause. '.repeat(60)}The very end.`

test('a certificate says whether it is revoked, and a long value opens in full', async ({
  emptyWallet: keyward,
  chain,
  openApp,
}) => {
  const { page } = keyward
  const { outpoint, revoke } = await revocable(chain)
  const args = await certificateFor(ROOT_KEY.toPublicKey().toString(), { Terms: TERMS }, outpoint)
  const app = await openApp()
  await keyward.answering(app.result('acquireCertificate', args), (prompt) => prompt.allow())

  chain.faults.whatsOnChain.down = true
  await keyward.open('Certificates')
  const card = page.getByRole('region', { name: /^certificate / })
  await expect(card).toContainText('could not check')
  await expect(card).not.toContainText(/revoked|in force/i)
  chain.faults.clear()
  await keyward.button('Check again').click()
  await expect(card).toContainText('In force')

  await revoke()
  await page.reload()
  await expect(card).toContainText('Revoked')

  await expect(card).not.toContainText('The very end.')
  await keyward.button('Show all of Terms').click()
  const value = card.locator('p', { hasText: TERMS })
  expect(await value.evaluate((text) => text.scrollHeight - text.clientHeight)).toBe(0)
})
