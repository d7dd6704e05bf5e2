/** The names and shapes of what travels between a page, the bridge, the worker and the popup. */
import type { ErrorData } from './errors'
import type { Part } from './parts'

/** DOM events between the provider and the bridge. Their `detail` is made by `pack`. */
export const CALL_EVENT = 'keyward:call'
export const REPLY_EVENT = 'keyward:reply'

/** A line of JSON, and then a text as it is: quoting a megabyte once more takes milliseconds. */
export function pack(header: unknown[], text: string): string {
  return `${JSON.stringify(header)}\n${text}`
}

/** A page can send any event, so the header's items are unknown. */
export function unpack(event: Event): { header: unknown[]; text: string } | undefined {
  const detail: unknown = event instanceof CustomEvent && event.detail
  if (typeof detail !== 'string') return undefined
  const end = detail.indexOf('\n')
  try {
    const header: unknown = JSON.parse(detail.substring(0, end))
    return Array.isArray(header) ? { header, text: detail.slice(end + 1) } : undefined
  } catch {
    return undefined
  }
}

/** Opened by the bridge, for an app's calls. */
export const APP_PORT = 'app'
/** Opened by the wallet's own pages. The worker says `ready`, and then `changed` for its state. */
export const WALLET_PORT = 'wallet'

/**
 * `resent`: the worker stopped before it replied, and the page is still waiting.
 * `recalled`: the page was away in the back/forward cache. It wants the result if the call
 * happened, and does not want it to happen now.
 */
export type Delivery = 'first' | 'resent' | 'recalled'

export type BridgeMessage =
  | Part
  | {
      type: 'call'
      id: string
      origin: string
      method: string
      args: string
      delivery: Delivery
      meantForDesktop?: boolean
    }
  | { type: 'received'; id: string }

export type WorkerMessage =
  | Part
  | { type: 'ready' }
  /** `outcome` is an encoded `Outcome`. With `keep`, the worker keeps a receipt until `received`. */
  | { type: 'reply'; id: string; outcome: string; keep: boolean }
  /** For the page's console. */
  | { type: 'notice'; text: string }

export type Outcome<Result = unknown> = { result: Result } | { error: ErrorData }
