import type { Delivery } from '../messages/ports'
import type { App } from '../permissions/app'
import type { Account } from '../wallet/account'

export interface Call {
  /** Chosen by the bridge, which the page cannot reach, and kept when the call is sent again. */
  id: string
  app: App
  method: string
  /** Encoded, and not yet trusted. */
  args: string
  delivery: Delivery
  /** The page posted it to a desktop wallet's port, where nothing answered. */
  meantForDesktop?: boolean
  /** Aborted when the page goes away. */
  signal: AbortSignal
  /** Writes to the page's console. */
  notice: (text: string) => void
}

/** The persona and network that a call is made on. What holds in one place holds in no other. */
export function placeOf({ persona, network }: Account): string {
  return JSON.stringify([persona, network.name])
}
