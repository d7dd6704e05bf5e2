import { readFile } from 'node:fs/promises'
import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import { METHOD_NAMES } from '../../src/messages/methods'
import {
  allowing,
  denying,
  expect,
  grant,
  inBridge,
  NOTES,
  paymentsOf,
  test,
} from './shared-wallet'
import { payment } from './support/calls'

const NOTES_GRANT = { protocolPermissions: [{ protocolID: NOTES.protocolID }] }
const FIRST_SCRIPT = 'window.names = Object.keys(CWI); window.early = CWI.getNetwork({})'
const TESTNET = { network: 'testnet' }

function script(source: string) {
  return (_, response) => response.type('js').send(source)
}

async function bundledWalletClient() {
  const entry = fileURLToPath(import.meta.resolve('@bsv/sdk'))
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'silent',
    build: { write: false, minify: false, lib: { entry, name: 'bsv', formats: ['iife'] } },
  })
  return output[0].code
}

test('window.CWI is there for the first script and answers it, also under a strict CSP', async ({
  openApp,
}) => {
  const inline = await openApp({ html: `<script>${FIRST_SCRIPT}</script>` })
  const strict = await openApp({
    html: '<script nonce="only" src="/first.js"></script>',
    routes: { '/first.js': script(FIRST_SCRIPT) },
    headers: {
      'Content-Security-Policy':
        "default-src 'none'; script-src 'nonce-only'; require-trusted-types-for 'script'",
    },
  })
  for (const { page } of [inline, strict]) {
    expect(await page.evaluate('window.names')).toEqual(METHOD_NAMES)
    expect(await page.evaluate('window.early')).toEqual(TESTNET)
  }
})

test('the unchanged WalletClient finds the wallet, encrypts, pays and is refused', async ({
  keyward,
  openApp,
  chain,
}) => {
  const { page, origin } = await openApp({
    html: '<meta charset="utf-8"><script src="/sdk.js"></script>',
    routes: { '/sdk.js': script(await bundledWalletClient()) },
  })
  // The client also looks for desktop wallets, on ports that are not this test's.
  await page.route(
    (url) => url.origin !== origin,
    (route) => route.abort(),
  )
  await grant(keyward, page, { ...NOTES_GRANT, spendingAuthorization: { amount: 1000 } })
  const plaintext = await page.evaluate(
    async ([{ protocolID, keyID }, action]) => {
      window.client = new bsv.WalletClient()
      const { ciphertext } = await client.encrypt({ protocolID, keyID, plaintext: [1, 2, 3] })
      await client.createAction(action)
      return (await client.decrypt({ protocolID, keyID, ciphertext })).plaintext
    },
    [NOTES, payment(301, { acceptDelayedBroadcast: false })],
  )
  expect(plaintext).toEqual([1, 2, 3])
  expect(paymentsOf(chain, 301)).toBe(1)
  const refused = page.evaluate(() =>
    client.listOutputs({ basket: 'tickets' }).catch((error) => error.code),
  )
  expect(await denying(keyward, refused)).toBe('ERR_PERMISSION_DENIED')
})

test('a failed call is an Error with a code, its fields and no stack of the wallet', async ({
  keyward,
  openApp,
}) => {
  const app = await openApp()
  const error = await app.page.evaluate(() =>
    CWI.listOutputs({ basket: 7 }).catch((error) => ({
      isError: error instanceof Error,
      fields: { ...error },
      stack: error.stack,
    })),
  )
  expect(error.isError).toBe(true)
  const code = 'WERR_INVALID_PARAMETER'
  expect(error.fields).toEqual({ code, name: code, isError: true, parameter: 'basket' })
  expect(error.stack).toContain('Invalid basket')
  expect(error.stack).not.toContain('chrome-extension:')

  const asking = app.call('requestGroupPermission', { spendingAuthorization: { amount: 9e6 } })
  await (await keyward.prompt()).checkbox('Spend').check()
  await allowing(keyward, asking)
  const balance = await keyward.balance()
  const { error: shortfall } = await app.call('createAction', payment(balance))
  expect(shortfall.code).toBe('WERR_INSUFFICIENT_FUNDS')
  expect(shortfall.totalSatoshisNeeded - shortfall.moreSatoshisNeeded).toBe(balance)
})

test('a Uint8Array means the same as a list of its bytes', async ({ keyward, openApp }) => {
  const { page } = await openApp()
  await grant(keyward, page, NOTES_GRANT)
  const [list, ...typed] = await page.evaluate((args) => {
    const frame = document.body.appendChild(document.createElement('iframe')).contentWindow
    const forms = [
      [0, 128, 255],
      frame.Uint8Array.of(0, 128, 255),
      Uint8Array.of(0, 128, 255),
      Uint8Array.of(9, 0, 128, 255, 9).subarray(1, 4),
    ]
    return Promise.all(forms.map((data) => CWI.createHmac({ ...args, data }).catch(String)))
  }, NOTES)
  expect(list.hmac).toHaveLength(32)
  expect(typed).toEqual([list, list, list])
})

test('long calls and replies that travel together each arrive whole', async ({
  keyward,
  openApp,
}) => {
  const { page } = await openApp()
  await grant(keyward, page, NOTES_GRANT)
  const intact = await page.evaluate((args) => {
    const thereAndBack = async (length) => {
      const sent = Array.from({ length }, (_, index) => (index + length) % 251)
      const sealed = await CWI.encrypt({ ...args, plaintext: sent })
      const { plaintext } = await CWI.decrypt({ ...args, ...sealed })
      return Array.isArray(plaintext) && plaintext.join() === sent.join()
    }
    return Promise.all([500_000, 0, 45_000, 200_000].map(thereAndBack))
  }, NOTES)
  expect(intact).toEqual([true, true, true, true])
})

test('cyclic, BigInt, deep and huge arguments get a coded error, and the next call works', async ({
  openApp,
}) => {
  const app = await openApp()
  const codes = await app.page.evaluate(async (args) => {
    const cyclic = {}
    cyclic.self = cyclic
    const nested = (depth) => Array.from({ length: depth }).reduce((inner) => ({ inner }), {})
    const cases = {
      cyclic,
      bigint: { ...args, keyID: 1n },
      function: () => {},
      deep: nested(100),
      deeperThanTheStack: nested(100_000),
      huge: { ...args, keyID: 'x'.repeat(17 * 1024 * 1024) },
    }
    const codes = {}
    for (const [name, value] of Object.entries(cases)) {
      codes[name] = await CWI.createSignature(value).catch((error) => error.code)
    }
    return codes
  }, NOTES)
  expect(codes).toEqual({
    cyclic: 'WERR_INVALID_PARAMETER',
    bigint: 'WERR_INVALID_PARAMETER',
    function: 'WERR_INVALID_PARAMETER',
    deep: 'ERR_LIMIT_EXCEEDED',
    deeperThanTheStack: 'ERR_LIMIT_EXCEEDED',
    huge: 'ERR_LIMIT_EXCEEDED',
  })
  expect(await app.result('getNetwork')).toEqual(TESTNET)
})

test('a page that never calls opens no port', async ({ keyward, openApp }) => {
  await keyward.worker().evaluate(() => {
    globalThis.connected = []
    chrome.runtime.onConnect.addListener(({ name, sender }) => {
      if (name === 'app') connected.push(sender.origin)
    })
  })
  const quiet = await openApp()
  await quiet.result('getVersion')
  const calling = await openApp()
  await calling.result('getNetwork')
  await calling.result('isAuthenticated')
  expect(await keyward.worker().evaluate('connected')).toEqual([calling.origin])
  expect(quiet.site.requests).not.toContain('/manifest.json')
})

test('a page that rewrites itself with document.open keeps its calls, old and new', async ({
  keyward,
  openApp,
}) => {
  const app = await openApp()
  const waiting = app.call('createSignature', NOTES)
  await keyward.prompt()
  await app.page.evaluate((source) => {
    document.open()
    document.write(`<script>${source}</script>`)
    document.close()
  }, FIRST_SCRIPT)
  expect(await app.page.evaluate('window.early')).toEqual(TESTNET)
  expect(await allowing(keyward, waiting)).toHaveProperty('result')
})

test('a frame or pop-up that was reached before it loaded makes each call once', async ({
  keyward,
  openApp,
}) => {
  const counting = `<script>
    let replies = 0
    addEventListener('keyward:reply', () => replies++)
    CWI.getNetwork({}).then(() => CWI.getHeight({})).then(() => (opener ?? parent).report(replies))
  </script>`
  const { page } = await openApp({ routes: { '/inner': counting } })
  const replies = page.evaluate(async () => {
    const reported = () => new Promise((resolve) => (window.report = resolve))
    const frame = Object.assign(document.createElement('iframe'), { src: '/inner' })
    document.body.appendChild(frame).contentWindow.reached = true
    const ofFrame = await reported()
    window.open('/inner').reached = true
    return [ofFrame, await reported()]
  })
  expect(await keyward.withoutPrompt(replies)).toEqual([2, 2])
})

test('a second copy of the content script does not make each call again', async ({ openApp }) => {
  const app = await openApp()
  await inBridge(app.page, await readFile('dist/chromium/content/bridge.js', 'utf8'))
  await app.page.evaluate('replies = 0; addEventListener("keyward:reply", () => replies++)')
  await app.result('getNetwork')
  await app.result('getHeight')
  expect(await app.page.evaluate('replies')).toBe(2)
})

test('a forged call too large for a port is refused like any other', async ({ openApp }) => {
  const { page } = await openApp()
  await inBridge(page, 'chrome.runtime.connect = () => { throw new Error("A port was opened") }; 0')
  const reply = await page.evaluate(
    () =>
      new Promise((resolve) => {
        addEventListener('keyward:reply', ({ detail }) => resolve(detail))
        const detail = `[-1, "${'x'.repeat(17 * 1024 * 1024)}"]\n{}`
        dispatchEvent(new CustomEvent('keyward:call', { detail }))
      }),
  )
  expect(reply).toContain('ERR_LIMIT_EXCEEDED')
})
