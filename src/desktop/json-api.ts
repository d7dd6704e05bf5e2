/** The JSON API of desktop wallets, as the SDK's `HTTPWalletJSON` speaks it. This runs in pages. */
import { apply, sliceText } from '../messages/built-ins'
import { STANDARD_METHOD_NAMES } from '../messages/methods'

/** Which wallet serves an app that posts its calls to a desktop wallet's port. */
export type WalletChoice = 'keyward' | 'desktop'

/** A page sends this in place of a method, to learn what the user has chosen for its app. */
export const CHOICE_QUERY = 'wallet choice'

export const JSON_HEADERS = { 'Content-Type': 'application/json' }

const ENDPOINT = /^(http:\/\/localhost:3321|https:\/\/localhost:2121)\/(\w+)(?:$|[?#])/

// The page's libraries may replace these later.
const NativeResponse = Response
// oxlint-disable-next-line typescript/unbound-method -- It is applied to its subject below.
const { exec } = ENDPOINT

export interface Endpoint {
  address: string
  method: string
}

/** Takes a normalised URL, and gives nothing unless it is a BRC-100 method of a desktop wallet. */
export function readEndpoint(url: string): Endpoint | undefined {
  const [, address = '', method] = apply(exec, ENDPOINT, [url]) ?? []
  for (const name of STANDARD_METHOD_NAMES) {
    if (name === method) return { address, method }
  }
  return undefined
}

/** Takes what `toHttp` gives. */
export function toResponse(reply: string): Response {
  return new NativeResponse(sliceText(reply, 3), {
    status: +sliceText(reply, 0, 3),
    headers: JSON_HEADERS,
  })
}
