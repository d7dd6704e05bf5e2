import type { Frame, Page } from '@playwright/test'
import { expectGuarded } from './support/guarded'
import { expect, test } from './support/toolbar'

const HOME = {
  street_address: '1 Hill Road\nFlat 2',
  postal_code: 'LS1 4AB',
  country: 'United Kingdom',
}
const OFFICE = { street_address: 'Kai 9', postal_code: '20457', country: 'Germany' }
const FACTS = [
  ['name', 'Ada Byron'],
  ['email', 'ada@example.com'],
  ['email', 'byron@example.org'],
  ['phone_number', '+44 113 496 0000'],
  ['birthdate', '1985-12-10'],
  ['address', HOME],
  ['address', OFFICE],
]

const field = (id: string, token: string, more = '') =>
  `<input id="${id}" autocomplete="${token}" ${more}>`

/** As React does: it notes each value that the page's code sets, and ignores an event that brings no other. */
const FRAMEWORK = `<script>
  state = {}
  const native = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value')
  for (const input of document.querySelectorAll('input')) {
    input.noted = input.value
    Object.defineProperty(input, 'value', {
      get: () => native.get.call(input),
      set: (value) => native.set.call(input, (input.noted = value)),
    })
  }
  addEventListener('input', ({ target }) => {
    if (target.value !== target.noted) state[target.id] = target.value
  })
</script>`

const CHECKOUT = `<!doctype html><style>html { scroll-behavior: smooth } p { margin-top: 60vh }</style><form>
  <span style="position: relative">${field('name', 'NAME')}
    <label style="position: absolute; inset: 0">A floating label</label></span>
  ${field('email', 'work email', 'type="email"')} ${field('tel', 'tel')} ${field('typed', 'name')}
  ${field('nickname', 'nickname')}
  <p>${field('line1', 'shipping address-line1')} ${field('line2', 'shipping address-line2')}
  <select id="country" autocomplete="shipping country">
    <option value="">Choose<option value="DE">Deutschland<option value="GB">Vereinigtes Königreich</select>
  <p><textarea id="street" autocomplete="billing street-address"></textarea>
  <p>${field('bday', 'bday', 'type="date"')}
</form>${FRAMEWORK}`

const trap = (id: string, style: string) => field(id, 'email', `style="${style}"`)
const wrapped = (id: string, style: string) => `<div style="${style}">${field(id, 'email')}</div>`
const covered = (id: string, style: string) => `<span style="position: relative">
  ${field(id, 'email')}<i style="position: absolute; inset: -5px; background: white; ${style}"></i></span>`

const traps = (
  foreign: string,
) => `<!doctype html>${field('plain', 'email')} ${field('later', 'email')}
  ${field('last', 'email')} <span id="host"></span>
  <iframe name="own" height="40" src="/inner"></iframe>
  <iframe name="faint" height="40" style="opacity: 0" src="/inner"></iframe>
  <iframe name="foreign" height="40" src="${foreign}"></iframe>
  ${['type="hidden"', 'type="password"', 'hidden', 'readonly', 'inert'].map((more) => field(more.replace(/\W/g, ''), 'email', more)).join('')}
  <fieldset disabled>${field('disabled', 'email')}</fieldset>
  ${field('card', 'cc-name')} ${field('secret', 'current-password')} ${field('off', 'off')}
  ${trap('invisible', 'visibility: hidden')} ${trap('filtered', 'filter: opacity(0)')}
  ${trap('inkless', 'color: transparent; border: 0')} ${trap('scaled', 'scale: 0.02')}
  ${trap('tiny', 'width: 1px; height: 1px; padding: 0')} ${trap('cut', 'clip-path: inset(50%)')}
  ${trap('masked', 'mask-image: linear-gradient(transparent, transparent)')}
  ${trap('left', 'position: absolute; left: -999px')} ${trap('right', 'position: absolute; left: 9999px')}
  ${trap('above', 'position: absolute; top: -99px')} ${trap('far', 'position: absolute; top: 99999px')}
  ${wrapped('faded', 'opacity: 0.01')} ${wrapped('folded', 'height: 0; overflow: hidden')}
  <div style="height: 30px; overflow: hidden">${wrapped('tucked', 'margin-top: 60px')}</div>
  ${covered('covered', '')} ${covered('veiled', 'pointer-events: none')}
  <span style="position: relative"><span id="veiledHost"></span>
    <i style="position: absolute; inset: -5px; background: white; pointer-events: none"></i></span>
  <details>${field('closed', 'email')}</details>
  <script>
    host.attachShadow({ mode: 'open' }).innerHTML = '${field('shadow', 'email')}'
    veiledHost.attachShadow({ mode: 'open' }).innerHTML = '${field('veiledShadow', 'email')}'
    plain.oninput = () => (last.style.opacity = 0)
  </script>`

/** Sent as the wallet's own tab sends them. */
async function command(keyward, name: string, args: object) {
  const outcome = await keyward.page.evaluate((message) => chrome.runtime.sendMessage(message), {
    command: name,
    args,
  })
  expect(outcome.error).toBeUndefined()
  return outcome.result
}

async function addFacts(keyward) {
  for (const [claim, value] of FACTS)
    await command(keyward, 'addFact', { persona: 0, claim, value })
}

function filledIn(frame: Page | Frame) {
  return frame
    .locator('input, select, textarea')
    .evaluateAll((all) =>
      Object.fromEntries(all.flatMap(({ id, value }) => (value ? [[id, value]] : []))),
    )
}

async function look(toolbar, keyward, page: Page) {
  const popup = await toolbar(keyward, page)
  await popup.button('Fill this form').click()
  return popup
}

test('a form gets what the user chose in the popup, and only then', { tag: '@long' }, async ({
  emptyWallet: keyward,
  openApp,
  toolbar,
}) => {
  const { page, site } = await openApp({ html: CHECKOUT })
  await page.locator('#typed').fill('Somebody Else')
  const popup = await look(toolbar, keyward, page)
  await expect(popup.page.getByText('No details for this form yet')).toBeVisible()
  await expect(popup.page.getByRole('main')).toContainText(site.origin)

  await addFacts(keyward)
  await command(keyward, 'addPersona', { name: 'Work' })
  await popup.field('Fill as').selectOption('Work')
  await expect(popup.button('Add details')).toBeVisible()
  await popup.field('Fill as').selectOption('Main')
  await expect(popup.page.getByText('Nothing saved fits: Nickname.')).toBeVisible()
  await popup.field('Value for Email address (work)').selectOption('byron@example.org')
  await popup.field('Value for Postal address (billing)').selectOption({ index: 1 })
  await popup.field('Phone number').uncheck()
  await expectGuarded(popup.button('Fill 7 fields'))
  expect(await filledIn(page)).toEqual({ typed: 'Somebody Else' })

  await keyward.stopWorker()
  await expect(popup.button('Fill 7 fields')).toBeEnabled()
  await popup.button('Fill 7 fields').press('Enter')
  await expect(popup.page.getByText('Filled 7 fields')).toBeVisible()
  const expected = {
    name: 'Ada Byron',
    email: 'byron@example.org',
    typed: 'Somebody Else',
    line1: '1 Hill Road',
    line2: 'Flat 2',
    country: 'GB',
    street: 'Kai 9',
    bday: '1985-12-10',
  }
  expect(await filledIn(page)).toEqual(expected)
  expect(await page.evaluate('state')).toEqual(expected)
  expect(await page.evaluate('[scrollY, typeof keywardForm]')).toEqual([0, 'undefined'])
  const { lines } = await command(keyward, 'activity', { filter: { origin: site.origin } })
  expect(lines.map(({ entry }) => entry.event)).toMatchObject([
    { type: 'form filled', fields: ['name', 'email', 'address', 'birthdate'] },
  ])
})

test('only fields that can be seen at the moment of filling get a value, in the page that was looked at', async ({
  emptyWallet: keyward,
  openApp,
  serveApp,
  toolbar,
}) => {
  await addFacts(keyward)
  const inner = field('inner', 'email')
  const foreign = await serveApp({ html: inner })
  const { page } = await openApp({ html: traps(foreign.origin), routes: { '/inner': inner } })
  const everything = () => Promise.all(page.frames().map(filledIn))

  const stale = await look(toolbar, keyward, page)
  await stale.button('Fill 5 fields').waitFor()
  await page.reload()
  await stale.button('Fill 5 fields').click()
  await expect(stale.alert).toHaveText('The page has changed, so nothing was filled.')
  expect(await everything()).toEqual([{}, {}, {}, {}])

  const popup = await look(toolbar, keyward, page)
  await popup.button('Fill 5 fields').waitFor()
  await page.evaluate('later.style.visibility = "hidden"')
  await popup.button('Fill 5 fields').click()
  await expect(popup.page.getByText('2 others changed')).toBeVisible()
  const email = 'ada@example.com'
  expect(await filledIn(page)).toEqual({ plain: email, shadow: email })
  expect(await filledIn(page.frame('own'))).toEqual({ inner: email })
  expect(await filledIn(page.frame('faint'))).toEqual({})
  expect(await filledIn(page.frame('foreign'))).toEqual({})
})

test('the popup says why a page is not filled', { tag: '@long' }, async ({
  emptyWallet: keyward,
  openApp,
  toolbar,
}) => {
  const html = field('name', 'name')
  const insecure = await openApp({ html, host: 'shop.test' })
  await expect((await look(toolbar, keyward, insecure.page)).alert).toContainText('is not secure')

  const sandboxed = await openApp({
    html,
    headers: { 'content-security-policy': 'sandbox allow-scripts' },
  })
  await expect((await look(toolbar, keyward, sandboxed.page)).alert).toContainText('sandboxed')

  const { page, site } = await openApp({ html: '<input name="search">' })
  const popup = await look(toolbar, keyward, page)
  await expect(popup.page.getByText('Nothing to fill here')).toBeVisible()
  await command(keyward, 'block', { origin: site.origin })
  await popup.button('Back').click()
  await popup.button('Fill this form').click()
  await expect(popup.alert).toContainText(`You have blocked ${site.origin}`)
})
