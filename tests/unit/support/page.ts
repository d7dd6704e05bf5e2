import { randomUUID } from 'node:crypto'
import { setMaxListeners } from 'node:events'
import { setImmediate } from 'node:timers/promises'
import { decode, encode } from '../../../src/messages/encoding'
import { CodedError, fromErrorData } from '../../../src/messages/errors'
import { KEYWARD_METHOD_NAMES, METHOD_NAMES } from '../../../src/messages/methods'
import { MAX_INLINE_LENGTH } from '../../../src/messages/ports'

const pageGone = () => new CodedError('ERR_INTERRUPTED', 'The page has gone.')

/** An app's open page. Like the bridge, it sends a call again when the worker stops. */
export class Page {
  /** What the wallet wrote to its console. */
  notices = []
  /** `window.CWI`. */
  wallet = Object.fromEntries(METHOD_NAMES.map((name) => [name, (args) => this.call(name, args)]))
  /** `window.keyward`. */
  keyward = Object.fromEntries(
    KEYWARD_METHOD_NAMES.map((name) => [name, (args) => this.call(name, args)]),
  )
  /** How often the worker has asked for the text of a long call. */
  textsSent = 0
  /** While this is pending, the page is too busy to send such a text. */
  busy = Promise.resolve()
  #world
  #port = new AbortController()
  #waiting = new Map()
  #away = false

  constructor(world, app, site) {
    this.#world = world
    this.app = app
    this.origin = app.origin
    /** Its server: change `site.manifest` or `site.handle`, and read `site.requests`. */
    this.site = site
  }

  /** As a call that the page posted to a desktop wallet's port. */
  post(method, args?) {
    return this.call(method, args, true)
  }

  call(method, args, meantForDesktop = false) {
    return this.callWithText(method, encode(args), meantForDesktop)
  }

  /** A page can give the bridge any text. */
  callWithText(method, args, meantForDesktop = false) {
    const id = randomUUID()
    const promise = new Promise((resolve, reject) => {
      this.#waiting.set(id, { id, method, args, meantForDesktop, resolve, reject })
      this.#send(this.#waiting.get(id), 'first')
    })
    // Tests answer a prompt before they await the call that it is for.
    promise.catch(() => {})
    return promise
  }

  /** The page closes, or goes into the back/forward cache. */
  leave() {
    this.#away = true
    this.#port.abort(pageGone())
  }

  comeBack() {
    this.#away = false
    this.reconnect('recalled')
  }

  reconnect(delivery = 'resent') {
    if (this.#away) return
    this.#port.abort(pageGone())
    this.#port = new AbortController()
    for (const call of this.#waiting.values()) this.#send(call, delivery)
  }

  #send({ id, method, args: json, meantForDesktop, resolve, reject }, delivery) {
    const { signal } = this.#port
    setMaxListeners(0, signal)
    const { worker } = this.#world
    const notice = (text) => this.notices.push(text)
    const fetch = async (start) => {
      await this.busy
      signal.throwIfAborted()
      if (start === 0) this.textsSent++
      await setImmediate()
      return json.slice(start, start + 240_000)
    }
    const args = json.length > MAX_INLINE_LENGTH ? { length: json.length, fetch } : json
    const call = { id, app: this.app, method, args, delivery, meantForDesktop, signal, notice }
    void worker
      .run((keyward) => keyward.call(call))
      .then(({ outcome, keep }) => {
        if (signal.aborted) return
        this.#waiting.delete(id)
        if (keep) void worker.run((keyward) => keyward.received(id))
        const { result, error } = decode(outcome)
        if (error) reject(fromErrorData(error))
        else resolve(result)
      })
  }
}
