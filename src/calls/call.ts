import type { Delivery } from '../messages/ports'
import type { App } from '../permissions/app'
import type { Account } from '../wallet/account'

/** The text of a long call, which stays with its page until the worker has room for it. */
export interface LongText {
  length: number
  /** Resolves to its next piece, which begins at `start`. Rejects if the page has gone. */
  fetch: (start: number) => Promise<string>
}

export interface Call {
  /** Chosen by the bridge, which the page cannot reach, and kept when the call is sent again. */
  id: string
  app: App
  method: string
  /** Encoded, and not yet trusted. */
  args: string | LongText
  delivery: Delivery
  /** How often in a row the worker has stopped under it while it was not waiting for the user. */
  restarts?: number
  /** The page posted it to a desktop wallet's port, where nothing answered. */
  meantForDesktop?: boolean
  /** Aborted when the page goes away. */
  signal: AbortSignal
  /** Writes to the page's console. */
  notice: (text: string) => void
  /** Hears when the call begins to wait for the user, and when it is at work again. */
  onWait?: (isWaiting: boolean) => void
}

/** The persona and network that a call is made on. What holds in one place holds in no other. */
export function placeOf({ persona, network }: Account): string {
  return JSON.stringify([persona, network.name])
}
