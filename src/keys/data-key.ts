import { hkdf } from '@noble/hashes/hkdf.js'
import { hmac } from '@noble/hashes/hmac.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js'

type Purpose = 'records' | 'blinding' | 'engine text' | 'engine names' | 'activity'

/** What a data key takes over from those that it has replaced. */
interface Inheritance {
  /** The blinding key of the wallet's first data key. */
  appIdKey?: Uint8Array
  /** The keys that an engine's database may still be sealed with. */
  retired?: DataKey[]
}

function digest(key: Uint8Array, text: string): string {
  return bytesToHex(hmac(sha256, key, utf8ToBytes(text)).slice(0, 16))
}

/** The random key that seals everything at rest. Each use has a key of its own under it. */
export class DataKey {
  readonly retired: DataKey[]
  readonly appIdKey: Uint8Array
  readonly #bytes: Uint8Array
  readonly #blindingKey: Uint8Array

  constructor(bytes: Uint8Array, { appIdKey, retired = [] }: Inheritance = {}) {
    this.#bytes = bytes
    this.#blindingKey = this.subkey('blinding')
    this.appIdKey = appIdKey ?? this.#blindingKey
    this.retired = retired
  }

  subkey(purpose: Purpose): Uint8Array {
    return hkdf(sha256, this.#bytes, undefined, utf8ToBytes(`keyward ${purpose}`), 32)
  }

  /** Stands for a text in a stored key, which cannot be sealed, without revealing it. */
  blind(text: string): string {
    return digest(this.#blindingKey, text)
  }

  /** The same under every data key. An old backup can work it out, so it is only stored sealed. */
  stableId(text: string): string {
    return digest(this.appIdKey, text)
  }
}
