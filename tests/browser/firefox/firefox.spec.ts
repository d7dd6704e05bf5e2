/** One file, so that one worker and one launch of Firefox run it all. */
import { statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { ProtoWallet, VerifiableCertificate } from '@bsv/sdk'
import { certifierRouter } from '../../../demo/server/certifier'
import { callWallet } from '../../../kit/playwright/app-page'
import { PASSWORD } from '../../../kit/playwright/wallet-tab'
import { DENIED, payment, RECIPIENT_SCRIPT, signing } from '../support/calls'
import { SDK_PAGE } from '../support/desktop'
import {
  certifier,
  friend,
  groupPermissions,
  issuance,
  NARROWED,
  publicKeyOf,
  verifier,
} from '../support/paper'
import { expect, ROOT_KEY, test } from './fixtures'
import { OFTEN } from './screen'

const NOTES = signing([1, 'private notes'])
const SIGNED = { result: { signature: expect.any(Array) } }

function refusedBecause(reason: string) {
  return { error: { ...DENIED.error, message: expect.stringContaining(reason) } }
}

async function addFrame(page, attributes) {
  const element = await page.evaluateHandle((attributes) => {
    const frame = Object.assign(document.createElement('iframe'), attributes)
    const loaded = new Promise((resolve) => frame.addEventListener('load', () => resolve(frame)))
    document.body.append(frame)
    return loaded
  }, attributes)
  return element.contentFrame()
}

test('from the store’s zip, an app asks once, the user narrows it, the wallet enforces it and the user revokes', async ({
  firefox,
  localChain,
  serveApp,
  openApp,
}) => {
  const heard = []
  const router = certifierRouter(certifier)
  const issuer = await serveApp({
    middleware(request, response, next) {
      heard.push(request.headers)
      router(request, response, next)
    },
  })
  const app = await openApp({ manifest: { babbage: { groupPermissions } } })
  const message = signing([2, 'Convo'], publicKeyOf(friend))

  const asking = app.result('requestGroupPermission')
  const prompt = await firefox.prompt()
  await prompt.toggle('BRC-46 Gold')
  await prompt.toggle('DOB')
  await prompt.fill('Amount', '5000')
  expect(await firefox.answer('Allow', asking, app.origin)).toMatchObject(NARROWED)

  const { signature } = await firefox.withoutPrompt(app.result('createSignature', message))
  const asReceived = { ...message, signature, counterparty: publicKeyOf(ROOT_KEY) }
  expect(await new ProtoWallet(friend).verifySignature(asReceived)).toEqual({ valid: true })

  const { txid } = await firefox.withoutPrompt(app.result('createAction', payment(3000)))
  await expect.poll(() => localChain.status(txid), OFTEN).toBe('mined')
  const over = app.call('createAction', payment(2500))
  expect(await firefox.answer('Deny', over, /Spend 2,5\d\d satoshis/)).toMatchObject(DENIED)
  expect(localChain.unspentOutputs(RECIPIENT_SCRIPT)).toMatchObject([{ satoshis: 3000 }])

  const issuing = app.result('acquireCertificate', issuance(issuer.origin))
  const certificate = await firefox.answer('Allow', issuing)
  // It is random for each profile, so it would tell a server that two personas are one person.
  expect(heard).not.toEqual([])
  expect(JSON.stringify(heard)).not.toContain(new URL(firefox.address).host)
  const prove = (...fieldsToReveal) =>
    app.call('proveCertificate', { certificate, fieldsToReveal, verifier: publicKeyOf(verifier) })
  const { result } = await firefox.withoutPrompt(prove('Name'))
  const shown = VerifiableCertificate.fromCertificate(certificate, result.keyringForVerifier)
  expect(await shown.decryptFields(new ProtoWallet(verifier))).toEqual({ Name: 'Sample Holder' })
  expect(await firefox.answer('Deny', prove('Name', 'DOB'), 'DOB')).toMatchObject(DENIED)

  await firefox.page.bringToFront()
  await firefox.press('Apps')
  await firefox.press(app.origin)
  await firefox.press(/^Revoke .*convo/)
  await expect
    .poll(() => firefox.page.$('[aria-label^=Revoke][aria-label*=convo]'), OFTEN)
    .toBeNull()
  const again = app.call('createSignature', message)
  expect(await firefox.answer('Deny', again, /convo/)).toMatchObject(DENIED)
})

test('an app is the origin that the browser names, in any container, and a frame in another site is an app of its own', async ({
  firefox,
  openApp,
}) => {
  const trusted = await openApp({ host: 'trusted.localhost' })
  expect(await firefox.answer('Allow', trusted.call('createSignature', NOTES))).toMatchObject(
    SIGNED,
  )
  const own = await addFrame(trusted.page, { srcdoc: 'Text' })
  expect(await firefox.withoutPrompt(callWallet(own, 'createSignature', NOTES))).toMatchObject(
    SIGNED,
  )
  const container = await firefox.browser.createBrowserContext()
  const contained = await firefox.visit(trusted.origin, container)
  expect(await firefox.withoutPrompt(contained.call('createSignature', NOTES))).toMatchObject(
    SIGNED,
  )
  await container.close()

  const other = await openApp()
  const posing = other.page.evaluate(
    (args, originator) => {
      window.origin = originator
      return CWI.createSignature({ ...args, originator }, originator).catch((error) => ({
        code: error.code,
        stack: error.stack,
      }))
    },
    NOTES,
    trusted.origin,
  )
  const { code, stack } = await firefox.answer('Deny', posing, other.origin)
  expect(code).toBe(DENIED.error.code)
  expect(stack).not.toContain('moz-extension:')

  const frame = await addFrame(other.page, { src: trusted.origin })
  const framed = callWallet(frame, 'createSignature', NOTES)
  const names = [trusted.origin, `inside ${other.origin}`]
  expect(await firefox.answer('Deny', framed, ...names)).toMatchObject(DENIED)
})

test('insecure, sandboxed and data: pages are refused with the reason, and files get no wallet', async ({
  firefox,
  serveApp,
  openApp,
}, testInfo) => {
  const sandbox = 'allow-scripts'
  const app = await openApp({ host: '127.0.0.1' })
  expect(await app.call('getNetwork')).toHaveProperty('result')
  const sign = (target = app.page) =>
    firefox.withoutPrompt(callWallet(target, 'createSignature', NOTES))
  for (const frame of [
    { src: '/', sandbox },
    { srcdoc: 'Text', sandbox },
    { src: 'data:text/html,Text' },
  ]) {
    const outcome = await sign(await addFrame(app.page, frame))
    expect(outcome, JSON.stringify(frame)).toMatchObject(refusedBecause('no origin of its own'))
  }

  const sandboxed = await serveApp({ headers: { 'Content-Security-Policy': `sandbox ${sandbox}` } })
  await app.page.goto(sandboxed.origin)
  expect(await sign()).toMatchObject(refusedBecause('no origin of its own'))

  await app.page.goto((await serveApp({ host: 'localhost.test' })).origin)
  expect(await sign()).toMatchObject(refusedBecause(`${app.origin} is not secure`))

  const file = testInfo.outputPath('page.html')
  writeFileSync(file, '<!doctype html><title>A file</title>')
  await app.page.goto(pathToFileURL(file).href)
  expect(await app.page.evaluate('typeof CWI')).toBe('undefined')
})

test('no page reaches the wallet’s pages or commands, and another wallet is left working', async ({
  firefox,
  openApp,
}) => {
  const theirs = '{ getNetwork: async () => ({ network: "theirs" }) }'
  const app = await openApp({
    html: `<script>'use strict'; var first = typeof CWI; window.CWI = ${theirs}</script>`,
  })
  expect(await app.page.evaluate('first')).toBe('object')
  expect(await app.result('getNetwork')).toEqual({ network: 'theirs' })

  const attempts = await app.page.evaluate(async (address) => {
    const tried = (work) =>
      Promise.try(work).then(
        () => 'done',
        () => 'refused',
      )
    const frame = document.body.appendChild(document.createElement('iframe'))
    return {
      fetch: await tried(() => fetch(address)),
      frame: await tried(() => frame.contentWindow.location.assign(address)),
      open: await tried(() => location.assign(address)),
      message: await tried(() => browser.runtime.sendMessage({ command: 'lock' })),
    }
  }, firefox.address)
  expect(attempts).toEqual({
    fetch: 'refused',
    frame: 'refused',
    open: 'refused',
    message: 'refused',
  })

  const fromContentScript = await firefox.inContentScript(app.page, async () => [
    (await browser.runtime.sendMessage({ command: 'lock', args: {} })) ?? 'unanswered',
    typeof browser.storage.session,
  ])
  expect(fromContentScript).toEqual(['unanswered', 'undefined'])
  expect(await firefox.command('state')).toMatchObject({ status: 'unlocked' })
})

test('a waiting call, its one window and the unlocked wallet outlast the event page', async ({
  firefox,
  openApp,
}) => {
  const app = await openApp()
  const call = app.call('createSignature', NOTES)
  const { page } = await firefox.prompt()
  // As if it had been suspended between opening the window and noting its ID.
  await firefox.page.evaluate(() => browser.storage.session.remove('prompt window'))
  await firefox.suspendEventPage()
  const noted = () => firefox.page.evaluate(() => browser.storage.session.get('prompt window'))
  await expect.poll(noted, OFTEN).toHaveProperty('prompt window')
  expect((await firefox.promptWindows()).map((one) => one === page)).toEqual([true])
  expect(await firefox.answer('Allow', call)).toMatchObject(SIGNED)

  const unwanted = app.call('createSignature', signing([1, 'other notes']))
  await (await firefox.prompt()).page.close()
  expect(await unwanted).toMatchObject(DENIED)
})

test('a call is refused when the browser and the bridge name different origins', async ({
  firefox,
  openApp,
}) => {
  const app = await openApp()
  const callFrom = (origin) =>
    new Promise((resolve) => {
      const port = browser.runtime.connect({ name: 'app' })
      port.onMessage.addListener(({ type, outcome }) => type === 'reply' && resolve(outcome))
      const call = { id: origin, origin, method: 'getNetwork', args: '{}', delivery: 'first' }
      port.postMessage({ type: 'call', ...call })
    })
  const outcomeFrom = (origin) => firefox.inContentScript(app.page, callFrom, origin)
  expect(await outcomeFrom(app.origin)).toContain('testnet')
  expect(await outcomeFrom('http://earlier.localhost')).toContain('The page has gone.')
})

test('the privacy signal reaches pages and frames, except on an excepted site', async ({
  firefox,
  serveApp,
  openApp,
}) => {
  const routes = {
    '/': (request, response) =>
      response.send(`<body><script>
        signal = { header: ${request.get('Sec-GPC') === '1'}, property: navigator.globalPrivacyControl }
      </script>`),
  }
  const third = await serveApp({ host: 'third.localhost', routes })
  const { page } = await openApp({ host: 'shop.localhost', routes })
  const shop = page.url()
  const signalAt = async (address) => {
    await page.goto(address)
    return page.evaluate('signal')
  }
  const signalInFrame = async () => (await addFrame(page, { src: third.origin })).evaluate('signal')
  const [on, off] = [
    { header: true, property: true },
    { header: false, property: false },
  ]

  await firefox.command('setPrivacySignal', { on: true })
  expect([await signalAt(shop), await signalInFrame()]).toEqual([on, on])
  await firefox.command('addSignalException', { site: 'shop.localhost' })
  expect(await signalAt(shop)).toEqual(off)
  expect(await signalInFrame()).toMatchObject({ header: false })
  expect(await signalAt(third.origin), 'on the way out of the exception').toEqual(on)
  await firefox.command('setPrivacySignal', { on: false })
  expect(await signalAt(third.origin)).toEqual(off)
})

test('the toolbar popup fills the fields that the user can see', async ({ firefox, openApp }) => {
  const html =
    '<!doctype html><input autocomplete="email"><input autocomplete="email" style="opacity: 0">'
  const { page } = await openApp({ html })
  await firefox.command('addFact', { persona: 0, claim: 'email', value: 'ada@example.com' })
  await firefox.page.evaluate(() => browser.action.openPopup())
  const inPopup = (name) =>
    firefox.page.evaluate((name) => {
      const [popup] = browser.extension.getViews({ type: 'popup' })
      const button = [...(popup?.document.querySelectorAll('button') ?? [])].find(
        (one) => one.innerText.startsWith(name) && one.ariaDisabled !== 'true',
      )
      button?.click()
      return button !== undefined
    }, name)
  await expect.poll(() => inPopup('Fill this form'), OFTEN).toBe(true)
  await expect.poll(() => inPopup('Fill 1'), OFTEN).toBe(true)
  const values = () => page.$$eval('input', (all) => all.map(({ value }) => value))
  await expect.poll(values, OFTEN).toEqual(['ada@example.com', ''])
})

test('an app that posts to a desktop wallet gets that wallet if it replies, and else Keyward', async ({
  firefox,
  openApp,
}) => {
  const { page } = await openApp(SDK_PAGE)
  const posted = []
  let isRunning = true
  await page.setRequestInterception(true)
  page.on('request', (request) => {
    if (request.url().startsWith(page.url())) return request.continue()
    posted.push(request.url())
    const headers = { 'Access-Control-Allow-Origin': '*' }
    return isRunning ? request.respond({ headers, body: '{"from":"desktop"}' }) : request.abort()
  })
  const identity = `new bsv.WalletClient('json-api').getPublicKey({ identityKey: true })`
  expect(await page.evaluate(identity)).toEqual({ from: 'desktop' })
  expect(posted.splice(0)).toEqual(
    ['getVersion', 'getPublicKey'].map((method) => `http://localhost:3321/${method}`),
  )

  isRunning = false
  await page.reload()
  expect(await firefox.answer('Allow', page.evaluate(identity), 'none answered')).toEqual({
    publicKey: publicKeyOf(ROOT_KEY),
  })
  expect(posted).toEqual(['http://localhost:3321/getVersion'])

  expect(await page.evaluate('[fetch.name, fetch.length, String(fetch)]')).toEqual([
    'fetch',
    1,
    expect.stringMatching(/^function fetch\(\) {\s+\[native code]/),
  ])
  // The extension's address is random for each profile, so it would identify the user to any site.
  const stack = await page.evaluate(() => {
    let seen
    void fetch({ toString: () => ((seen = new Error().stack), '/') })
    return seen
  })
  expect(stack).toContain('toString')
  expect(stack).not.toContain(new URL(firefox.address).host)
})

test('the user cannot let the wallet into private windows', async ({ firefox }) => {
  expect(await firefox.inFirefox(({ manifest }) => manifest.incognito)).toBe('not_allowed')
})

test('the wallet says when its access to websites is withdrawn, and asks for it again', async ({
  firefox,
  openApp,
}) => {
  const warning = 'keeps Keyward out of some or all websites'
  await firefox.page.evaluate(() =>
    browser.permissions.remove({ origins: browser.runtime.getManifest().host_permissions }),
  )
  await firefox.shows(warning)
  const app = await openApp()
  expect(await app.page.evaluate('typeof CWI')).toBe('undefined')

  await firefox.page.bringToFront()
  await firefox.press('Allow on all websites')
  const accept = () =>
    firefox.inFirefox(() => {
      const { panel } = Services.wm.getMostRecentWindow('navigator:browser').PopupNotifications
      panel.firstElementChild?.button.click()
    })
  await expect.poll(() => accept().then(() => firefox.text()), OFTEN).not.toContain(warning)
  await app.page.reload()
  expect(await app.call('getNetwork')).toHaveProperty('result')
})

test('a backup is downloaded', async ({ firefox, downloads }) => {
  await firefox.page.bringToFront()
  await firefox.press('Backup')
  await firefox.shows('No backup yet.')
  await firefox.press('Make a backup')
  await firefox.fill('Current password', PASSWORD)
  await firefox.press('Download')
  await firefox.shows('Your file is ready')
  const name = await firefox.page.$eval('main code', (code) => code.textContent)
  const size = () => statSync(join(downloads, name), { throwIfNoEntry: false })?.size ?? 0
  await expect.poll(size, OFTEN).toBeGreaterThan(1000)
})
