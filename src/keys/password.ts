import { CodedError } from '../messages/errors'
import { Cipher, randomBytes, type Sealed } from './cipher'

interface Argon2Cost {
  memoryKiB: number
  iterations: number
  parallelism: number
}

/** Bytes sealed with a password. The cost is stored, so that it can be raised later. */
export interface PasswordBox {
  version: 1
  argon2id: Argon2Cost & { salt: Uint8Array }
  sealed: Sealed
}

/** The memory and passes of RFC 9106's second recommendation, in the one lane that WASM has. */
const COST: Argon2Cost = { memoryKiB: 64 * 1024, iterations: 3, parallelism: 1 }

const MAX_MEMORY_KIB = 1024 * 1024
/** Memory times passes: nine times BRC-39's default. */
const MAX_WORK = 8 * MAX_MEMORY_KIB

/** A file names its own cost, and must not be able to hang the worker or exhaust its memory. */
export function isAffordable({ memoryKiB, iterations, parallelism }: Argon2Cost): boolean {
  const isValid = iterations >= 1 && parallelism >= 1 && memoryKiB >= 8 * parallelism
  return isValid && memoryKiB <= MAX_MEMORY_KIB && memoryKiB * iterations <= MAX_WORK
}

export async function stretch(
  password: string,
  settings: PasswordBox['argon2id'],
): Promise<Uint8Array> {
  const { argon2id } = await import('hash-wasm')
  const { salt, memoryKiB, iterations, parallelism } = settings
  return argon2id({
    password,
    salt,
    memorySize: memoryKiB,
    iterations,
    parallelism,
    hashLength: 32,
    outputType: 'binary',
  })
}

/** Keyboards compose the same letters in different ways. */
function normalised(password: string): string {
  return password.normalize('NFKC')
}

export function isSamePassword(one: string, other: string): boolean {
  return normalised(one) === normalised(other)
}

async function cipherFor(password: string, settings: PasswordBox['argon2id']): Promise<Cipher> {
  return new Cipher(await stretch(normalised(password), settings))
}

export async function sealWithPassword(
  plaintext: BufferSource,
  password: string,
  place: string,
): Promise<PasswordBox> {
  const settings = { ...COST, salt: randomBytes(16) }
  const cipher = await cipherFor(password, settings)
  return { version: 1, argon2id: settings, sealed: await cipher.seal(plaintext, place) }
}

export async function openWithPassword(
  box: PasswordBox,
  password: string,
  place: string,
): Promise<Uint8Array<ArrayBuffer>> {
  if (password === '') throw new CodedError('ERR_WRONG_PASSWORD', 'Enter your password.')
  const cipher = await cipherFor(password, box.argon2id)
  return cipher.open(box.sealed, place).catch(() => {
    throw new CodedError('ERR_WRONG_PASSWORD', 'Wrong password.')
  })
}
