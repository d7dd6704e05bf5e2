/** The JSON API of desktop wallets, as the SDK's `HTTPWalletJSON` speaks it. This runs in pages. */
import type { ErrorData } from '../messages/errors'
import { METHOD_NAMES } from '../messages/methods'
import type { Outcome } from '../messages/ports'

/** Which wallet serves an app that posts its calls to a desktop wallet's port. */
export type WalletChoice = 'keyward' | 'desktop'

/** A page sends this in place of a method, to learn what the user has chosen for its app. */
export const CHOICE_QUERY = 'wallet choice'

const ENDPOINT = /^(http:\/\/localhost:3321|https:\/\/localhost:2121)\/(\w+)(?:$|[?#])/

/** The codes from which the SDK rebuilds an error of its own class. */
const SDK_CODES = new Map([
  ['WERR_REVIEW_ACTIONS', 5],
  ['WERR_INVALID_PARAMETER', 6],
  ['WERR_INSUFFICIENT_FUNDS', 7],
])

export interface Endpoint {
  address: string
  method: string
}

/** Takes a normalised URL, and gives nothing unless it is a BRC-100 method of a desktop wallet. */
export function readEndpoint(url: string): Endpoint | undefined {
  const [, address = '', method = ''] = ENDPOINT.exec(url) ?? []
  const isStandard =
    method !== 'requestGroupPermission' && METHOD_NAMES.some((name) => name === method)
  return isStandard ? { address, method } : undefined
}

function errorBody({ code: name, ...fields }: ErrorData): object {
  // The SDK writes this error's message from its figures, which the wallet may have withheld.
  const lacksFigures = name === 'WERR_INSUFFICIENT_FUNDS' && !('moreSatoshisNeeded' in fields)
  return { ...fields, isError: true, name, code: lacksFigures ? undefined : SDK_CODES.get(name) }
}

export function toResponse(outcome: Outcome): Response {
  return 'error' in outcome
    ? Response.json(errorBody(outcome.error), { status: 400 })
    : Response.json(outcome.result ?? {})
}
