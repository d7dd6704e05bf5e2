/** Reads JSON that an app wrote, at a cost that is known before anything is built from it. */
import type { Steps } from '../slices'
import { isByteList, toBase64, toList } from './bytes'
import { BYTES_TAG, revive } from './encoding'
import { CodedError } from './errors'
import { MAX_CALL_VALUES, MAX_KEY_LENGTH, MAX_LIST_LENGTH, MAX_NESTING } from './limits'

/** Characters that are read in one step. */
const STEP = 256 * 1024

const [QUOTE, BACKSLASH, COMMA, COLON, BRACKET, BRACE] = Array.from('"\\,:[{', (character) =>
  character.charCodeAt(0),
)
const NUMBERS = /[\d, \t\r\n]*/y

function tooMuch(message: string): CodedError {
  return new CodedError('ERR_LIMIT_EXCEEDED', message)
}

function checkShape(value: unknown, maxKeys: number, depth = 0): void {
  if (typeof value !== 'object' || value === null) return
  if (depth >= MAX_NESTING) throw tooMuch(`Values are nested more than ${MAX_NESTING} deep.`)
  const items = Array.isArray(value) ? value : Object.values(value)
  if (items !== value && items.length > maxKeys) {
    throw tooMuch(`An object has more than ${maxKeys} properties.`)
  }
  for (const item of items) checkShape(item, maxKeys, depth + 1)
}

/** For a text that is too short to be costly, such as a manifest. */
export function decodeShort(text: string): unknown {
  const value: unknown = JSON.parse(text)
  checkShape(value, Infinity)
  return revive(value)
}

/** The bytes that the inside of a JSON list spells, or nothing if it holds anything else. */
function* readBytes(items: string): Steps<Uint8Array | undefined> {
  const bytes = new Uint8Array(Math.ceil(items.length / 2))
  let length = 0
  for (let start = 0; start <= items.length; ) {
    const comma = items.indexOf(',', start + STEP)
    const end = comma < 0 ? items.length : comma
    const some: unknown = JSON.parse(`[${items.slice(start, end)}]`)
    if (!isByteList(some) || some.length === 0) return undefined
    bytes.set(some, length)
    length += some.length
    start = end + 1
    yield
  }
  return bytes.subarray(0, length)
}

/** Where the string that opens at `start` closes. */
function* endOfString(text: string, start: number): Steps<number> {
  const quote = text.indexOf('"', start + 1)
  if (quote < 0) return text.length
  if (text.charCodeAt(quote - 1) !== BACKSLASH) return quote
  let at = start + 1
  for (let pause = at + STEP; at < text.length && text.charCodeAt(at) !== QUOTE; at++) {
    if (text.charCodeAt(at) === BACKSLASH) at++
    if (at < pause) continue
    pause += STEP
    yield
  }
  return at
}

/**
 * Refuses a text with too many values before one is built. Gives the same JSON with its lists of
 * bytes in base64, since a call to a desktop wallet's port spells out each byte.
 */
function* screen(text: string): Steps<string> {
  let screened = ''
  let copied = 0
  let values = 0
  let lastString = 0
  for (let at = 0, pause = STEP; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === QUOTE) {
      const start = at
      at = yield* endOfString(text, start)
      lastString = at - start - 1
    } else if (code === COLON && lastString > MAX_KEY_LENGTH) {
      // Engines tell very long names apart by comparing each with every other.
      throw tooMuch(`A property's name has more than ${MAX_KEY_LENGTH} characters.`)
    } else if (code === BRACKET) {
      NUMBERS.lastIndex = at + 1
      NUMBERS.test(text)
      const end = NUMBERS.lastIndex
      const isLong = end - at > MAX_LIST_LENGTH && text[end] === ']'
      const bytes = isLong ? yield* readBytes(text.slice(at + 1, end)) : undefined
      if (bytes !== undefined) {
        screened += `${text.slice(copied, at)}{${JSON.stringify(BYTES_TAG)}:"${toBase64(bytes)}"}`
        copied = end + 1
        at = end
      }
    }
    if ((code === COMMA || code === BRACKET || code === BRACE) && ++values > MAX_CALL_VALUES) {
      throw tooMuch(`The call has more than ${MAX_CALL_VALUES} values, apart from lists of bytes.`)
    }
    if (at < pause) continue
    pause = at + STEP
    yield
  }
  return screened + text.slice(copied)
}

/** More bytes than any list may have entries stay an array of bytes, at a quarter of the memory. */
function compact(bytes: Uint8Array): Uint8Array | number[] {
  return bytes.length > MAX_LIST_LENGTH ? bytes : toList(bytes)
}

export function* decodeCall(text: string): Steps<unknown> {
  const isShort = text.length <= MAX_KEY_LENGTH
  const value: unknown = JSON.parse(isShort ? text : yield* screen(text))
  if (!isShort) yield
  checkShape(value, MAX_LIST_LENGTH)
  return revive(value, compact)
}
