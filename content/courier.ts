import type { Browser, Runtime } from 'webextension-polyfill'
import { toBase64 } from '../src/messages/encoding'
import type { ErrorCode } from '../src/messages/errors'
import { MAX_CALL_LENGTH, MAX_PENDING_CALLS } from '../src/messages/limits'
import { Joiner, split } from '../src/messages/parts'
import {
  APP_PORT,
  type BridgeMessage,
  type Delivery,
  type WorkerMessage,
} from '../src/messages/ports'

/** Ports are the same in every browser, so pages are spared the polyfill's weight. */
declare const chrome: Pick<Browser, 'runtime'>

/** Connections in a row on which the worker never spoke, before it is given up for gone. */
const MAX_SILENT_CONNECTIONS = 20
const RECONNECT_DELAY_MS = 25
const WATCH_INTERVAL_MS = 1000
const GONE = 'Keyward was updated or turned off. Reload this page.'

interface PageCall {
  method: string
  args: string
  meantForDesktop: boolean
}

interface Parcel extends PageCall {
  delivery: Delivery
  reply: (outcome: string) => void
}

function failure(code: ErrorCode, message: string): string {
  return JSON.stringify({ error: { code, message } })
}

/**
 * Holds each call until it is answered. When the worker stops, the call is sent again under the
 * same ID, by which the worker knows what it has already done. No port is open before a call.
 */
export class Courier {
  readonly #parcels = new Map<string, Parcel>()
  #port: Runtime.Port | undefined
  #silentConnections = 0
  #away = false
  #watching = false

  carry(call: PageCall, reply: Parcel['reply']): void {
    if (Math.max(call.method.length, call.args.length) > MAX_CALL_LENGTH) {
      const limit = `${MAX_CALL_LENGTH / 1024 / 1024} MiB`
      return reply(failure('ERR_LIMIT_EXCEEDED', `The call is larger than ${limit} as JSON.`))
    }
    if (this.#parcels.size >= MAX_PENDING_CALLS) {
      return reply(failure('ERR_LIMIT_EXCEEDED', `${MAX_PENDING_CALLS} calls are already waiting.`))
    }
    const id = toBase64(crypto.getRandomValues(new Uint8Array(18)))
    const parcel: Parcel = { ...call, delivery: 'first', reply }
    this.#parcels.set(id, parcel)
    if (this.#port === undefined) this.#connect()
    else this.#send(id, parcel)
    this.#watch()
  }

  /** The page is going, perhaps to the back/forward cache. Its prompts go with the port. */
  leave(): void {
    this.#away = true
    this.#port?.disconnect()
    this.#port = undefined
    for (const parcel of this.#parcels.values()) parcel.delivery = 'recalled'
  }

  resume(): void {
    this.#away = false
    this.#connect()
  }

  #connect(): void {
    if (this.#port !== undefined || this.#parcels.size === 0) return
    if (this.#away || Reflect.get(document, 'prerendering') === true) return
    let port: Runtime.Port
    try {
      port = chrome.runtime.connect({ name: APP_PORT })
    } catch {
      return this.#giveUp(GONE)
    }
    this.#port = port
    this.#silentConnections++
    const joiner = new Joiner()
    // Only the worker is at the other end.
    port.onMessage.addListener((message) => this.#receive(message as WorkerMessage, joiner))
    port.onDisconnect.addListener(() => this.#dropped(port))
    for (const [id, parcel] of this.#parcels) this.#send(id, parcel)
  }

  /** When the extension is unloaded its ports end without an event. Only its ID goes missing. */
  #watch(): void {
    if (this.#watching || this.#parcels.size === 0) return
    this.#watching = true
    setTimeout(() => {
      this.#watching = false
      if (chrome.runtime?.id === undefined) this.#giveUp(GONE)
      else this.#watch()
    }, WATCH_INTERVAL_MS)
  }

  #dropped(port: Runtime.Port): void {
    // Reading the error keeps it out of the page's console.
    Reflect.get(chrome.runtime ?? {}, 'lastError')
    if (this.#port !== port) return
    this.#port = undefined
    if (this.#silentConnections >= MAX_SILENT_CONNECTIONS) {
      this.#giveUp('Keyward does not answer. Reload this page.')
    } else if (this.#silentConnections === 0) this.#connect()
    else setTimeout(() => this.#connect(), RECONNECT_DELAY_MS * this.#silentConnections)
  }

  #send(id: string, parcel: Parcel): void {
    const { method, args, delivery, meantForDesktop } = parcel
    const { parts, rest } = split(args)
    const call: BridgeMessage = {
      type: 'call',
      id,
      origin: window.origin,
      method,
      args: rest,
      delivery,
      meantForDesktop,
    }
    const sent = [...parts, call].every((message) => this.#post(message))
    if (sent && delivery === 'first') parcel.delivery = 'resent'
  }

  #post(message: BridgeMessage): boolean {
    const port = this.#port
    try {
      port?.postMessage(message)
      return port !== undefined
    } catch {
      // The port died before its event reached us.
      if (port !== undefined) this.#dropped(port)
      return false
    }
  }

  #receive(message: WorkerMessage, joiner: Joiner): void {
    this.#silentConnections = 0
    if (message.type === 'notice') console.warn('Keyward: %s', message.text)
    if (message.type === 'part') joiner.add(message)
    if (message.type !== 'reply') return
    const outcome = joiner.finish(message.outcome)
    const parcel = this.#parcels.get(message.id)
    this.#parcels.delete(message.id)
    if (message.keep) this.#post({ type: 'received', id: message.id })
    parcel?.reply(outcome)
  }

  #giveUp(reason: string): void {
    const parcels = [...this.#parcels.values()]
    this.#parcels.clear()
    this.#silentConnections = 0
    for (const { delivery, reply } of parcels) {
      if (delivery === 'first') reply(failure('ERR_INTERRUPTED', reason))
      else reply(failure('ERR_OUTCOME_UNKNOWN', `${reason} The call may have happened.`))
    }
  }
}
