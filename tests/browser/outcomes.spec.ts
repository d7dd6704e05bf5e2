import express from 'express'
import { decodeJwt } from 'jose'
import { PASSWORD } from '../../kit/playwright/wallet-tab'
import { PersonaScreens } from '../../scripts/driver/persona-screens'
import { allowing } from './shared-wallet'
import { audit } from './support/audit'
import { payment } from './support/calls'
import { expectGuarded } from './support/guarded'
import { expect, test } from './support/toolbar'

const NOW = { acceptDelayedBroadcast: false }

test('a backup counts once the user says that it is saved, and Erase names what every persona would lose', async ({
  wallet,
  openApp,
}) => {
  const app = await openApp()
  const ticket = {
    lockingScript: '51',
    satoshis: 1,
    outputDescription: 'Seat 1',
    basket: 'tickets',
  }
  const action = { description: 'A ticket', outputs: [ticket], options: NOW }
  await allowing(wallet, app.result('createAction', action))
  const personas = new PersonaScreens(wallet)
  await personas.add('Work')
  await personas.show('Work')
  const main = wallet.page.getByRole('main')
  const backUp = async (settle) => {
    await wallet.open('Backup')
    await wallet.button('Make a backup').click()
    await wallet.field('Current password').fill(PASSWORD)
    const started = wallet.page.waitForEvent('download')
    await wallet.button('Download').click()
    await settle(await started)
    await wallet.page.getByText('Your file is ready').waitFor()
  }

  await backUp((download) => download.cancel())
  expect(await audit(wallet.page)).toEqual([])
  await wallet.button('Done').click()
  await expect(main).toContainText('No backup yet.')
  await wallet.button('Erase wallet…').click()
  await expect(wallet.page.getByRole('list', { name: 'In no backup' })).toHaveText(
    /Main on local: 1 token and 1 app permission/,
  )
  expect(await audit(wallet.page)).toEqual([])

  await backUp((download) => download.path())
  await expectGuarded(wallet.button('I have saved it'))
  await wallet.button('I have saved it').click()
  await expect(main).toContainText('Last backup')
  await expect(main).not.toContainText('Not in any backup')

  await wallet.lock()
  await wallet.page.getByText('Forgot it?').click()
  await expect(main).toContainText('While it is locked, Keyward cannot tell')
})

test('whatever asks an app to delete details says so first, on its page and in the popup', async ({
  emptyWallet: wallet,
  openApp,
  toolbar,
}) => {
  const received = []
  const middleware = express.Router()
  middleware.post('/rights', express.text({ type: '*/*' }), ({ body }, response) => {
    const { action, removed, jti } = decodeJwt(body)
    received.push(removed ?? action)
    response.json({ confirmed: jti })
  })
  const app = await openApp({ manifest: { keyward: { dataRights: '/rights' } }, middleware })
  const asking = app.result('requestFacts', { required: ['email', 'nickname', 'gender'] })
  await wallet.answering(asking, async (prompt) => {
    await prompt.typeFact('email', 'me@home.example')
    await prompt.typeFact('nickname', 'Zo')
    await prompt.typeFact('gender', 'other')
    await prompt.allow()
  })

  await wallet.openApp(app.origin)
  await wallet.button('Disconnect').dblclick()
  const dialog = wallet.page.getByRole('dialog')
  await expect(dialog).toContainText(
    /will ask .* to delete your nickname, email address and gender/,
  )
  await expectGuarded(wallet.button('Disconnect'))
  expect(await audit(wallet.page)).toEqual([])
  await wallet.page.keyboard.press('Escape')
  await expect(wallet.button('Disconnect')).toBeFocused()

  const popup = await toolbar(wallet, app.page)
  await popup.grants('email').click()
  await expect(popup.page.getByRole('dialog')).toContainText('to delete your email address.')
  expect(await audit(popup.page)).toEqual([])
  expect(received).toEqual([])
  await popup.button('Revoke').click()
  await expect.poll(() => received).toEqual([['email']])

  await wallet.revoke(app.origin, 'gender')
  await expect.poll(() => received).toHaveLength(2)
  await wallet.disconnect(app.origin)
  await expect.poll(() => received.at(-1)).toBe('delete')
})

test('an app’s page shows a payment that was allowed once, and gives a limit to an app with none', async ({
  wallet,
  openApp,
}) => {
  const app = await openApp()
  await allowing(wallet, app.result('createAction', payment(3000, NOW)))
  await wallet.openApp(app.origin)
  const spending = wallet.page.getByRole('region', { name: 'Spending' })
  await expect(spending).toContainText(/3,0\d\d satoshis spent this month, in 1 payment/)

  await wallet.button('Give it a limit').click()
  await wallet.field('Amount').fill('500')
  expect(await audit(wallet.page)).toEqual([])
  await wallet.button('Set limit').click()
  await expect(wallet.grants('Spend up to 500')).toBeVisible()
  await app.result('createAction', payment(200, NOW))
  await expect(spending).toContainText(/3,2\d\d satoshis spent this month, in 2 payments/)
  await wallet.page.bringToFront()
  expect(await audit(wallet.page)).toEqual([])
})
