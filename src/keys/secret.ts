import { secp256k1 } from '@noble/curves/secp256k1.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import { createBase58check } from '@scure/base'
import { type CodedError, mistyped } from '../messages/errors'
import type { PhraseSource } from '../messages/recovery-views'
import { readPhrase } from './phrase'
import { ROOT_KEY_OF } from './phrase-sources'

export { newPhrase } from './phrase'

/** What everything else derives from. */
export interface Secret {
  rootKey: string
  /** Absent when the wallet was restored from a key. */
  phrase?: string
  /** Absent for a key, and for a phrase that is read as Keyward's own. */
  source?: PhraseSource
}

const WIF_VERSIONS = [0x80, 0xef]
/** In hex or WIF. The digit tells it from a phrase of the same length. */
const WHOLE_KEY = /^(?=.*\d)(?:(?:0[xX])?[0-9a-fA-F]{64}|[59KLc][0-9a-zA-Z]{50,51})$/

function refuse(message: string): CodedError {
  return mistyped('secret', message)
}

function fromKey(key: Uint8Array): Secret {
  if (!secp256k1.utils.isValidSecretKey(key)) throw refuse('This key is outside the valid range.')
  return { rootKey: bytesToHex(key) }
}

function fromHex(text: string): Secret {
  if (text.length !== 64) throw refuse(`A hex key has 64 digits, and this has ${text.length}.`)
  return fromKey(hexToBytes(text))
}

function fromWif(text: string): Secret {
  let payload: Uint8Array
  try {
    payload = createBase58check(sha256).decode(text)
  } catch {
    throw refuse('This WIF key has a wrong character: its checksum does not match.')
  }
  const wellFormed = payload.length === 33 || (payload.length === 34 && payload[33] === 1)
  if (!wellFormed || !WIF_VERSIONS.includes(payload[0] ?? 0)) {
    throw refuse('This is not a private key. It may be an address or an extended key.')
  }
  return fromKey(payload.slice(1, 33))
}

function fromPhrase(text: string, source: PhraseSource): Secret {
  const phrase = readPhrase(text)
  const secret = { ...fromKey(ROOT_KEY_OF[source](phrase)), phrase: phrase.text }
  return source === 'keyward' ? secret : { ...secret, source }
}

/** Reads a phrase, a hex key or a WIF, however it was pasted. */
export function readSecret(input: string, source: PhraseSource = 'keyward'): Secret {
  // Documents add invisible characters and quotation marks, and break long keys over lines.
  const pasted = input
    .normalize('NFKC')
    .replace(/[\p{Cf}"'`‘’“”]/gu, '')
    .trim()
  const joined = pasted.replace(/\s/g, '')
  const text = WHOLE_KEY.test(joined) ? joined : pasted
  if (text === '') throw refuse('Enter your recovery phrase or key.')
  const digits = /^(?:0x)?([0-9a-f]{20,})$/i.exec(text)?.[1]
  if (digits !== undefined) return fromHex(digits)
  return /^[0-9a-z]{20,}$/i.test(text) ? fromWif(text) : fromPhrase(text, source)
}

export function identityKeyOf({ rootKey }: Secret): string {
  return bytesToHex(secp256k1.getPublicKey(hexToBytes(rootKey)))
}
