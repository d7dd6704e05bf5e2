import { Transaction } from '@bsv/sdk'
import { VERSION } from '../../src/messages/methods'
import { allowing, grant, NOTES, paymentsOf, untilNoPrompt } from './shared-wallet'
import { audit } from './support/audit'
import { manifestOf, payment } from './support/calls'
import {
  closed,
  JSON_API,
  running,
  SDK_PAGE,
  SECURE_JSON_API,
  standIn,
  WITHOUT_DESKTOP_PORTS,
} from './support/desktop'
import { test as base, expect } from './support/fixtures'

const test = base.extend({
  desktop: [
    async ({ emptyWallet }, use) => use(await standIn(emptyWallet.context)),
    { auto: true },
  ],
})
test.use({ browserOptions: { flags: WITHOUT_DESKTOP_PORTS } })

const KEEP = 'Keep my other wallet'
const SETTING = 'Let these apps use Keyward'
const PROBE = `POST ${JSON_API}/getVersion`
const FROM_KEYWARD = { network: 'testnet' }
const FROM_DESKTOP = { from: 'desktop' }
const FAILED = { error: { message: 'Failed to fetch' } }
const NOTES_GRANT = { protocolPermissions: [{ protocolID: NOTES.protocolID }] }

/** Calls through the SDK's own client. A rejection comes back as data. */
function post(target, method, args = {}, substrate = 'json-api') {
  return target.evaluate(
    (call) =>
      new bsv.WalletClient(call.substrate)[call.method](call.args).catch((error) => ({
        error: { ...error, message: error.message },
      })),
    { method, args, substrate },
  )
}

async function keepOtherWallet(keyward, call) {
  const prompt = await keyward.prompt()
  // The window may close before Playwright has reported the click.
  await Promise.allSettled([prompt.button(KEEP).click()])
  await untilNoPrompt(keyward)
  return call
}

async function undo(keyward, origin) {
  await keyward.open('Apps')
  const link = keyward.page.getByRole('link', { name: origin, exact: true })
  await link.click()
  await keyward.button('Undo this choice').waitFor()
  expect(await audit(keyward.page)).toEqual([])
  await keyward.button('Undo this choice').click()
  await keyward.page.getByText('Your choice of wallet is undone').waitFor()
}

/** Runs in a page or a worker, whose `fetch` is the browser's own. */
async function describeFetch() {
  const failure = (promise) => promise.then(String, (error) => error.name)
  const post = { method: 'POST', body: '{}' }
  const url = 'http://localhost:3321/getNetwork'
  let reads = 0
  await fetch({ toString: () => (reads++, `${origin}/`) })
  const request = new Request(`${origin}/`, post)
  const response = await fetch(request)
  return {
    shape: [fetch.name, fetch.length, String(fetch), fetch.toString(), Reflect.ownKeys(fetch)],
    isFunction: Object.getPrototypeOf(fetch) === Function.prototype,
    constructed: await failure((async () => new fetch(url))()),
    withoutArguments: await failure(fetch()),
    asMethod: await failure({ fetch }.fetch(url, post)),
    badOptions: await failure(fetch(url, { method: 'GET', body: '{}' })),
    aborted: await failure(fetch(url, { ...post, signal: AbortSignal.abort() })),
    reads,
    ordinary: [request.bodyUsed, response.type, response.url],
  }
}

test('a page sees no difference in fetch, and its other requests pass untouched', async ({
  keyward,
  openApp,
  desktop,
}) => {
  await keyward.worker().evaluate(() => {
    globalThis.ports = 0
    chrome.runtime.onConnect.addListener(({ name }) => name === 'app' && ports++)
  })
  const { page } = await openApp()
  const inWorker = (source) =>
    page.evaluate((code) => {
      const worker = new Worker(URL.createObjectURL(new Blob([`(${code})().then(postMessage)`])))
      return new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)))
    }, String(source))
  expect(await page.evaluate(describeFetch)).toEqual(await inWorker(describeFetch))

  desktop.handle = running
  const others = [
    ['GET', `${JSON_API}/getNetwork`],
    ['PUT', `${JSON_API}/getNetwork`],
    ['POST', `${JSON_API}/requestGroupPermission`],
    ['POST', `${JSON_API}/getNetwork/more`],
    ['POST', 'http://localhost:2121/getNetwork'],
    ['POST', 'http://localhost:3301/getNetwork'],
  ]
  await page.evaluate(async (requests) => {
    for (const [method, url] of requests) await fetch(url, { method })
  }, others)
  await inWorker(() => fetch('http://localhost:3321/getHeight', { method: 'POST' }).then(String))
  expect(desktop.requests).toEqual([
    ...others.map((request) => request.join(' ')),
    `POST ${JSON_API}/getHeight`,
  ])
  expect(await keyward.worker().evaluate('ports')).toBe(0)
})

test('the first script is answered, whatever its input, wrapper of fetch, other provider or CSP', async ({
  openApp,
  desktop,
}) => {
  const html = `<script>
    window.CWI = { getNetwork: async () => ({ network: 'theirs' }) }
    const inner = fetch
    window.seen = 0
    window.fetch = (...args) => (seen++, inner(...args))
    const url = '${JSON_API}/getNetwork'
    const init = { method: 'post', body: '{}' }
    const sent = [fetch(url, init), fetch(new URL(url), init), fetch(new Request(url, init))]
    init.body = 'changed too late'
    window.early = Promise.all(sent.map(async (reply) => (await reply).json()))
  </script>`
  const { page } = await openApp({ html })
  expect(await page.evaluate('early')).toEqual([FROM_KEYWARD, FROM_KEYWARD, FROM_KEYWARD])
  expect(await page.evaluate('seen')).toBe(3)
  expect(await page.evaluate('CWI.getNetwork()')).toEqual({ network: 'theirs' })
  expect(desktop.requests).toEqual([PROBE])

  const headers = { 'Content-Security-Policy': "default-src 'self'" }
  const strict = await openApp({ ...SDK_PAGE, headers })
  expect(await post(strict.page, 'getNetwork')).toEqual(FROM_KEYWARD)
})

test('a desktop wallet that replies, even with an error, has the page for good', async ({
  keyward,
  openApp,
  desktop,
}) => {
  const bodies = []
  desktop.handle = (route, request) => {
    bodies.push(request.postDataJSON())
    return bodies.length === 1 ? route.fulfill({ status: 500 }) : running(route)
  }
  const { page } = await openApp(SDK_PAGE)
  expect(await post(page, 'createAction', payment(7))).toMatchObject(FROM_DESKTOP)
  expect(bodies).toEqual([{}, payment(7)])

  desktop.handle = closed
  expect(await keyward.withoutPrompt(post(page, 'createAction', payment(7)))).toEqual(FAILED)
  expect(await post(page, 'getNetwork', {}, 'secure-json-api')).toEqual(FAILED)
  expect(desktop.requests).toEqual([
    PROBE,
    `POST ${JSON_API}/createAction`,
    `POST ${JSON_API}/createAction`,
    `POST ${SECURE_JSON_API}/getNetwork`,
  ])
})

test('calls wait while the probe meets silence, and one that is aborted meanwhile is never made', async ({
  keyward,
  openApp,
  desktop,
}) => {
  const probe = new Promise((resolve) => (desktop.handle = resolve))
  const app = await openApp(SDK_PAGE)
  await app.page.evaluate((address) => {
    window.stopper = new AbortController()
    const init = { method: 'POST', signal: stopper.signal }
    window.stopped = fetch(`${address}/waitForAuthentication`, init).catch((reason) => reason)
    window.waiting = new bsv.WalletClient('json-api').getNetwork({})
  }, JSON_API)
  const route = await probe
  await app.result('getHeight')
  expect(await app.page.evaluate('Promise.race([waiting, "pending"])')).toBe('pending')
  expect(await app.page.evaluate('stopper.abort("enough"), stopped')).toBe('enough')

  await closed(route)
  expect(await app.page.evaluate('waiting')).toEqual(FROM_KEYWARD)
  // An app has one prompt at a time, so the aborted call would have had this one.
  const asking = app.call('waitForAuthentication')
  await expect((await keyward.prompt()).button(KEEP)).toHaveCount(0)
  await allowing(keyward, asking)
  expect(desktop.requests).toEqual([PROBE])
})

test('a page that Keyward serves keeps it at both addresses, and a search finds a desktop wallet at either', async ({
  openApp,
  desktop,
}) => {
  const { page } = await openApp(SDK_PAGE)
  expect(await post(page, 'getVersion', {}, 'secure-json-api')).toEqual({ version: VERSION })
  desktop.handle = (route, request) => (request.url().includes(':3321') ? running : closed)(route)
  expect(await post(page, 'getNetwork')).toEqual(FROM_KEYWARD)
  expect(desktop.requests).toEqual([`POST ${SECURE_JSON_API}/getVersion`])

  await page.reload()
  expect(await post(page, 'getNetwork', {}, 'auto')).toEqual(FROM_KEYWARD)
  expect(await post(page, 'getNetwork')).toMatchObject(FROM_DESKTOP)
})

test('the first prompt chooses the wallet, and Keyward then serves the app until that is undone', async ({
  keyward,
  openApp,
  desktop,
  chain,
}) => {
  await keyward.getTestCoins()
  const manifest = manifestOf({ ...NOTES_GRANT, spendingAuthorization: { amount: 1000 } })
  const { page, origin } = await openApp({ ...SDK_PAGE, manifest })
  const paying = post(page, 'createAction', payment(311, { acceptDelayedBroadcast: false }))
  await keyward.prompt()
  await keyward.stopWorker()
  const prompt = await keyward.prompt()
  await expect(prompt.page.getByText('looked for a wallet program on this computer')).toBeVisible()
  await expect(prompt.button(KEEP)).toBeVisible()
  const { tx, txid } = await allowing(keyward, paying)
  expect(Transaction.fromAtomicBEEF(tx).id('hex')).toBe(txid)
  expect(paymentsOf(chain, 311)).toBe(1)

  desktop.handle = running
  await keyward.lock()
  await page.reload()
  expect(await post(page, 'isAuthenticated')).toEqual({ authenticated: false })
  await keyward.unlock()
  expect(await post(page, 'createHmac', NOTES, 'secure-json-api')).toHaveProperty('hmac')
  expect(desktop.requests).toEqual([PROBE])

  await undo(keyward, origin)
  expect(await post(page, 'getNetwork')).toEqual(FROM_KEYWARD)
  await page.reload()
  expect(await post(page, 'getNetwork')).toMatchObject(FROM_DESKTOP)
})

test('an app that keeps the other wallet is left alone, also while locked, until that is undone', async ({
  keyward,
  openApp,
  desktop,
}) => {
  const { page, origin } = await openApp(SDK_PAGE)
  const refused = { error: { message: expect.stringContaining('Start that wallet, and reload') } }
  expect(await keepOtherWallet(keyward, post(page, 'createHmac', NOTES))).toEqual(refused)
  expect(await keyward.withoutPrompt(post(page, 'createHmac', NOTES))).toEqual(refused)

  await keyward.lock()
  await page.reload()
  expect(await keyward.withoutPrompt(post(page, 'createHmac', NOTES))).toEqual(FAILED)
  expect(desktop.requests).toEqual([PROBE, `POST ${JSON_API}/createHmac`])

  await keyward.unlock()
  await undo(keyward, origin)
  await expect(keyward.page.getByRole('link', { name: origin })).toHaveCount(0)
  await page.reload()
  expect(await post(page, 'getNetwork')).toEqual(FROM_KEYWARD)
})

test('the caller is the browser’s origin, and one that Keyward refuses is left alone', async ({
  keyward,
  openApp,
  desktop,
}) => {
  const connected = await openApp(SDK_PAGE)
  await grant(keyward, connected.page, NOTES_GRANT)
  const signing = post(connected.page, 'createHmac', NOTES)
  expect(await keyward.withoutPrompt(signing)).toHaveProperty('hmac')

  const html = `${SDK_PAGE.html}<iframe name="app" src="${connected.origin}"></iframe>
    <iframe name="sandboxed" sandbox="allow-scripts" src="${connected.origin}"></iframe>`
  const { page } = await openApp({ ...SDK_PAGE, html })
  const args = { ...NOTES, seekPermission: false }
  const posing = await page.evaluate(
    async ({ url, Originator, body }) => {
      const response = await fetch(url, { method: 'POST', headers: { Originator }, body })
      return [response.status, await response.json()]
    },
    { url: `${JSON_API}/createHmac`, Originator: connected.origin, body: JSON.stringify(args) },
  )
  const message = expect.stringContaining('not connected')
  expect(posing).toEqual([400, { isError: true, name: 'ERR_PERMISSION_DENIED', message }])
  expect(await post(page.frame('app'), 'createHmac', args)).toEqual({ error: { message } })

  desktop.requests.length = 0
  expect(await post(page.frame('sandboxed'), 'getNetwork')).toEqual(FAILED)
  const insecure = await openApp({ ...SDK_PAGE, host: 'shop.test' })
  expect(await post(insecure.page, 'getNetwork')).toEqual(FAILED)
  expect(desktop.requests).not.toContain(PROBE)
})

test('the SDK rebuilds its three errors, and gets no figures beyond the allowance', async ({
  keyward,
  openApp,
  chain,
}) => {
  const app = await openApp(SDK_PAGE)
  const balance = await keyward.getTestCoins()
  await grant(keyward, app.page, NOTES_GRANT)
  const invalid = await post(app.page, 'createHmac', { ...NOTES, keyID: 7 })
  expect(invalid.error).toMatchObject({ code: 6, parameter: 'keyID' })

  const beyond = await allowing(keyward, post(app.page, 'createAction', payment(balance)))
  expect(Object.keys(beyond.error)).toEqual(['message'])
  expect(JSON.parse(beyond.error.message).message).toBe(
    'The wallet does not have enough for this payment.',
  )

  const asking = app.call('requestGroupPermission', { spendingAuthorization: { amount: 9e6 } })
  await (await keyward.prompt()).checkbox('Spend').check()
  await allowing(keyward, asking)
  const { error: within } = await post(app.page, 'createAction', payment(balance))
  expect(within.code).toBe(7)
  expect(within.totalSatoshisNeeded - within.moreSatoshisNeeded).toBe(balance)

  for (const service of [chain.faults.arc, chain.faults.whatsOnChain]) service.down = true
  const sending = payment(5, { acceptDelayedBroadcast: false })
  const { error: review } = await post(app.page, 'createAction', sending)
  expect(review).toMatchObject({ code: 5, reviewActionResults: [{ status: 'serviceError' }] })
  expect(Transaction.fromAtomicBEEF(review.tx).id('hex')).toBe(review.txid)
})

test('the setting takes the wrapper away, and the privacy signal does not', async ({
  keyward,
  openApp,
  desktop,
}) => {
  const { page } = await openApp(SDK_PAGE)
  const set = async (label, on) => {
    await keyward.open('Settings')
    await keyward.page.reload()
    await keyward.field(label).setChecked(on)
    await keyward.page.getByText('Saved. Reload open').waitFor()
    await page.reload()
  }
  for (const on of [true, false]) {
    await set('Tell websites not to sell or share my data', on)
    expect(await post(page, 'getNetwork')).toEqual(FROM_KEYWARD)
  }

  await set(SETTING, false)
  desktop.requests.length = 0
  expect(await post(page, 'getNetwork')).toEqual(FAILED)
  expect(desktop.requests).toEqual([`POST ${JSON_API}/getNetwork`])
  expect(await page.evaluate('fetch.toString === Function.prototype.toString')).toBe(true)

  await set(SETTING, true)
  expect(await post(page, 'getNetwork')).toEqual(FROM_KEYWARD)
})
