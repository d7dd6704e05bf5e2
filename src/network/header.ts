import { Utils } from '@bsv/sdk'
import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex } from '@noble/hashes/utils.js'
import type { NetworkName } from './settings'

export interface Header {
  version: number
  previousHash: string
  merkleRoot: string
  time: number
  bits: number
  nonce: number
}

export const NO_HASH = '0'.repeat(64)

/** The easiest target that each network's rules allow, in the compact form of a header. */
export const EASIEST_BITS: Record<NetworkName, number> = {
  mainnet: 0x1d00ffff,
  testnet: 0x1d00ffff,
  local: 0x207fffff,
}

/** A block's hash or a txid, in the reversed order in which they are written. */
export function hashOf(bytes: ArrayLike<number>): string {
  return bytesToHex(sha256(sha256(Uint8Array.from(bytes))).reverse())
}

export function headerBytes(header: Header): number[] {
  return new Utils.Writer()
    .writeUInt32LE(header.version >>> 0)
    .writeReverse(Utils.toArray(header.previousHash, 'hex'))
    .writeReverse(Utils.toArray(header.merkleRoot, 'hex'))
    .writeUInt32LE(header.time)
    .writeUInt32LE(header.bits)
    .writeUInt32LE(header.nonce)
    .toArray()
}

/** `bits` is a floating-point number: a length in bytes, a sign bit, and 23 bits of mantissa. */
export function targetOf(bits: number): bigint {
  const magnitude = BigInt(bits & 0x007fffff) << (8n * BigInt((bits >>> 24) - 3))
  return bits & 0x00800000 ? -magnitude : magnitude
}

export function hasProofOfWork(hash: string, bits: number, easiestBits: number): boolean {
  const target = targetOf(bits)
  return target > 0n && target <= targetOf(easiestBits) && BigInt(`0x${hash}`) <= target
}

/** It follows the version and the previous block's hash, and is stored in reverse. */
export function merkleRootOf(header: number[]): string {
  return Utils.toHex(header.slice(36, 68).toReversed())
}

/** In milliseconds. It follows the merkle root. */
export function timeOf(header: number[]): number {
  return new Utils.Reader(header, 68).readUInt32LE() * 1000
}
