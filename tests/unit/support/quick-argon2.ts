/**
 * The real Argon2id at its lowest cost, since most unit tests set up a wallet. The browser tests
 * pay the full cost.
 */
import { createRequire } from 'node:module'

const real = createRequire(import.meta.url)('hash-wasm')

/** A test sets `isFull` while it opens what a real browser has sealed. */
export const argon2Cost = { isFull: false }

/** The fault sweep opens one file dozens of times. */
let last

export async function argon2id(options) {
  // Only the vault's own cost: files that are exchanged with other wallets keep theirs.
  const isQuick = options.memorySize === 65_536 && !argon2Cost.isFull
  if (isQuick) return real.argon2id({ ...options, memorySize: 8, iterations: 1 })
  const input = JSON.stringify(options)
  if (last?.input !== input) last = { input, key: real.argon2id(options) }
  return structuredClone(await last.key)
}
