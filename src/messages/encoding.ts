/**
 * JSON with lists of bytes in base64: a third of the size, and the same in every browser.
 *
 * This runs in every page, so it imports nothing heavy, and keeps the rule of `built-ins.ts`. That
 * is why it writes the JSON itself: `JSON.stringify` would obey an `Array.prototype.toJSON`.
 */
import { apply, parse, sliceText } from './built-ins'
import { fromBase64, isByteList, toBase64, toList } from './bytes'

export { fromBase64, isByteList, toBase64 }

export const BYTES_TAG = '\u0000bytes'

const { stringify } = JSON
const { isArray } = Array
const { getOwnPropertyNames, getPrototypeOf, keys } = Object
// oxlint-disable-next-line typescript/unbound-method -- It has no `this`.
const { isView } = ArrayBuffer
// oxlint-disable-next-line typescript/unbound-method -- They are applied to their subjects below.
const { propertyIsEnumerable, toString } = {}
// oxlint-disable-next-line typescript/unbound-method -- As above.
const { toJSON: dateToJSON } = Date.prototype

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

type Properties = Record<string, unknown>

/** The objects around a value, from the inside out. */
interface Path {
  holder: object
  outer: Path | undefined
}

export function isRecord(value: unknown): value is Properties {
  return typeof value === 'object' && value !== null && !isArray(value) && !isView(value)
}

/** Not `instanceof`: the value may come from another frame. */
function typeOf(value: object): string {
  return sliceText(apply(toString, value, []), 8, -1)
}

/** Of this frame or another. What a library has added there is no argument. */
function isObjectPrototype(holder: object): boolean {
  return !getPrototypeOf(holder) && 'isPrototypeOf' in holder
}

/** A flag counts wherever it is, because a `noSend` that is lost sends a payment. */
function readByName(record: Properties, name: string): unknown {
  const value = record[name]
  let root = record
  while (getPrototypeOf(root)) root = getPrototypeOf(root)
  const isAdded = isObjectPrototype(root) && root[name] === value
  return isAdded && typeof value !== 'boolean' ? undefined : value
}

/**
 * A hidden property may be an argument, or a library's own bookkeeping, such as the cyclic `__ob__`
 * that Vue 2 puts on each object. No argument has such a name, or a value that JSON cannot hold.
 */
function readHidden(record: Properties, name: string, path: Path): unknown {
  try {
    const value = name[0] === '_' || name[0] === '$' ? undefined : record[name]
    write(value, name, path, true)
    return value
  } catch {
    return undefined
  }
}

/** JSON takes only an object's own enumerable properties. This adds inherited and hidden ones. */
function propertiesOf(record: Properties, path: Path, ownOnly: boolean): Properties {
  const found: Properties = { __proto__: null }
  const type = typeOf(record)
  // Such as an event, whose getters lead to the whole page, or an error with its stack.
  if (ownOnly || (type !== 'Object' && type in globalThis)) {
    for (const name of keys(record)) found[name] = record[name]
    return found
  }
  for (let holder = record; holder && !isObjectPrototype(holder); holder = getPrototypeOf(holder)) {
    for (const name of getOwnPropertyNames(holder)) {
      const isListed: boolean = apply(propertyIsEnumerable, holder, [name])
      found[name] ??= isListed ? record[name] : readHidden(record, name, path)
    }
  }
  return found
}

/** What an object stands for in JSON. */
function convert(record: Properties, key: string): unknown {
  const type = typeOf(record)
  if (type === 'String' || type === 'Number' || type === 'Boolean') return record.valueOf()
  const toJSON = type === 'Date' ? dateToJSON : readByName(record, 'toJSON')
  return typeof toJSON === 'function' ? apply(toJSON, record, [key]) : record
}

/** Gives nothing for a value that JSON leaves out. */
function write(value: unknown, key: string, outer?: Path, ownOnly = false): string | undefined {
  if (typeof value === 'function') return undefined
  if (typeof value !== 'object' || value === null) return stringify(value)
  if (typeOf(value) === 'Uint8Array' || (isByteList(value) && value.length > 0)) {
    // Either test makes it bytes.
    return `{${stringify(BYTES_TAG)}:"${toBase64(value as Uint8Array)}"}`
  }
  for (let step = outer; step; step = step.outer) {
    if (step.holder === value) throw new TypeError(`${key} holds itself`)
  }
  const path = { holder: value, outer }
  let text = ''
  if (isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      text += `${text && ','}${write(value[index], `${index}`, path, ownOnly) ?? null}`
    }
    return `[${text}]`
  }
  // Any other object is read by its properties.
  const record = value as Properties
  const isDecisive = !outer || key === 'options'
  const converted = convert(record, key) ?? (isDecisive ? {} : null)
  if (converted !== record && !isRecord(converted)) return write(converted, key, path, ownOnly)
  // As above.
  const properties = propertiesOf(converted as Properties, path, ownOnly)
  for (const name of isDecisive ? DECISIVE : []) {
    const item = readByName(record, name)
    const type = typeof item
    if (type === 'function' || type === 'symbol') throw new TypeError(`${name} cannot be a ${type}`)
    if (item !== undefined) properties[name] = item
  }
  for (const name in properties) {
    const item = write(properties[name] ?? undefined, name, path, ownOnly)
    if (item) text += `${text && ','}${stringify(name)}:${item}`
  }
  return `{${text}}`
}

/** Objects are read as JavaScript reads them, so that an inherited `noSend` is not lost. */
export function encode(value: unknown): string {
  // A function or a symbol has no JSON at all.
  return write(value ?? {}, '') ?? 'null'
}

function asList(base64: string): number[] {
  return toList(fromBase64(base64))
}

/** Changes parsed JSON in place. A `null` property counts as left out, as in the SDK. */
export function revive(value: unknown, readBytes: (text: string) => unknown = asList): unknown {
  if (isArray(value)) {
    for (let index = 0; index < value.length; index++)
      value[index] = revive(value[index], readBytes)
  } else if (isRecord(value)) {
    const bytes = value[BYTES_TAG]
    if (typeof bytes === 'string') return readBytes(bytes)
    for (const key of keys(value)) {
      if (value[key] === null) delete value[key]
      else value[key] = revive(value[key], readBytes)
    }
  }
  return value
}

/** For a text that Keyward wrote. Bytes come back as lists of numbers. */
export function decode(text: string): unknown {
  return revive(parse(text))
}
