/** The names and shapes of what travels between a page, the bridge, the worker and the popup. */
import { parse, sliceText } from './built-ins'
import type { ErrorData } from './errors'
import type { Part } from './parts'

/** DOM events between the provider and the bridge. Their `detail` is made by `pack`. */
export const CALL_EVENT = 'keyward:call'
export const REPLY_EVENT = 'keyward:reply'

/**
 * A line with a JSON list of these items, and then a text as it is: quoting a megabyte once more
 * takes milliseconds.
 */
export function pack(items: string, text: string): string {
  return `[${items}]\n${text}`
}

/** A page can send any event, so the header's items are unknown. */
export function unpack({ detail }: Event & { detail?: unknown }): [text: string, ...unknown[]] {
  try {
    const text = sliceText(detail)
    let end = 0
    while (end < text.length && text[end] !== '\n') end++
    return [sliceText(text, end + 1), ...parse(sliceText(text, 0, end))]
  } catch {
    return ['']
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

/** A longer call stays in the bridge until the worker asks for it. */
export const MAX_INLINE_LENGTH = 4096

export type BridgeMessage =
  | Part
  | {
      type: 'call'
      id: string
      origin: string
      method: string
      /** The text, or the length of a long one. */
      args: string | number
      delivery: Delivery
      restarts?: number
      meantForDesktop?: boolean
    }
  /** The end of a piece that the worker has asked for. */
  | { type: 'args'; text: string }
  | { type: 'received'; id: string }

export type WorkerMessage =
  | Part
  | { type: 'ready' }
  /** Asks for a piece of a long call: a few parts, or its end. */
  | { type: 'send'; id: string; start: number }
  /** The call has got as far as waiting for the user. */
  | { type: 'waiting'; id: string }
  /** `outcome` is an encoded `Outcome`. With `keep`, the worker keeps a receipt until `received`. */
  | { type: 'reply'; id: string; outcome: string; keep: boolean }
  /** For the page's console. */
  | { type: 'notice'; text: string }

export type Outcome<Result = unknown> = { result: Result } | { error: ErrorData }
