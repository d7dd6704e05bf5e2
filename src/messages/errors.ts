/** Keyward's own codes. Those of the SDK and the engine pass through beside them. */
export type ErrorCode =
  | 'ERR_PERMISSION_DENIED'
  | 'ERR_MANIFEST_UNAVAILABLE'
  | 'ERR_LIMIT_EXCEEDED'
  | 'ERR_INTERRUPTED'
  | 'ERR_OUTCOME_UNKNOWN'
  | 'ERR_NETWORK_UNAVAILABLE'
  | 'ERR_CERTIFIER_FAILED'
  | 'ERR_DECRYPTION_FAILED'
  | 'ERR_INVALID_HMAC'
  | 'ERR_INVALID_SIGNATURE'
  | 'ERR_WRONG_PASSWORD'
  | 'ERR_LOCKED'
  | `WERR_${string}`

export class CodedError extends Error {
  readonly code: ErrorCode

  constructor(code: ErrorCode, message: string, fields: object = {}) {
    super(message)
    this.code = code
    Object.assign(this, fields)
  }
}

export function denied(message: string): CodedError {
  return new CodedError('ERR_PERMISSION_DENIED', message)
}

export function invalid(parameter: string, problem: string): CodedError {
  return new CodedError('WERR_INVALID_PARAMETER', `Invalid ${parameter}: ${problem}`, { parameter })
}

export function impossible(message: string): CodedError {
  return new CodedError('WERR_INVALID_OPERATION', message)
}

export function outcomeUnknown(txid?: string): CodedError {
  const message = 'The wallet was interrupted before it could answer. The call may have happened.'
  return new CodedError('ERR_OUTCOME_UNKNOWN', message, txid === undefined ? {} : { txid })
}

/** For a field of one of the wallet's own forms. The message is a whole sentence for the user. */
export function mistyped(parameter: string, message: string): CodedError {
  return new CodedError('WERR_INVALID_PARAMETER', message, { parameter })
}

/** An error as it crosses a boundary: never with a stack. */
export interface ErrorData {
  code: string
  message: string
  [field: string]: unknown
}

/** The fields that coded errors define. Nothing else leaves the wallet. */
const PUBLIC_FIELDS = [
  'parameter',
  'totalSatoshisNeeded',
  'moreSatoshisNeeded',
  'reviewActionResults',
  'sendWithResults',
  'txid',
  'tx',
  'noSendChange',
  'ignored',
]

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

/** The SDK keeps its code in `name`, beside a numeric `code`; the engine and we, in `code`. */
export function codeOf(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined
  const candidates: unknown[] = [Reflect.get(error, 'code'), error.name]
  return candidates.find((code): code is string => typeof code === 'string' && /^W?ERR_/.test(code))
}

export function toErrorData(error: unknown): ErrorData {
  const data: ErrorData = { code: codeOf(error) ?? 'WERR_INTERNAL', message: messageOf(error) }
  for (const field of PUBLIC_FIELDS) {
    if (error instanceof Error && field in error) data[field] = Reflect.get(error, field)
  }
  return data
}

// In a page, a library may replace these later.
const { assign } = Object
const NativeError = Error

/** The SDK and apps know a `WERR_` error by its `name`, and the SDK also looks for `isError`. */
export function fromErrorData({ message, ...fields }: ErrorData): Error & { code: string } {
  const marks = fields.code[0] === 'W' && { name: fields.code, isError: true }
  return assign(new NativeError(message), fields, marks)
}
