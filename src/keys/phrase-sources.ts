import { HD } from '@bsv/sdk'
import { sha256 } from '@noble/hashes/sha2.js'
import { mnemonicToSeedSync } from '@scure/bip39'
import type { PhraseSource } from '../messages/recovery-views'
import type { Phrase } from './phrase'

/** Wallets agree on the words, but each makes its identity key from them in its own way. */
export const ROOT_KEY_OF: Record<PhraseSource, (phrase: Phrase) => Uint8Array> = {
  /** BRC-75. */
  keyward: ({ text }) => sha256(mnemonicToSeedSync(text)),
  yours({ text }) {
    const { privKey } = HD.fromSeed([...mnemonicToSeedSync(text)]).derive("m/0'/236'/0'/0/0")
    return Uint8Array.from(privKey.toArray('be', 32))
  },
  'bsv desktop'({ text, entropy }) {
    return entropy.length === 32 ? entropy : mnemonicToSeedSync(text).slice(0, 32)
  },
}
