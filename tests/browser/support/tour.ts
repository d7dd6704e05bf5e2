/** Every screen, in the order in which a new user meets them. `look(name, page)` sees each. */
import { PrivateKey } from '@bsv/sdk'
import { expect } from '@playwright/test'
import { MoneyScreens } from '../../../scripts/driver/money-screens'
import { PersonaScreens } from '../../../scripts/driver/persona-screens'
import { manifestOf, payment, signing } from './calls'
import { CERTIFICATE_TYPE, certificateFor } from './certificate'
import { RECIPIENT } from './money'

const FRIEND = new PrivateKey(33).toPublicKey().toString()

const FORM = `<!doctype html><html lang="en"><title>Shop</title>
  <label>Email <input autocomplete="email"></label><label>Phone <input autocomplete="tel"></label>`

const MANIFEST = {
  ...manifestOf({
    description: 'A shop for stamps.',
    spendingAuthorization: { amount: 5000, description: 'For the stamps that you order.' },
    protocolPermissions: [
      { protocolID: [1, 'identity key retrieval'] },
      { protocolID: [8, 'wrong'] },
    ],
    basketAccess: [{ basket: 'stamps' }, { basket: 'wallet settings' }],
    certificateAccess: [
      { type: CERTIFICATE_TYPE, fields: ['name', 'age'], verifierPublicKey: FRIEND },
    ],
  }),
  keyward: { signIn: true, facts: { required: ['email'], optional: ['address'] } },
}

const BACKUP_TASKS = [
  'Make a backup',
  'Show recovery phrase',
  'Change password',
  'Export a file',
  'Import a file',
  'Erase wallet…',
]

/** Looks once the screen shows this and has nothing left to load. */
async function see({ look }, name, { page }, text) {
  await page.getByText(text).filter({ visible: true }).first().waitFor()
  await expect(page.getByText('Loading…')).toHaveCount(0)
  await look(name, page)
}

async function press(stage, screen, button, text) {
  await screen.button(button).click()
  await see(stage, button, screen, text)
}

async function firstRun(stage) {
  const { wallet, chain } = stage
  await see(stage, 'Welcome', wallet, 'Welcome to Keyward')
  await press(stage, wallet, 'Open a backup file', 'Open backup')
  await wallet.button('Back').click()
  await wallet.button('Restore wallet').click()
  await press(stage, wallet, 'Restore', 'Enter your recovery phrase')
  await wallet.button('Back').click()
  await press(stage, wallet, 'Create wallet', 'Choose a password')
  const phrase = wallet.page.getByRole('list', { name: 'Recovery phrase' }).getByRole('listitem')
  await wallet.fillSetUp({ chain: chain.address })
  await press(stage, wallet, 'Continue', 'I have written them down')
  const words = await phrase.allTextContents()
  await press(stage, wallet, 'I have written them down', 'Finish')
  await wallet.finishCreating(words)
  await see(stage, 'Empty home', wallet, '0 satoshis')
  await wallet.open('Apps')
  await see(stage, 'No apps', wallet, 'No app is connected')
}

async function money(stage) {
  const { wallet } = stage
  await wallet.getTestCoins()
  await press(stage, wallet, 'Receive', 'New address')
  await wallet.open('Home')
  await wallet.button('Send').click()
  await press(stage, wallet, 'Review', /^Enter/)
  await new MoneyScreens(wallet).review(RECIPIENT, 1200)
  await see(stage, 'Payment to review', wallet, 'Network fee')
  await press(stage, wallet, 'Send', 'Done')
  await wallet.button('Done').click()
}

async function prompts(stage, app) {
  const { wallet } = stage
  const subject = await wallet.identityKey()
  const card = await certificateFor(subject, { name: 'Sample Visitor', age: '40' })
  const privileged = {
    ...signing([1, 'deep vault']),
    privileged: true,
    privilegedReason: 'To open it.',
  }
  const stamp = { lockingScript: '51', satoshis: 1, outputDescription: 'A stamp', basket: 'stamps' }

  const look = async (prompt) => {
    // An inert "Allow" would not be judged.
    await prompt.untilAwake()
    const name = `Prompt: ${await prompt.items.first().innerText()}`
    await stage.look(`${name}, with details`, prompt.page)
    await prompt.button('Hide details').click()
    await stage.look(name, prompt.page)
  }

  await wallet.answering(app.result('waitForAuthentication'), async (prompt) => {
    await prompt.typeFact('email', 'reader@example.org')
    await look(prompt)
    await prompt.allow()
  })
  await app.result('createAction', { description: 'Print a stamp', outputs: [stamp] })

  const calls = [
    app.result('acquireCertificate', card),
    app.result('createSignature', signing([2, 'chat messages'], FRIEND)),
    app.result('createSignature', privileged),
    app.result('createAction', payment(9000)),
    app.result('updateFacts', { facts: { email: 'writer@example.org' } }),
  ]
  let seen = 0
  await wallet.answering(Promise.all(calls), async (prompt) => {
    seen++
    await look(prompt)
    await prompt.allow()
  })
  expect(seen).toBe(calls.length)
}

async function sections(stage, app) {
  const { wallet } = stage
  const landmarks = {
    Home: 'Print a stamp',
    Apps: app.origin,
    Activity: 'You connected it',
    Tokens: 'A stamp',
    Certificates: 'Sample Visitor',
    Settings: 'Privacy signal',
    Personas: 'Add a persona',
  }
  for (const [section, text] of Object.entries(landmarks)) {
    await wallet.open(section)
    await see(stage, section, wallet, text)
  }
  await press(stage, wallet, 'Add a persona', 'Colour')
  await new PersonaScreens(wallet).open('Main')
  await press(stage, wallet, 'Add a detail', 'Kind of detail')
  await wallet.openApp(app.origin)
  await press(stage, wallet, 'Copy as manifest', 'groupPermissions')
  await press(stage, wallet, 'Hide details', 'Show details')
  await wallet.open('Backup')
  await see(stage, 'Backup', wallet, 'No backup yet')
  for (const task of BACKUP_TASKS) {
    await wallet.button(task).click()
    await wallet.page
      .getByRole('heading', { name: 'Backup file', exact: true })
      .waitFor({ state: 'detached' })
    await stage.look(task, wallet.page)
    await wallet.open('Backup')
  }
}

async function secondPersona(stage, app) {
  const { wallet } = stage
  await new PersonaScreens(wallet).add('Work')
  await wallet.openApp(app.origin)
  await press(stage, wallet, 'Move to another persona', 'Move to')
  const stranger = await stage.openApp()
  const refused = stranger.call('waitForAuthentication')
  const prompt = await wallet.prompt()
  await see(stage, 'Prompt with personas', prompt, 'New persona')
  await press(stage, prompt, 'New persona', 'Create persona')
  await prompt.block()
  await refused
  await wallet.open('Apps')
  await see(stage, 'Blocked app', wallet, 'Unblock')
}

async function toolbarPopup(stage, app) {
  const popup = await stage.toolbar(stage.wallet, app.page)
  await popup.balanceStatus.waitFor()
  await see(stage, 'Popup', popup, 'Knows you as')
  await press(stage, popup, 'Fill this form', 'writer@example.org')
}

async function locked(stage, app) {
  const { wallet } = stage
  await wallet.lock()
  void app.call('listOutputs', { basket: 'stamps' }).catch(() => {})
  const prompt = await wallet.prompt()
  await stage.look('Prompt to unlock', prompt.page)
  await wallet.page.bringToFront()
  await see(stage, 'Locked', wallet, '1 request is waiting')
  await prompt.deny()
  await press(stage, wallet, 'Forgot it?', 'Erase everything')
}

export async function tour(stage) {
  await firstRun(stage)
  await money(stage)
  const app = await stage.openApp({ manifest: MANIFEST, html: FORM })
  await prompts(stage, app)
  await sections(stage, app)
  await secondPersona(stage, app)
  await toolbarPopup(stage, app)
  await locked(stage, app)
}
