/** Bytes as lists and as base64. This runs in pages: see `built-ins.ts` for what that demands. */
import { apply } from './built-ins'

/** Few enough to pass as arguments of one call. */
const CHUNK = 0x2000

/** In Chromium from 140 and Firefox from 133. */
interface NativeBase64 {
  fromBase64?: (text: string) => Uint8Array<ArrayBuffer>
  prototype: Uint8Array & { toBase64?: () => string }
}

const { Uint8Array: Bytes, atob, btoa } = globalThis
const {
  fromBase64: nativeFromBase64,
  prototype: { toBase64: nativeToBase64 },
}: NativeBase64 = Bytes
const { isArray } = Array
const { fromCharCode } = String
// oxlint-disable-next-line typescript/unbound-method -- It is applied to its subject below.
const { slice } = []
// oxlint-disable-next-line typescript/unbound-method -- As above.
const { charCodeAt } = ''

export function isByteList(list: unknown): list is number[] {
  if (!isArray(list)) return false
  for (let index = 0; index < list.length; index++) {
    const item: unknown = list[index]
    if (typeof item !== 'number' || (item & 0xff) !== item) return false
  }
  return true
}

/** Much faster than `Array.from`, which goes through an iterator. */
export function toList(bytes: Uint8Array): number[] {
  const list: number[] = []
  list.length = bytes.length
  for (let index = 0; index < list.length; index++) list[index] = bytes[index] ?? 0
  return list
}

export function toBase64(bytes: Uint8Array | number[]): string {
  if (nativeToBase64) return apply(nativeToBase64, isArray(bytes) ? new Bytes(bytes) : bytes, [])
  let binary = ''
  for (let start = 0; start < bytes.length; start += CHUNK) {
    binary += apply(fromCharCode, 0, apply(slice, bytes, [start, start + CHUNK]))
  }
  return btoa(binary)
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  if (nativeFromBase64) return nativeFromBase64(text)
  const binary = atob(text)
  const bytes = new Bytes(binary.length)
  for (let index = 0; index < binary.length; index++) {
    bytes[index] = apply(charCodeAt, binary, [index])
  }
  return bytes
}
