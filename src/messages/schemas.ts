/** Building blocks for whatever the wallet parses: calls, commands and declarations. */
import { secp256k1 } from '@noble/curves/secp256k1.js'
import { z } from 'zod'
import { isByteList, toList } from './bytes'
import { CodedError, denied, invalid } from './errors'
import { MAX_LIST_ITEMS, MAX_LIST_LENGTH, MAX_SATOSHIS, MIN_PASSWORD_LENGTH } from './limits'

// Compiling schemas needs `eval`, which an extension's content security policy forbids.
z.config({ jitless: true })

const utf8 = new TextEncoder()

/** BRC-100 counts lengths in UTF-8 bytes. */
export function text(min: number, max: number): z.ZodString {
  return z.string().refine(
    (value) => {
      const { length } = value.length > max ? value : utf8.encode(value)
      return length >= min && length <= max
    },
    { message: `must be ${min} to ${max} bytes long`, abort: true },
  )
}

/** Longer than any name or key. */
const MAX_FOLDED_LENGTH = 2000

/**
 * A name or a key, trimmed and in lower case. One that is too long to be either keeps its case for
 * the checks that refuse it, because folding megabytes of some scripts takes half a second.
 */
export function folded(message?: string): z.ZodString {
  return z
    .string(message)
    .trim()
    .overwrite((value) => (value.length > MAX_FOLDED_LENGTH ? value : value.toLowerCase()))
}

/** A long list of bytes arrives as an array of bytes. */
function isList(value: unknown): value is unknown[] | Uint8Array {
  return Array.isArray(value) || value instanceof Uint8Array
}

/** How many more items the running `parse` may read. Lists in lists would multiply their limits. */
let itemsLeft = Infinity

/** Counts the items before it reads any, so that a huge list is refused at once. */
export function list<Item>(item: z.ZodType<Item>, max = MAX_LIST_LENGTH): z.ZodType<Item[]> {
  return z
    .unknown()
    .refine((items) => !isList(items) || items.length <= max, {
      message: `has more than ${max} entries`,
      params: { refusal: 'limit' },
    })
    .refine((items) => !isList(items) || (itemsLeft -= items.length) >= 0, {
      message: `brings the call to more than ${MAX_LIST_ITEMS} entries in all its lists`,
      params: { refusal: 'limit' },
    })
    .pipe(z.array(item))
}

export const satoshis = z.int('must be a whole number of satoshis').min(0).max(MAX_SATOSHIS)

export const personaIndex = z.int().nonnegative()

export const nothing = z.object({})

export const newPassword = z
  .string()
  .min(MIN_PASSWORD_LENGTH, `must have ${MIN_PASSWORD_LENGTH} characters`)

export const uint32 = z.int().min(0).max(0xffffffff)

const anyBytes = z.custom<number[] | Uint8Array<ArrayBuffer>>(
  (value) => value instanceof Uint8Array || isByteList(value),
  'must be a list of bytes',
)

export const bytes = anyBytes.transform((given) => (Array.isArray(given) ? given : toList(given)))

/** For code that takes bytes as the platform does, where the SDK and the engine take lists. */
export const byteArray = anyBytes.transform((given) =>
  Array.isArray(given) ? new Uint8Array(given) : given,
)

export const hex = z
  .string()
  .trim()
  .refine((value) => value.length % 2 === 0 && !/[^0-9a-fA-F]/.test(value), {
    message: 'must be hexadecimal',
    abort: true,
  })
  .toLowerCase()

export const base64 = z
  .string()
  .trim()
  .min(1)
  .max(1000, { abort: true })
  .check(z.base64('must be base64'))

export const txid = hex.length(64, 'must be a transaction ID of 64 hexadecimal digits')

export const outpoint = folded()
  .regex(/^[0-9a-f]{64}\.\d{1,9}$/, 'must be a transaction ID, a dot and an output index')
  .transform((value) => `${value.slice(0, 64)}.${Number(value.slice(65))}`)

/** The check takes a square root, and an app names the same counterparty call after call. */
let lastOnCurve: string | undefined

function isOnCurve(key: string): boolean {
  try {
    if (key !== lastOnCurve) secp256k1.Point.fromHex(key)
    lastOnCurve = key
    return true
  } catch {
    return false
  }
}

export const publicKey = folded('must be a public key')
  .regex(/^0[23][0-9a-f]{64}$/, { error: 'must be a compressed public key in hex', abort: true })
  .refine(isOnCurve, 'is not a point on the curve')

function formatPath(path: readonly PropertyKey[]): string {
  const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
  return steps.join('').replace(/^\./, '')
}

/** The first fault in a value, as where it is and what is wrong. */
export function firstProblem({ issues: [issue] }: z.ZodError): { path: string; problem: string } {
  return {
    path: formatPath(issue?.path ?? []).slice(0, 200),
    problem: (issue?.message ?? 'is not valid').replace(/^Invalid (input|option): /, ''),
  }
}

function withinLimit<Result>(read: () => Result): Result {
  const before = itemsLeft
  itemsLeft = MAX_LIST_ITEMS
  try {
    return read()
  } finally {
    itemsLeft = before
  }
}

/** Parses, or throws a coded error that names the first value at fault. */
export function parse<Value>(schema: z.ZodType<Value>, input: unknown): Value {
  const result = withinLimit(() => schema.safeParse(input))
  if (result.success) return result.data
  const { path, problem } = firstProblem(result.error)
  const [issue] = result.error.issues
  const refusal: unknown = issue?.code === 'custom' ? issue.params?.refusal : undefined
  if (refusal === 'reserved') throw denied(`${path} ${problem}.`)
  if (refusal === 'limit') throw new CodedError('ERR_LIMIT_EXCEEDED', `${path} ${problem}.`)
  throw invalid(path || 'args', problem)
}
