/** BRC-100's cryptography, with the results of the SDK's `ProtoWallet` and none of its code. */
import { equalBytes } from '@noble/curves/utils.js'
import { hmac } from '@noble/hashes/hmac.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { concatBytes } from '@noble/hashes/utils.js'
import { CodedError } from '../messages/errors'
import { randomBytes } from './cipher'
import { signDigest, verifyDigest } from './curve'
import { readSignature } from './der'
import type { KeyName, KeyTree } from './key-tree'

type Bytes = Uint8Array<ArrayBuffer>

/** BRC-2 puts this many random bytes before the ciphertext. */
const NONCE_LENGTH = 32
/** Below this, a hash is done before WebCrypto could have answered. */
const NATIVE_HASH_LENGTH = 16_384

function aesKey(tree: KeyTree, name: KeyName, usage: KeyUsage): Promise<CryptoKey> {
  return crypto.subtle.importKey('raw', tree.symmetricKey(name), 'AES-GCM', false, [usage])
}

export async function encrypt(tree: KeyTree, name: KeyName, plaintext: Bytes): Promise<Uint8Array> {
  const iv = randomBytes(NONCE_LENGTH)
  const key = await aesKey(tree, name, 'encrypt')
  const sealed = await crypto.subtle.encrypt({ name: 'AES-GCM', iv }, key, plaintext)
  return concatBytes(iv, new Uint8Array(sealed))
}

export async function decrypt(tree: KeyTree, name: KeyName, ciphertext: Bytes): Promise<Bytes> {
  const algorithm = { name: 'AES-GCM', iv: ciphertext.subarray(0, NONCE_LENGTH) }
  const key = await aesKey(tree, name, 'decrypt')
  try {
    const sealed = ciphertext.subarray(NONCE_LENGTH)
    return new Uint8Array(await crypto.subtle.decrypt(algorithm, key, sealed))
  } catch {
    const message = 'The ciphertext is damaged, or is for another key.'
    throw new CodedError('ERR_DECRYPTION_FAILED', message)
  }
}

export async function createHmac(tree: KeyTree, name: KeyName, data: Bytes): Promise<Uint8Array> {
  const padded = tree.symmetricKey(name)
  // The SDK holds the key as a number, and pads it for AES but not here.
  const key = padded.subarray(padded.findIndex((byte) => byte !== 0))
  if (data.length < NATIVE_HASH_LENGTH) return hmac(sha256, key, data)
  const algorithm = { name: 'HMAC', hash: 'SHA-256' }
  const imported = await crypto.subtle.importKey('raw', key, algorithm, false, ['sign'])
  return new Uint8Array(await crypto.subtle.sign(algorithm, imported, data))
}

export async function verifyHmac(
  tree: KeyTree,
  name: KeyName,
  data: Bytes,
  given: Bytes,
): Promise<void> {
  if (!equalBytes(await createHmac(tree, name, data), given)) {
    throw new CodedError('ERR_INVALID_HMAC', 'HMAC is not valid')
  }
}

export async function digestOf(data: Bytes): Promise<Uint8Array> {
  if (data.length < NATIVE_HASH_LENGTH) return sha256(data)
  return new Uint8Array(await crypto.subtle.digest('SHA-256', data))
}

export function createSignature(tree: KeyTree, name: KeyName, digest: Uint8Array): Uint8Array {
  return signDigest(tree.privateKey(name), digest)
}

export function verifySignature(
  tree: KeyTree,
  name: KeyName & { forSelf?: boolean | undefined },
  digest: Uint8Array,
  der: Bytes,
): void {
  const signature = readSignature(der)
  if (signature === undefined) {
    throw new CodedError('ERR_INVALID_SIGNATURE', 'The signature is not in DER format.')
  }
  if (!verifyDigest(tree.publicKey(name, name.forSelf).toBytes(), digest, signature)) {
    throw new CodedError('ERR_INVALID_SIGNATURE', 'Signature is not valid')
  }
}
