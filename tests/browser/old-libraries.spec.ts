import { allowing, expect, grant, NOTES, test } from './shared-wallet'
import { payment } from './support/calls'
import { JSON_API, standIn, WITHOUT_DESKTOP_PORTS } from './support/desktop'
import { test as fresh } from './support/fixtures'

/** Each runs in the page before its calls. */
const LIBRARIES = {
  'toJSON on lists, texts, numbers and dates, as in Prototype.js 1.6': `
    const { stringify } = JSON
    for (const { prototype } of [String, Number]) prototype.toJSON = function () { return stringify(this.valueOf()) }
    Date.prototype.toJSON = function () { return '"' + this.toISOString() + '"' }
    Array.prototype.toJSON = function () { return '[' + this.map((item) => stringify(item)).join(', ') + ']' }
    Array.from = (items) => [].slice.call(items)`,
  'additions to Object.prototype': `
    Object.prototype.toJSON = function () { return 'an object' }
    for (const name of ['options', 'error', 'result', 'extend', 'labels', 'url']) Object.prototype[name] = function () {}
    Object.prototype.counterparty = Object.prototype.keyID = 'a library’s'`,
  'a replacement for every global and method': `
    const { getOwnPropertyNames, getOwnPropertyDescriptor } = Object
    const broken = function () { throw 'A replacement was called.' }
    const kinds = [Object, Array, String, Number, Boolean, Function, RegExp, Date, Map, Set, Promise,
      Symbol, Error, ArrayBuffer, Uint8Array, Object.getPrototypeOf(Uint8Array), Response]
    const holders = [JSON, Reflect, Math, EventTarget.prototype, ...kinds, ...kinds.map((kind) => kind.prototype)]
    const kept = ['constructor', 'then', 'text']
    const methods = holders.flatMap((holder) => getOwnPropertyNames(holder)
      .filter((name) => !kept.includes(name) && typeof getOwnPropertyDescriptor(holder, name).value === 'function')
      .filter((name) => holder !== EventTarget.prototype || name === 'dispatchEvent')
      .map((name) => [holder, name]))
    const globals = [...kinds.map(({ name }) => name), 'JSON', 'Reflect', 'btoa', 'atob', 'CustomEvent', 'Event',
      'Request', 'MutationObserver', 'queueMicrotask', 'setTimeout', 'RangeError'].map((name) => [window, name])
    for (const [holder, name] of [...methods, ...globals]) holder[name] = broken`,
}

const NOTES_GRANT = { protocolPermissions: [{ protocolID: NOTES.protocolID }] }

/** The library spoils Playwright's own code too, so it runs in a frame that reports by itself. */
function framed(library: string, calls: string) {
  const frame = `<meta charset="utf-8"><script>
    { ${library} }
    (async () => { try { ${calls} } catch (error) { parent.report('Failed: ' + (error.message ?? error)) } })()
  </script>`
  return { routes: { '/frame': frame } }
}

function runFrame(page) {
  return page.evaluate(
    () =>
      new Promise((resolve) => {
        window.report = (...values) => resolve(structuredClone(values))
        document.body.append(Object.assign(document.createElement('iframe'), { src: '/frame' }))
      }),
  )
}

for (const [name, library] of Object.entries(LIBRARIES)) {
  test(`calls are unaffected by ${name}`, async ({ keyward, openApp }) => {
    const { data, counterparty: _, ...key } = NOTES
    const calls = `
      const key = ${JSON.stringify(key)}
      const { hmac } = await CWI.createHmac({ ...key, data: [${data.join()}] })
      const long = []
      while (long.length < 50000) long[long.length] = long.length % 256
      const { ciphertext } = await CWI.encrypt({ ...key, plaintext: long })
      const { plaintext } = await CWI.decrypt({ ...key, ciphertext })
      const action = ${JSON.stringify(payment(1))}
      action.options = { __proto__: { signAndProcess: false } }
      const { signableTransaction } = await CWI.createAction(action)
      const aborted = await CWI.abortAction({ reference: signableTransaction.reference })
      let refusal
      try { await CWI.listOutputs({ basket: 7 }) } catch ({ code, parameter }) { refusal = { code, parameter } }
      parent.report(hmac, plaintext.length, plaintext[49999], aborted, refusal)`
    const app = await openApp(framed(library, calls))
    await grant(keyward, app.page, { ...NOTES_GRANT, spendingAuthorization: { amount: 1000 } })
    const { hmac } = await app.result('createHmac', NOTES)
    expect(await keyward.withoutPrompt(runFrame(app.page))).toEqual([
      hmac,
      50_000,
      49_999 % 256,
      { aborted: true },
      { code: 'WERR_INVALID_PARAMETER', parameter: 'basket' },
    ])
  })
}

fresh.describe(() => {
  fresh.use({ browserOptions: { flags: WITHOUT_DESKTOP_PORTS } })

  fresh(
    'calls to a desktop wallet’s port are unaffected by them all',
    async ({ emptyWallet, openApp }) => {
      await standIn(emptyWallet.context)
      const calls = `
      const post = async (method, body) => {
        const response = await fetch('${JSON_API}/' + method, { method: 'POST', body })
        return [response.status, await response.text()]
      }
      parent.report(await post('createHmac', '${JSON.stringify(NOTES)}'), await post('listOutputs', '{"basket":7}'))`
      for (const library of Object.values(LIBRARIES)) {
        const app = await openApp(framed(library, calls))
        const result = await allowing(emptyWallet, app.result('createHmac', NOTES))
        expect(await emptyWallet.withoutPrompt(runFrame(app.page))).toEqual([
          [200, JSON.stringify(result)],
          [400, expect.stringContaining('"name":"WERR_INVALID_PARAMETER"')],
        ])
      }
    },
  )
})
