import { MoneyScreens } from '../../scripts/driver/money-screens'
import { manifestOf, payment } from './support/calls'
import { expect, test } from './support/fixtures'
import { expectGuarded } from './support/guarded'
import { expectBalance, paidOut, RECIPIENT, scriptOf } from './support/money'

const FUNDS = 1_000_000
const RAW = /ARC|WhatsOnChain|HTTP|503/

async function reviewAndSend(wallet, satoshis) {
  await wallet.button('Send').click()
  await new MoneyScreens(wallet).review(RECIPIENT, satoshis)
  await wallet.page.getByText('Network fee').waitFor()
  await wallet.button('Send').click()
}

test('Send takes back what an app left unsigned, and History voids what it left signed', async ({
  wallet,
  chain,
  openApp,
}) => {
  const money = new MoneyScreens(wallet)
  const app = await openApp({ manifest: manifestOf({ spendingAuthorization: { amount: 50_000 } }) })
  await wallet.answering(app.result('waitForAuthentication'), (prompt) => prompt.allow())
  await app.result('createAction', payment(3000, { signAndProcess: false }))
  await wallet.page.bringToFront()
  await wallet.button('Send').click()
  await money.review(RECIPIENT, 1000)
  await expect(wallet.field('Amount')).toHaveAccessibleDescription(/does not cover/)
  await expect(wallet.page.getByText(/is holding 1,000,000 satoshis of yours/)).toBeVisible()
  await expectGuarded(wallet.button('Take it back'))
  await wallet.button('Take it back').click()
  await expect(wallet.field('Amount')).toHaveAccessibleDescription(/^You can spend 1,000,000/)
  await expect(wallet.field('To')).toHaveValue(RECIPIENT)

  await wallet.open('Home')
  await app.result('createAction', payment(4000, { noSend: true }))
  await wallet.button('Cancel').click()
  const row = money.history.filter({ hasText: 'Not paid' })
  await expect(row).toContainText(/can still send it.*fee of 20 satoshis/)
  await expectGuarded(wallet.button('Void it'))
  await wallet.button('Void it').click()
  await expect(row).toContainText('It is void, and can no longer be sent.')
  await expectBalance(wallet, FUNDS - 20)
  expect(paidOut(chain)).toEqual([])
})

test('an outage is said in plain words on every screen, and no longer than it lasts', async ({
  wallet,
  chain,
}) => {
  const main = wallet.page.getByRole('main')
  const fail = () => (chain.faults.arc.down = chain.faults.whatsOnChain.down = true)
  await wallet.open('Settings')
  await wallet.field('Also show US dollars').check()
  fail()
  await wallet.open('Home')
  await wallet.button('Get test coins').click()
  await expect(wallet.alert).toContainText('out of order')
  await expect(main).toContainText(/dollar rate is unavailable.*may be out of date/)
  await expect(main).not.toContainText(RAW)
  chain.faults.clear()
  await expect(main).not.toContainText(/out of order|unavailable/)

  fail()
  await reviewAndSend(wallet, 1000)
  await expect(main).toContainText(/Waiting for the network.*out of order/)
  await expect(main).not.toContainText(/ARC|HTTP/)
  await wallet.button('Technical reason').click()
  await expect(main).toContainText('HTTP 503')
  chain.faults.clear()
  await expect(wallet.page.getByRole('heading', { level: 1 })).toHaveText('Sent')
  await expect(main).not.toContainText(/out of order|HTTP/)
})

test('a lock during Send’s broadcast leaves word of the payment, and not an empty form', async ({
  wallet,
  chain,
}) => {
  chain.faults.arc.acceptThenTimeOut = 'silence'
  await reviewAndSend(wallet, 1000)
  await expect.poll(() => paidOut(chain)).toEqual([1000])
  await wallet.lock()
  const main = wallet.page.getByRole('main')
  await expect(main).toContainText('do not pay again')
  await expect(main).not.toContainText(RECIPIENT)
  chain.faults.clear()
  await wallet.unlock()
  await expect(wallet.page.getByRole('heading', { level: 1 })).toHaveText('Sent')
  await wallet.button('Done').click()
  await wallet.button('Send').click()
  await expect(wallet.field('To')).toHaveValue('')
  expect(paidOut(chain)).toEqual([1000])
})

test('a payment whose outcome is unknown is followed to its end, and never shown as a failure', async ({
  wallet,
  chain,
}) => {
  // The worker pays, and the page gets the answer that a storage fault after the commit gives.
  await wallet.page.addInitScript(() => {
    const send = chrome.runtime.sendMessage.bind(chrome.runtime)
    chrome.runtime.sendMessage = async (message, respond) => {
      const outcome = await send(message)
      const error = { code: 'ERR_OUTCOME_UNKNOWN', message: '', txid: outcome.result?.txid }
      const reply = message.command === 'sendPayment' ? { error } : outcome
      respond?.(reply)
      return reply
    }
  })
  await wallet.page.reload()
  await reviewAndSend(wallet, 1000)
  await expect(wallet.page.getByRole('heading', { level: 1 })).toHaveText('Sent')
  expect(paidOut(chain)).toEqual([1000])
})

test('an idle Home reads nothing however much History it shows, and a new wallet is not asked if it was restored', async ({
  emptyWallet: wallet,
  chain,
}) => {
  const { page } = wallet
  const { history } = new MoneyScreens(wallet)
  await expect(page.getByText('No payments yet.')).toBeVisible()
  await expect.soft(page.getByText('Restored this wallet?')).toBeHidden()
  await wallet.button('Receive').click()
  const script = scriptOf(await wallet.field('Address').inputValue())
  for (let paid = 0; paid < 30; paid++) await chain.faucet(script, 1000)
  await page.addInitScript(() => {
    const send = chrome.runtime.sendMessage.bind(chrome.runtime)
    globalThis.commands = []
    chrome.runtime.sendMessage = (message, ...rest) => {
      globalThis.commands.push(message.command)
      return send(message, ...rest)
    }
  })
  await wallet.open('Home')
  await page.reload()
  await expectBalance(wallet, 30_000, 60_000)
  for (const rows of [20, 30]) {
    await wallet.button('Show older').click()
    await expect(history).toHaveCount(rows)
  }

  // Its only work is to have the worker look for payments.
  const lastCommands = () => page.evaluate(() => globalThis.commands.slice(-3))
  await expect.poll(lastCommands, { timeout: 30_000 }).toEqual(Array(3).fill('refresh'))
  await chain.faucet(script, 777)
  await expect(history.first()).toContainText('+777')
})
