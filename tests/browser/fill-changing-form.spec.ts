import { expect, test } from './support/toolbar'

const ADDRESS = { postal_code: 'K1A 0A6', region: 'Ontario', country: 'Canada' }

const BY_CODE = '<option value="">Choose<option value="AB">Alberta<option value="ON">Ontario'
const BY_NAME = '<option value="">Choose<option>Alberta<option>Ontario'
const ONLY_CODES = '<option value="">Choose<option>AB<option>ON'
const STATES = '<option value="">Choose<option value="OH">Ohio'
const numbered = (...names) =>
  names.map((name, place) => `<option value="${place || ''}">${name}`).join('')
const list = (options, more = '') =>
  `<select name="region" autocomplete="address-level1" ${more}>${options}</select>`
const refill = (options) => `form.region.innerHTML = '${options}'; form.region.disabled = false;`
const later = (code) => `setTimeout(() => { ${code} }, 700);`

/** For each form: its region field, what a change of country does, and the value that is right. */
const FORMS = {
  cleared: [list(BY_CODE), 'form.region.value = form.code.value = ""', 'ON'],
  names: [list(BY_NAME), refill(BY_NAME), 'Ontario'],
  codes: [list(STATES), refill(ONLY_CODES), 'ON'],
  late: [list(BY_CODE), later(refill(BY_CODE)), 'ON'],
  waiting: [list('', 'disabled style="width: 9em"'), later(refill(BY_CODE)), 'ON'],
  renumbered: [
    list(numbered('Choose', 'Ontario', 'Ohio')),
    later(refill(numbered('Choose', 'Alberta', 'Ontario'))),
    '2',
  ],
  replaced: [
    '<input name="region" autocomplete="address-level1">',
    later(`form.region.outerHTML = '${list(BY_CODE)}'`),
    'ON',
  ],
  emptied: [list(BY_CODE), later(refill(STATES)), ''],
}

const FORMS_PAGE = Object.entries(FORMS)
  .map(
    ([id, [region, onChange]]) => `<form id="${id}">${region}
      <input name="code" autocomplete="postal-code">
      <select name="country" autocomplete="country"><option value="">Choose<option>CA</select></form>
    <script>{ const form = document.forms.${id}; form.country.onchange = () => { ${onChange} } }</script>`,
  )
  .join('')

async function offer({ keyward, toolbar, openApp }, html, claim, value) {
  await keyward.page.evaluate((args) => chrome.runtime.sendMessage({ command: 'addFact', args }), {
    persona: 0,
    claim,
    value,
  })
  const { page } = await openApp({ html: `<!doctype html>${html}` })
  const popup = await toolbar(keyward, page)
  await popup.button('Fill this form').click()
  await popup.page.getByRole('button', { name: /^Fill \d+ field/ }).click()
  return { page, ending: popup.page.getByRole('heading', { name: /^Filled/ }).locator('..') }
}

test('a region above its country is filled however the country resets it, and the count is what stayed', async ({
  emptyWallet: keyward,
  toolbar,
  openApp,
}) => {
  const { page, ending } = await offer(
    { keyward, toolbar, openApp },
    FORMS_PAGE,
    'address',
    ADDRESS,
  )
  await ending.waitFor()
  const values = await page
    .locator('form')
    .evaluateAll((forms) =>
      forms.map(({ id, region, code, country }) => [id, region.value, code.value, country.value]),
    )
  expect(values).toEqual(Object.entries(FORMS).map(([id, form]) => [id, form[2], 'K1A 0A6', 'CA']))
  await expect(ending).toContainText('Filled 23 fields')
  await expect(ending).toContainText('1 other')
})

const WHITE = 'position: absolute; background: white;'
const OVER = {
  resting: `<label for="resting" style="${WHITE} left: 8px; top: 8px; padding: 0 4px">Your email address</label>`,
  wide: `<label style="${WHITE} inset: 6px 8px; pointer-events: none"><b>Email</b></label>`,
  inset: `<span style="${WHITE} inset: 2px">Email</span>`,
  icon: `<svg style="position: absolute; left: 50px; top: 8px" width="20" height="20"></svg>`,
  tinted: '<i style="position: absolute; inset: 0; background: rgb(0 0 0 / 0.04)"></i>',
  drawn: `<style>div:has(> #drawn)::after { ${WHITE} content: "Your email address"; left: 8px; top: 8px }</style>`,
}
const COVERS = {
  label: `<label for="label" style="${WHITE} inset: 0">Email</label>`,
  sheet: `<p style="${WHITE} inset: -20px -20px -20px 45px; margin: 0">Our cookies</p>`,
  blank: `<i style="${WHITE} inset: 2px"></i>`,
  tiled: [0, 25, 50, 75]
    .map((left) => `<label style="${WHITE} inset: 0 ${75 - left}% 0 ${left}%">a</label>`)
    .join(''),
  layered:
    '<i style="position: absolute; inset: 0; background: rgb(255 255 255 / 0.1)"></i>'.repeat(40),
  painted: `<style>div:has(> #painted)::after { ${WHITE} content: "Email"; inset: 0 }</style>`,
}
const DECORATED_PAGE = Object.entries({ ...OVER, ...COVERS })
  .map(
    ([id, over]) => `<div style="position: relative; float: left; margin: 24px">
      <input id="${id}" autocomplete="email"
        style="display: block; box-sizing: border-box; width: 200px; height: 36px">${over}</div>`,
  )
  .join('')

test('a label or an icon on a field does not hide it, and a cover does', async ({
  emptyWallet: keyward,
  toolbar,
  openApp,
}) => {
  const fixtures = { keyward, toolbar, openApp }
  const html = `<input autocomplete="email" id="plain">${DECORATED_PAGE}`
  const { page, ending } = await offer(fixtures, html, 'email', 'ada@example.com')
  await ending.waitFor()
  const filled = await page
    .locator('input')
    .evaluateAll((all) => all.flatMap(({ id, value }) => (value ? [id] : [])))
  expect(filled).toEqual(['plain', ...Object.keys(OVER)])
})
