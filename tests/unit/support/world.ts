/** A browser in miniature: the real core and engine, a local chain, apps' servers and a user. */
import { setMaxListeners } from 'node:events'
import { createServer } from 'node:http'
import { IDBFactory } from 'fake-indexeddb'
import { onTestFinished } from 'vitest'
import { startChain } from '../../../kit/chain/server'
import { fromErrorData } from '../../../src/messages/errors'
import { isLoopback } from '../../../src/messages/origins'
import { Page } from './page'
import { User } from './user'
import { Worker } from './worker'

export const PASSWORD = 'correct horse battery'
export const ROOT_KEY = '11'.repeat(32)

export class World {
  user = new User(this)
  /** Added to the real time. */
  clockOffset = 0
  windowOpen = false
  windowsOpened = 0
  /** The number on the toolbar icon. */
  badge = 0
  /** How often the wallet's pages have been told to read their state again. */
  changes = 0
  alarms = new Map()
  session = new Map()
  /** What the browser was last told to send. */
  privacySignal = undefined
  /** Whether pages now get the script that answers for a desktop wallet. */
  answersForDesktop = undefined
  /** By ID, the tabs that have a form. */
  tabs = new Map()
  /** Sees each request first. It may answer in the server's place, or change `send()`'s answer. */
  intercept = (_url, _init, send) => send()
  #pages = []
  #servers = []
  #closed = false
  #stops = new EventTarget()

  constructor(chain, databases = new IDBFactory()) {
    this.chain = chain
    setMaxListeners(0, this.#stops)
    globalThis.indexedDB = databases
    this.#startWorker()
  }

  now = () => Date.now() + this.clockOffset

  /** Like the popup, it tries again when the worker stops under it. */
  async command(name, args = {}) {
    for (;;) {
      const stop = new AbortController()
      const stopped = new Promise((resolve) => {
        this.#stops.addEventListener('stop', () => resolve(undefined), { signal: stop.signal })
      })
      const outcome = await Promise.race([
        this.worker.run((keyward) => keyward.command(name, args)),
        stopped,
      ])
      stop.abort()
      if (outcome?.error) throw fromErrorData(outcome.error)
      if (outcome) return outcome.result
    }
  }

  /** Moves the clock either way, and keeps the wallet from locking meanwhile. */
  async travel(milliseconds) {
    const locksAt = this.alarms.get('auto-lock')
    this.clockOffset += milliseconds
    if (locksAt !== undefined && (milliseconds < 0 || this.now() >= locksAt))
      await this.command('unlock', { password: PASSWORD })
    await this.command('touch')
  }

  alarm(name) {
    return this.worker.run((keyward) => keyward.alarm(name))
  }

  /** Resolves when the next worker has started, and the pages have sent their calls again. */
  nextStop() {
    return new Promise((resolve) => this.#stops.addEventListener('stop', resolve, { once: true }))
  }

  stopWorker() {
    const stopped = this.nextStop()
    this.worker.stop()
    return stopped
  }

  /** Leaves the wallet locked, and every page closed. */
  async restartBrowser() {
    for (const page of this.#pages) page.leave()
    this.session.clear()
    await this.stopWorker()
  }

  /** Serves an app on loopback and opens its page. Without a manifest, its server says 404. */
  async open(manifest?) {
    const site = { manifest, requests: [], handle: undefined }
    const server = createServer((request, response) => {
      site.requests.push(request)
      if (site.handle) return site.handle(request, response)
      const body = request.url === '/manifest.json' ? site.manifest : undefined
      response.statusCode = body === undefined ? 404 : 200
      response.end(
        typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body),
      )
    })
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
    this.#servers.push(server)
    return this.openAgain({ app: { origin: `http://127.0.0.1:${server.address().port}` }, site })
  }

  /** Another tab of an app or, with `embedder`, a frame of it inside that origin. */
  openAgain({ app, site }, embedder?) {
    const page = new Page(this, embedder ? { origin: app.origin, embedder } : app, site)
    this.#pages.push(page)
    return page
  }

  /** Opens an app that declares these permissions, and grants them all. */
  async connect(groupPermissions) {
    const page = await this.open({ metanet: { groupPermissions } })
    await this.user.allowing(page.wallet.waitForAuthentication({}))
    this.user.answered.length = 0
    return page
  }

  /** This browser is lost for good. Gives an empty one on the same chain. */
  replace() {
    this.#shutDown()
    const next = new World(this.chain)
    onTestFinished(() => next.close())
    return next
  }

  async close() {
    this.#shutDown()
    await this.chain.close()
  }

  #shutDown() {
    if (this.#closed) return
    this.#closed = true
    this.worker.stop()
    for (const page of this.#pages) page.leave()
    for (const server of this.#servers) server.close().closeAllConnections()
  }

  #startWorker() {
    const host = {
      now: this.now,
      fetch: async (url, init) => {
        if (!isLoopback(new URL(url))) throw new TypeError('Tests stay on this computer.')
        return this.intercept(url, init, () => fetch(url, init))
      },
      session: {
        get: async (key) => JSON.parse(this.session.get(key) ?? '{}').value,
        set: async (key, value) => {
          if (value === undefined) this.session.delete(key)
          else this.session.set(key, JSON.stringify({ value }))
        },
      },
      setAlarm: async (name, when, options) => {
        if (!(when && options?.unlessSet && this.alarms.get(name))) this.alarms.set(name, when)
      },
      showPromptWindow: (visible) => {
        if (visible && !this.windowOpen) this.windowsOpened++
        this.windowOpen = visible
      },
      showPromptCount: (waiting) => void (this.badge = waiting),
      changed: () => void (this.changes += 1),
      setPrivacySignal: async (signal) => void (this.privacySignal = signal),
      setAnswersForDesktop: async (on) => void (this.answersForDesktop = on),
      tabs: {
        addressOf: async (tabId) => this.tabs.get(tabId)?.address,
        addFormScript: async (tabId) => this.tabs.get(tabId).addFormScript(),
        askForm: async (tabId, ...rest) => this.tabs.get(tabId).askForm(...rest),
      },
    }
    this.worker = new Worker(host, () => {
      if (this.#closed) return
      this.#startWorker()
      for (const page of this.#pages) page.reconnect()
      this.#stops.dispatchEvent(new Event('stop'))
    })
  }
}

/** An unlocked wallet on the local chain with 1,000,000 satoshis. One world runs at a time. */
export async function startWorld({
  funded = true,
  setUp = true,
  secret = ROOT_KEY,
  autoMine = true,
} = {}) {
  const world = new World(await startChain({ port: 0, autoMine }))
  onTestFinished(() => world.close())
  if (!setUp) return world
  const network = { name: 'local', address: world.chain.address }
  await world.command('setUp', { secret, password: PASSWORD, network, isNew: true })
  // Set-up starts a round of upkeep, which would otherwise run on into the test.
  await world.command('refresh')
  if (funded) await world.command('getTestCoins')
  return world
}
