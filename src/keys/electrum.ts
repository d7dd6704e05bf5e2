import { hmac } from '@noble/hashes/hmac.js'
import { sha512 } from '@noble/hashes/sha2.js'
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js'
import { withoutMarks } from './typed-words'

/** Standard wallets, which ElectrumSV makes too, then SegWit and the two two-factor kinds. */
const VERSIONS = /^(?:01|10[012])/
const CJK = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u
const MIN_WORDS = 12

/**
 * Electrum's phrases use BIP-39's words, with a version in their hash in place of the checksum
 * (`is_new_seed` in its mnemonic.py). About one in 216 of all other phrases passes by chance.
 */
export function isElectrumPhrase(words: string[]): boolean {
  if (words.length < MIN_WORDS) return false
  const text = withoutMarks(words.join(words.every((word) => CJK.test(word)) ? '' : ' '))
  return VERSIONS.test(bytesToHex(hmac(sha512, utf8ToBytes('Seed version'), utf8ToBytes(text))))
}
