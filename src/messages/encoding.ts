/**
 * JSON with lists of bytes in base64: a third of the size, and the same in every browser. Runs in
 * every page, so it imports nothing heavy.
 */
import { CodedError } from './errors'
import { MAX_NESTING } from './limits'

const BYTES_TAG = '\u0000bytes'
/** Few enough to pass as arguments of one call. */
const CHUNK = 0x2000

function isByte(value: unknown): boolean {
  return typeof value === 'number' && (value & 0xff) === value
}

export function isByteList(list: unknown): list is number[] {
  if (!Array.isArray(list)) return false
  for (let index = 0; index < list.length; index++) if (!isByte(list[index])) return false
  return true
}

/** Much faster than `Array.from`, which goes through an iterator. */
function toList(bytes: Uint8Array): number[] {
  const list: number[] = []
  list.length = bytes.length
  for (let index = 0; index < bytes.length; index++) list[index] = bytes[index] ?? 0
  return list
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** In Chromium from 140 and Firefox from 133. */
interface NativeBase64 {
  fromBase64?: (text: string) => Uint8Array<ArrayBuffer>
  prototype: Uint8Array & { toBase64?: () => string }
}

const native: NativeBase64 = Uint8Array
const { fromBase64: nativeFromBase64 } = native
const { toBase64: nativeToBase64 } = native.prototype

export function toBase64(bytes: Uint8Array | number[]): string {
  if (nativeToBase64)
    return nativeToBase64.call(Array.isArray(bytes) ? new Uint8Array(bytes) : bytes)
  let binary = ''
  for (let start = 0; start < bytes.length; start += CHUNK) {
    binary += String.fromCharCode(...bytes.slice(start, start + CHUNK))
  }
  return btoa(binary)
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  if (nativeFromBase64) return nativeFromBase64(text)
  const binary = atob(text)
  const bytes = new Uint8Array(binary.length)
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index)
  return bytes
}

function isBytes(value: unknown): value is Uint8Array | number[] {
  // Not `instanceof`: the array may come from another frame.
  if (ArrayBuffer.isView(value)) return Reflect.get(value, Symbol.toStringTag) === 'Uint8Array'
  return isByteList(value) && value.length > 0
}

/**
 * The arguments that decide whether a payment is sent, which key is used and whether the user is
 * asked. They are read by name, since a Proxy or a `toJSON` may give a value without listing it.
 */
const DECISIVE = [
  'options',
  'noSend',
  'sendWith',
  'signAndProcess',
  'acceptDelayedBroadcast',
  'lockTime',
  'privileged',
  'counterparty',
  'forSelf',
  'seekPermission',
]

/** Such as an event, whose getters lead to the whole page, or an error with its stack. */
function isBuiltIn(value: object): boolean {
  const type = Object.prototype.toString.call(value).slice(8, -1)
  return type !== 'Object' && type in globalThis
}

/**
 * A hidden property may be an argument, or a library's own bookkeeping, such as the cyclic `__ob__`
 * that Vue 2 puts on each object. No argument has such a name, or a value that JSON cannot hold.
 */
function readHidden(record: Record<string, unknown>, name: string): unknown {
  try {
    const value = /^[_$]/.test(name) ? undefined : record[name]
    JSON.stringify(value)
    return value
  } catch {
    return undefined
  }
}

/** JSON takes only an object's own enumerable properties. This adds inherited and hidden ones. */
function flatten(record: Record<string, unknown>): Record<string, unknown> {
  const isPlain =
    Object.getPrototypeOf(record) === Object.prototype &&
    Object.getOwnPropertyNames(record).length === Object.keys(record).length
  if (isPlain || isBuiltIn(record)) return record
  const flat: Record<string, unknown> = Object.create(null)
  for (const name in record) flat[name] = record[name]
  let holder: object | null = record
  for (; holder && holder !== Object.prototype; holder = Object.getPrototypeOf(holder)) {
    for (const name of Object.getOwnPropertyNames(holder)) flat[name] ??= readHidden(record, name)
  }
  return flat
}

function withDecisive(original: Record<string, unknown>, listed: object): object {
  const all: Record<string, unknown> = { ...listed }
  for (const name of DECISIVE) {
    const value = original[name]
    const type = typeof value
    if (type === 'function' || type === 'symbol') throw new TypeError(`${name} cannot be a ${type}`)
    if (value !== undefined) all[name] = value
  }
  return all
}

/** Objects are read as JavaScript reads them, so that an inherited `noSend` is not lost. */
export function encode(value: unknown): string {
  const text = JSON.stringify(
    value ?? {},
    function (this: Record<string, unknown>, key, converted) {
      // A Buffer has already been through its `toJSON`, so look at the original.
      const original = this[key]
      if (isBytes(original)) return { [BYTES_TAG]: toBase64(original) }
      if (!isRecord(original)) return converted
      const listed: unknown = isRecord(converted) ? flatten(converted) : converted
      // The key of the outermost value is empty.
      if (key !== '' && key !== 'options') return listed
      const record = listed ?? {}
      return isRecord(record) ? withDecisive(original, record) : listed
    },
  )
  // A function or a symbol has no JSON at all.
  return text ?? 'null'
}

function tooDeep(): CodedError {
  return new CodedError('ERR_LIMIT_EXCEEDED', `Values are nested more than ${MAX_NESTING} deep.`)
}

function revive(value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (depth >= MAX_NESTING) throw tooDeep()
  if (Array.isArray(value)) return value.map((item) => revive(item, depth + 1))
  const bytes: unknown = Reflect.get(value, BYTES_TAG)
  if (typeof bytes === 'string') return toList(fromBase64(bytes))
  const given = Object.entries(value).filter(([, item]) => item !== null)
  return Object.fromEntries(given.map(([key, item]) => [key, revive(item, depth + 1)]))
}

/** Bytes come back as lists of numbers. A `null` property counts as left out, as in the SDK. */
export function decode(text: string): unknown {
  return revive(JSON.parse(text), 0)
}
