/** Answers as a desktop wallet does. This runs in the bridge. */
import type { ErrorData } from '../messages/errors'
import type { Outcome } from '../messages/ports'

/** The codes from which the SDK rebuilds an error of its own class. */
const SDK_CODES: Record<string, number> = {
  WERR_REVIEW_ACTIONS: 5,
  WERR_INVALID_PARAMETER: 6,
  WERR_INSUFFICIENT_FUNDS: 7,
}

/** Bytes as `encode` writes them. Inside a string, the quotes would be escaped. */
const ENCODED_BYTES = /\{"\\u0000bytes":"([^"]*)"\}/g

function errorBody({ code: name, ...fields }: ErrorData): object {
  // The SDK writes this error's message from its figures, which the wallet may have withheld.
  const lacksFigures = name === 'WERR_INSUFFICIENT_FUNDS' && !('moreSatoshisNeeded' in fields)
  return { ...fields, isError: true, name, code: lacksFigures ? undefined : SDK_CODES[name] }
}

function spellOut(_: string, base64: string): string {
  return `[${Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)).join()}]`
}

/** Turns an encoded outcome into three digits of status and a body, with bytes as lists of numbers. */
export function toHttp(encoded: string): string {
  const outcome: Outcome = JSON.parse(encoded)
  const [status, body] =
    'error' in outcome ? [400, errorBody(outcome.error)] : [200, outcome.result ?? {}]
  return status + JSON.stringify(body).replace(ENCODED_BYTES, spellOut)
}
