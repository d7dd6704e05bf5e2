/** Bitcoin's encodings on byte arrays. The SDK's go through lists, at many times the time and memory. */
import { sha256 } from '@noble/hashes/sha2.js'
import type { Steps } from '../slices'

export const HASH_LENGTH = 32
/** About a millisecond of hashing. */
const HASHED_AT_ONCE = 64 * 1024

const DIGITS = new TextEncoder().encode('0123456789abcdef')
const ascii = new TextDecoder()

export function toHex(bytes: Uint8Array): string {
  const text = new Uint8Array(2 * bytes.length)
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0
    text[2 * at] = DIGITS[byte >> 4] ?? 0
    text[2 * at + 1] = DIGITS[byte & 15] ?? 0
  }
  return ascii.decode(text)
}

/** A txid or a Merkle root is written with its bytes in reverse. */
export function idOf(hash: Uint8Array): string {
  return toHex(hash.toReversed())
}

export function toByteArray(bytes: Uint8Array | number[]): Uint8Array {
  return Array.isArray(bytes) ? new Uint8Array(bytes) : bytes
}

export function* doubleHash(bytes: Uint8Array): Steps<Uint8Array> {
  const first = sha256.create()
  for (let at = 0; at < bytes.length; at += HASHED_AT_ONCE) {
    first.update(bytes.subarray(at, at + HASHED_AT_ONCE))
    yield
  }
  return sha256(first.digest())
}

/** Throws at the end of its data, so no count can make a loop outlast the bytes. */
export class ByteReader {
  readonly bytes: Uint8Array
  position: number

  constructor(bytes: Uint8Array, position = 0) {
    this.bytes = bytes
    this.position = position
  }

  /** Returns where the skipped bytes start. */
  skip(length: number): number {
    const start = this.position
    if (length > this.bytes.length - start) throw new RangeError('The data ends early.')
    this.position += length
    return start
  }

  /** A view, not a copy. */
  take(length: number): Uint8Array {
    return this.bytes.subarray(this.skip(length), this.position)
  }

  /** Unsigned and little-endian. */
  integer(length: number): number {
    const start = this.skip(length)
    let value = 0
    for (let at = this.position - 1; at >= start; at--) value = value * 256 + (this.bytes[at] ?? 0)
    return value
  }

  varInt(): number {
    const first = this.integer(1)
    return first < 0xfd ? first : this.integer(2 ** (first - 0xfc))
  }
}

export class ByteWriter {
  #buffer = new Uint8Array(1024)
  #length = 0

  write(bytes: Uint8Array): void {
    const start = this.#reserve(bytes.length)
    this.#buffer.set(bytes, start)
  }

  /** Unsigned and little-endian. */
  integer(value: number, length: number): void {
    const start = this.#reserve(length)
    for (let at = 0; at < length; at++) this.#buffer[start + at] = Math.floor(value / 256 ** at)
  }

  varInt(value: number): void {
    if (value < 0xfd) return this.integer(value, 1)
    const exponent = value <= 0xffff ? 1 : value <= 0xffffffff ? 2 : 3
    this.integer(0xfc + exponent, 1)
    this.integer(value, 2 ** exponent)
  }

  /** A copy, because IndexedDB would store all of the buffer behind a view. */
  toBytes(): Uint8Array {
    return this.#buffer.slice(0, this.#length)
  }

  #reserve(length: number): number {
    const start = this.#length
    this.#length += length
    if (this.#length > this.#buffer.length) {
      const larger = new Uint8Array(Math.max(this.#length, 2 * this.#buffer.length))
      larger.set(this.#buffer)
      this.#buffer = larger
    }
    return start
  }
}
