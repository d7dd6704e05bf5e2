import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, concatBytes, hexToBytes } from '@noble/hashes/utils.js'
import { createBase58check } from '@scure/base'
import { mistyped } from '../messages/errors'
import { plainText } from '../messages/plain-text'

const base58check = createBase58check(sha256)

const P2PKH = /^76a914([0-9a-f]{40})88ac$/
const MAINNET_VERSION = 0x00
const TESTNET_VERSION = 0x6f
const P2SH_VERSIONS = [0x05, 0xc4]

/** Nothing for a script of another form. */
export function toAddress(lockingScript: string, mainnet: boolean): string | undefined {
  const hash = P2PKH.exec(lockingScript)?.[1]
  const version = Uint8Array.of(mainnet ? MAINNET_VERSION : TESTNET_VERSION)
  return hash && base58check.encode(concatBytes(version, hexToBytes(hash)))
}

function decode(address: string): Uint8Array {
  if (address === '') throw mistyped('to', 'Enter an address or a bitcoin: link.')
  const stray = /[^1-9A-HJ-NP-Za-km-z]/u.exec(address)?.[0]
  if (stray !== undefined) throw mistyped('to', `An address never holds “${plainText(stray)}”.`)
  if (address.length < 26 || address.length > 35) {
    throw mistyped('to', `An address has about 34 characters, and this has ${address.length}.`)
  }
  try {
    return base58check.decode(address)
  } catch {
    throw mistyped('to', 'This address has a wrong character: its checksum does not match.')
  }
}

/** The script that pays an address, or an error for the user that names what is wrong with it. */
export function toLockingScript(address: string, mainnet: boolean): string {
  const [version = -1, ...hash] = decode(address)
  if (P2SH_VERSIONS.includes(version)) {
    throw mistyped('to', 'This is a script (P2SH) address, which BSV does not pay to.')
  }
  if (hash.length !== 20 || (version !== MAINNET_VERSION && version !== TESTNET_VERSION)) {
    throw mistyped('to', 'This is not a BSV address.')
  }
  if (mainnet !== (version === MAINNET_VERSION)) {
    const networks = mainnet
      ? 'a test network, and this wallet is on mainnet'
      : 'mainnet, and this wallet is on a test network'
    throw mistyped('to', `Wrong network: this address is for ${networks}.`)
  }
  return `76a914${bytesToHex(Uint8Array.from(hash))}88ac`
}
