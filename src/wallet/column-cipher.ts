import { gcm, gcmsiv } from '@noble/ciphers/aes.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, concatBytes, utf8ToBytes } from '@noble/hashes/utils.js'
import { Cipher, randomBytes } from '../keys/cipher'
import type { DataKey } from '../keys/data-key'
import { fromBase64, toBase64 } from '../messages/encoding'

const TEXT_COLUMNS = [
  'description',
  'outputDescription',
  'spendingDescription',
  'customInstructions',
  'namedInputs',
]
/** Of baskets, labels, tags and certificate fields. The engine finds rows by them. */
const NAME_COLUMNS = ['name', 'label', 'tag', 'fieldName']
const COLUMNS = [...TEXT_COLUMNS, ...NAME_COLUMNS]

/** Starts the name that stands for a damaged one. No app may use a name that starts with `admin`. */
const DAMAGED_NAME = 'admin damaged '

/** Of a sealed name, which has at most 300 bytes before it is sealed. */
const LONGEST_NAME = 425
const VERSION = '1'
const NONCE_LENGTH = 12
/** AES-GCM-SIV is made for this (RFC 8452): a repeated nonce shows only which texts are equal. */
const FIXED_NONCE = new Uint8Array(NONCE_LENGTH)

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true })

export type OnDamage = (column: string, stored: string) => void

function convert<Row extends object>(
  row: Row,
  convertText: (column: string, text: string) => string | undefined,
): Row {
  const converted = { ...row }
  for (const column of COLUMNS) {
    const text: unknown = Reflect.get(row, column)
    if (typeof text === 'string' && text !== '') {
      Reflect.set(converted, column, convertText(column, text))
    }
  }
  return converted
}

/**
 * Seals the text in the engine's rows, bound to its database and column. It is synchronous because
 * it runs inside IndexedDB transactions, which would commit while WebCrypto was awaited.
 */
export class ColumnCipher {
  readonly #textKey: Uint8Array
  readonly #nameKey: Uint8Array
  readonly #database: string
  readonly #onDamage: OnDamage | undefined

  constructor(dataKey: DataKey, database: string, onDamage?: OnDamage) {
    this.#textKey = dataKey.subkey('engine text')
    this.#nameKey = dataKey.subkey('engine names')
    this.#database = database
    this.#onDamage = onDamage
  }

  seal<Row extends object>(row: Row): Row {
    return convert(row, (column, text) => this.#seal(column, text))
  }

  /** A damaged column is reported and gives way to a stand-in, so the rest of the row is usable. */
  open<Row extends object>(row: Row): Row {
    return convert(row, (column, text) => this.#open(column, text) ?? this.#standIn(column, text))
  }

  opens(column: string, stored: string): boolean {
    return this.#open(column, stored) !== undefined
  }

  /** A short text in which one bit has flipped. The seal tells which guess is right. */
  corrected(column: string, stored: string): string | undefined {
    for (let at = 0; at < Math.min(stored.length, LONGEST_NAME); at++) {
      for (let bit = 0; bit < 8; bit++) {
        const guess = String.fromCharCode(stored.charCodeAt(at) ^ (1 << bit))
        const text = this.#open(column, stored.slice(0, at) + guess + stored.slice(at + 1))
        if (text !== undefined) return text
      }
    }
    return undefined
  }

  /** The row with each column that one of `others` opens sealed by this. Nothing if there is none. */
  resealed<Row extends object>(row: Row, others: ColumnCipher[]): Row | undefined {
    let hasChanged = false
    const converted = convert(row, (column, stored) => {
      const text = others.map((other) => other.#open(column, stored)).find(Boolean)
      hasChanged ||= text !== undefined
      return text === undefined ? stored : this.#seal(column, text)
    })
    return hasChanged ? converted : undefined
  }

  /** As `seal` does a text column, but off the thread, and so outside any transaction. */
  async sealText(column: string, text: string): Promise<string> {
    const sealed = await new Cipher(this.#textKey).seal(utf8ToBytes(text), this.#placeOf(column))
    return VERSION + toBase64(concatBytes(sealed.nonce, new Uint8Array(sealed.ciphertext)))
  }

  /** The reverse of `sealText`. */
  async openText(column: string, stored: string): Promise<string | undefined> {
    try {
      const bytes = fromBase64(stored.slice(VERSION.length))
      const nonce = bytes.slice(0, NONCE_LENGTH)
      const sealed = { version: 1, nonce, ciphertext: bytes.slice(NONCE_LENGTH).buffer } as const
      return utf8.decode(await new Cipher(this.#textKey).open(sealed, this.#placeOf(column)))
    } catch {
      return this.#standIn(column, stored)
    }
  }

  #seal(column: string, text: string): string {
    const plaintext = utf8ToBytes(text)
    const place = utf8ToBytes(this.#placeOf(column))
    if (NAME_COLUMNS.includes(column)) {
      return VERSION + toBase64(gcmsiv(this.#nameKey, FIXED_NONCE, place).encrypt(plaintext))
    }
    const nonce = randomBytes(NONCE_LENGTH)
    const ciphertext = gcm(this.#textKey, nonce, place).encrypt(plaintext)
    return VERSION + toBase64(concatBytes(nonce, ciphertext))
  }

  #open(column: string, stored: string): string | undefined {
    const place = utf8ToBytes(this.#placeOf(column))
    try {
      const bytes = fromBase64(stored.slice(VERSION.length))
      if (NAME_COLUMNS.includes(column)) {
        // Rows are found by the sealed text, so another spelling of the same bytes is damage too.
        if (stored !== VERSION + toBase64(bytes)) return undefined
        return utf8.decode(gcmsiv(this.#nameKey, FIXED_NONCE, place).decrypt(bytes))
      }
      const cipher = gcm(this.#textKey, bytes.subarray(0, NONCE_LENGTH), place)
      return utf8.decode(cipher.decrypt(bytes.subarray(NONCE_LENGTH)))
    } catch {
      return undefined
    }
  }

  /** Names must stay apart, and only a description is read by nothing but people. */
  #standIn(column: string, stored: string): string | undefined {
    this.#onDamage?.(column, stored)
    if (NAME_COLUMNS.includes(column)) {
      return DAMAGED_NAME + bytesToHex(sha256(utf8ToBytes(stored)).slice(0, 4))
    }
    return /description$/i.test(column) ? 'Damaged description' : undefined
  }

  #placeOf(column: string): string {
    return JSON.stringify([this.#database, column])
  }
}
