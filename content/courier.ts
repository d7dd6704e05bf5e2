import type { Browser, Runtime } from 'webextension-polyfill'
import type { ErrorCode } from '../src/messages/errors'
import { MAX_CALL_LENGTH, MAX_PENDING_CALLS } from '../src/messages/limits'
import { PARTS_AT_ONCE, split } from '../src/messages/parts'
import {
  APP_PORT,
  type BridgeMessage,
  type Delivery,
  MAX_INLINE_LENGTH,
  type WorkerMessage,
} from '../src/messages/ports'

/** Ports are the same in every browser, so pages are spared the polyfill's weight. */
declare const chrome: Pick<Browser, 'runtime'>

/** Connections in a row on which the worker never spoke, before it is given up for gone. */
const MAX_SILENT_CONNECTIONS = 20
const RECONNECT_DELAY_MS = 25
const WATCH_INTERVAL_MS = 1000
const MAX_METHOD_LENGTH = 100
const GONE = 'Keyward was updated or turned off. Reload this page.'

interface PageCall {
  method: string
  args: string
  meantForDesktop: boolean
}

interface Parcel extends PageCall {
  delivery: Delivery
  restarts: number
  reply: (outcome: string) => void
}

function failure(code: ErrorCode, message: string): string {
  return JSON.stringify({ error: { code, message } })
}

/**
 * Holds each call until it is answered. When the worker stops, the call is sent again under the
 * same ID, by which the worker knows what it has already done. A long call's text goes in pieces,
 * as the worker asks for them. No port is open before a call.
 */
export class Courier {
  readonly #parcels = new Map<string, Parcel>()
  #port: Runtime.Port | undefined
  /** The start of the next reply. */
  #parts = ''
  #silentConnections = 0
  #away = false
  #watching = false

  carry(call: PageCall, reply: Parcel['reply']): void {
    if (call.method.length > MAX_METHOD_LENGTH || call.args.length > MAX_CALL_LENGTH) {
      return reply(failure('ERR_LIMIT_EXCEEDED', 'The call is larger than 16 MiB as JSON.'))
    }
    if (this.#parcels.size >= MAX_PENDING_CALLS) {
      return reply(failure('ERR_LIMIT_EXCEEDED', `${MAX_PENDING_CALLS} calls are already waiting.`))
    }
    const id = crypto.getRandomValues(new Uint32Array(5)).join()
    const parcel: Parcel = { ...call, delivery: 'first', restarts: 0, reply }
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
    if (this.#away || Reflect.get(document, 'prerendering')) return
    let port: Runtime.Port
    try {
      port = chrome.runtime.connect({ name: APP_PORT })
    } catch {
      return this.#giveUp(GONE)
    }
    this.#port = port
    this.#silentConnections++
    this.#parts = ''
    // Only the worker is at the other end.
    port.onMessage.addListener(
      (message) => this.#port === port && this.#receive(message as WorkerMessage),
    )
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
    } else if (this.#silentConnections === 0) {
      for (const parcel of this.#parcels.values()) parcel.restarts++
      this.#connect()
    } else setTimeout(() => this.#connect(), RECONNECT_DELAY_MS * this.#silentConnections)
  }

  #send(id: string, parcel: Parcel): void {
    const { reply: _, args, ...call } = parcel
    const inline = args.length > MAX_INLINE_LENGTH ? args.length : args
    const sent = this.#post({ ...call, type: 'call', id, origin: window.origin, args: inline })
    if (sent && call.delivery === 'first') parcel.delivery = 'resent'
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

  #receive(message: WorkerMessage): void {
    this.#silentConnections = 0
    if (message.type === 'notice') console.warn('Keyward: %s', message.text)
    if (message.type === 'part') this.#parts += message.text
    if (!('id' in message)) return
    const parcel = this.#parcels.get(message.id)
    // The worker speaks only of calls that it has been sent and has not answered.
    if (!parcel) return
    if (message.type === 'waiting') parcel.restarts = 0
    if (message.type === 'send') {
      const { parts, rest } = split(parcel.args.slice(message.start), PARTS_AT_ONCE)
      if (parts.every((part) => this.#post(part))) this.#post({ type: 'args', text: rest })
    }
    if (message.type !== 'reply') return
    // Later calls may have waited for this one, and then the stops so far were not their doing.
    let isLater = false
    for (const other of this.#parcels.values()) {
      if (isLater) other.restarts = 0
      isLater ||= other === parcel
    }
    this.#parcels.delete(message.id)
    const outcome = this.#parts + message.outcome
    this.#parts = ''
    if (message.keep) this.#post({ type: 'received', id: message.id })
    parcel.reply(outcome)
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
