import { fromBase64, isByteList, toList } from './bytes'
import { BYTES_TAG, revive } from './encoding'
import { CodedError } from './errors'
import { MAX_CALL_VALUES, MAX_KEY_LENGTH, MAX_LIST_LENGTH } from './limits'
import { checkShape } from './untrusted-json'

/** Bytes that take this many characters are long. So much is always in view of the next token. */
const LONG = 2000

const BYTES_START = `{${JSON.stringify(BYTES_TAG)}:"`
const LONG_BASE64 = new RegExp(`[^"]{${LONG - BYTES_START.length}}`, 'y')
const LONG_NUMBERS = new RegExp(`[\\d, \\t\\r\\n]{${LONG - 1}}`, 'y')
const NUMBERS = /[\d, \t\r\n]*/y
const INSIDE_STRING = /(?:[^"\\]+|\\[^])*/y
const UNTIL_TOKEN = /[^",:[{]*/y

/** Where a match that starts at `start` ends, or 0 if there is none. */
function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start
  pattern.test(text)
  return pattern.lastIndex
}

function tooMuch(message: string): CodedError {
  return new CodedError('ERR_LIMIT_EXCEEDED', message)
}

/**
 * Reads a call's JSON piece by piece. It refuses one with too many values before any is built. Long
 * bytes, in base64 or spelt out as a call to a desktop wallet's port has them, are decoded as they
 * come, so that their text is never held whole. `JSON.parse` gets the rest, and judges the syntax.
 */
export class CallReader {
  /** The text so far, with a name in place of each long run of bytes. */
  outline = ''

  readonly #length: number
  readonly #named = new Map<string, Uint8Array>()
  #inside: 'json' | 'string' | 'base64' | 'numbers' = 'json'
  #unread = ''
  #values = 0
  #stringLength = 0
  /** Holds all the long bytes. Those being read are from `#start` to `#end`. */
  #bytes: Uint8Array | undefined
  #start = 0
  #end = 0

  /** Takes the length of the whole text. */
  constructor(length: number) {
    this.#length = length
  }

  add(piece: string): void {
    this.#read(this.#unread + piece, LONG)
  }

  /** More bytes than any list may have entries come as a `Uint8Array`, at a quarter of the memory. */
  finish(): unknown {
    this.#read(this.#unread, 0)
    if (this.#inside !== 'json') throw new SyntaxError('The text ends inside a value.')
    this.outline += this.#unread
    const value: unknown = JSON.parse(this.outline)
    checkShape(value, MAX_LIST_LENGTH)
    return revive(value, (text) => {
      const bytes = this.#named.get(text) ?? fromBase64(text)
      return bytes.length > MAX_LIST_LENGTH ? bytes : toList(bytes)
    })
  }

  /** Leaves the last `margin` characters for the next piece, unless a token runs into them. */
  #read(text: string, margin: number): void {
    let at = 0
    // A short text can pass no limit of this kind.
    while (this.#length > MAX_KEY_LENGTH && at < text.length - margin) {
      if (this.#inside === 'json') at = this.#readToken(text, at)
      else if (this.#inside === 'string') at = this.#readString(text, at)
      else if (this.#inside === 'base64') at = this.#readBase64(text, at)
      else at = this.#readNumbers(text, at)
    }
    this.#unread = text.slice(at)
  }

  #copy(text: string, start: number, end: number): number {
    this.outline += text.slice(start, end)
    return end
  }

  #count(values: number): void {
    this.#values += values
    if (this.#values > MAX_CALL_VALUES) {
      throw tooMuch(`The call has more than ${MAX_CALL_VALUES} values, apart from lists of bytes.`)
    }
  }

  #readToken(text: string, at: number): number {
    const next = endOf(UNTIL_TOKEN, text, at)
    if (next > at) return this.#copy(text, at, next)
    if (text[at] === '"') {
      this.#inside = 'string'
      this.#stringLength = 0
    } else if (text[at] !== ':') this.#count(1)
    else if (this.#stringLength > MAX_KEY_LENGTH) {
      // Engines tell very long names apart by comparing each with every other.
      throw tooMuch(`A property's name has more than ${MAX_KEY_LENGTH} characters.`)
    }
    if (text.startsWith(BYTES_START, at) && endOf(LONG_BASE64, text, at + BYTES_START.length)) {
      this.#inside = 'base64'
      return at + BYTES_START.length
    }
    if (text[at] === '[' && endOf(LONG_NUMBERS, text, at + 1)) {
      this.#inside = 'numbers'
      return at + 1
    }
    return this.#copy(text, at, at + 1)
  }

  #readString(text: string, at: number): number {
    const end = endOf(INSIDE_STRING, text, at)
    this.#stringLength += end - at
    if (text[end] === '"') {
      this.#inside = 'json'
      return this.#copy(text, at, end + 1)
    }
    if (end === at) throw new SyntaxError('The text ends in a backslash.')
    return this.#copy(text, at, end)
  }

  #readBase64(text: string, at: number): number {
    const quote = text.indexOf('"', at)
    const end = quote < 0 ? text.length - ((text.length - at) % 4) : quote
    if (quote < 0 && end === at) throw new SyntaxError('The text ends inside a string.')
    this.#keep(fromBase64(text.slice(at, end)))
    if (quote < 0) return end
    this.outline += this.#endBytes()
    return quote + 1
  }

  #readNumbers(text: string, at: number): number {
    const last = endOf(NUMBERS, text, at)
    const isClosed = text[last] === ']'
    const end = isClosed ? last : text.lastIndexOf(',', last - 1)
    const numbers: unknown = end > at ? JSON.parse(`[${text.slice(at, end)}]`) : []
    if (isByteList(numbers) && numbers.length > 0) {
      this.#keep(numbers)
      if (isClosed) this.outline += `${this.#endBytes()}}`
      return end + 1
    }
    // It is an ordinary list after all.
    this.#count(this.#end - this.#start)
    const before = this.#bytes?.subarray(this.#start, this.#end) ?? []
    this.outline += `[${[...before, ''].join()}`
    this.#end = this.#start
    this.#inside = 'json'
    return at
  }

  #keep(bytes: Uint8Array | number[]): void {
    // No way of writing bytes is shorter than base64.
    this.#bytes ??= new Uint8Array(Math.ceil(this.#length * 0.75))
    this.#bytes.set(bytes, this.#end)
    this.#end += bytes.length
  }

  /** Gives encoded bytes up to their closing brace, with a name that the page cannot guess. */
  #endBytes(): string {
    const name = crypto.randomUUID()
    this.#named.set(name, this.#bytes?.subarray(this.#start, this.#end) ?? new Uint8Array())
    this.#start = this.#end
    this.#inside = 'json'
    return `${BYTES_START}${name}"`
  }
}
