/**
 * Says what a service's or the engine's error means, and what to do. Reasons are stored as they were
 * given, also by earlier releases, so they are told apart by their text.
 */
import { CodedError, codeOf, messageOf } from './errors'
import { plainText } from './plain-text'

export interface Trouble {
  words: string
  /** The original text, for whoever asks. Absent when `words` is that text. */
  detail?: string
}

type Meanings = [RegExp, string][]

const SERVICE: Meanings = [
  [/wants a valid API key/, 'The network service wants a valid API key. Enter one in Settings.'],
  [/HTTP 429/, 'The network service is busy, and has asked Keyward to wait.'],
  [
    / at (127\.0\.0\.1|localhost|\[::1\])(:\d+)? cannot be reached/,
    'Nothing answers at the network’s address on this computer. Start the local chain, or check the address in Settings.',
  ],
  [/cannot be reached/, 'The network service cannot be reached. Check your internet connection.'],
  [/did not answer in time|HTTP 5\d\d/, 'The network service is out of order for now.'],
  [
    /does not match its|proof of work|sent another/,
    'The network service sent data that failed Keyward’s checks, and it was not used. If this lasts, choose another service in Settings.',
  ],
]
const UNCLEAR_SERVICE =
  'The network service gave an answer that Keyward cannot use. If this lasts, check its address in Settings.'

const DELAYS: Meanings = [
  [
    /DOUBLE_SPEND_ATTEMPTED|txn-mempool-conflict/,
    'Another payment spends the same coins. The next block decides which of them counts.',
  ],
  [/ORPHAN|missing inputs/i, 'The network does not have the payment that its coins come from.'],
  [/min fee|insufficient priority/, 'The network is full, and wants a higher fee for now.'],
  [
    /ARC reports (QUEUED|RECEIVED|STORED|\w+_NETWORK)/,
    'The network service has it, and has not confirmed that it passed it on.',
  ],
  ...SERVICE,
]

const FAILURES: Meanings = [
  [/^It spends from \w+, which failed/, 'Its coins came from another payment, which failed.'],
  [
    /spends the same coins|^Its coins were spent by|double.?spend|conflict/i,
    'Another payment spent its coins first.',
  ],
  [
    /the network has lost what it spends/,
    'The network no longer has this payment, nor the coins that it came from. It counts again if they return.',
  ],
  [/its fee is too low/, 'The network refused it, because it wants a higher fee. Try again later.'],
  [/it is too large/, 'The network refused it as too large. Pay it in smaller parts.'],
  [/is frozen/, 'The network refused it, because miners have frozen one of its coins.'],
  [
    /ARC refused/,
    'The network refused it as not valid. If it happens again, use “Search for coins again” in Settings.',
  ],
  [/ARC reports|^It was refused\.$/, 'The network refused it. You can try again.'],
]

const DISK_FULL = 'This computer has no room left for Keyward’s data. Free some, and try again.'
const ENGINE_FAULT =
  'Keyward met a fault in its own record of your coins. Try again, and if it lasts, use “Search for coins again” in Settings.'

function meaningOf(text: string, meanings: Meanings): string | undefined {
  return meanings.find(([pattern]) => pattern.test(text))?.[1]
}

/** Why the network has not taken a payment yet. */
export function explainDelay(reason: string): Trouble {
  const words = `${meaningOf(reason, DELAYS) ?? UNCLEAR_SERVICE} Keyward keeps trying.`
  return { words, detail: plainText(reason) }
}

/** Why a payment failed. The reasons for cancelling one are plain already, and have no detail. */
export function explainFailure(reason: string): Trouble {
  const words = meaningOf(reason, FAILURES)
  return words === undefined ? { words: plainText(reason) } : { words, detail: plainText(reason) }
}

function isDiskFull(error: unknown): boolean {
  return error instanceof Error && error.name === 'QuotaExceededError'
}

/** Why a round of background work did not finish. */
export function explainOutage(error: unknown): Trouble {
  const detail = plainText(messageOf(error))
  if (codeOf(error) !== 'ERR_NETWORK_UNAVAILABLE') {
    const cause = isDiskFull(error) ? DISK_FULL : ENGINE_FAULT
    return { words: `This may be out of date. ${cause}`, detail }
  }
  const cause = meaningOf(detail, SERVICE) ?? UNCLEAR_SERVICE
  return { words: `${cause} What you see may be out of date. Keyward keeps trying.`, detail }
}

/** A command's error as the user is to read it. It keeps its code. */
export function inPlainWords(error: unknown): unknown {
  const code = codeOf(error)
  const message = messageOf(error)
  if (isDiskFull(error)) return new CodedError('WERR_INTERNAL', DISK_FULL)
  if (
    code === 'ERR_NETWORK_UNAVAILABLE' &&
    /^(ARC|WhatsOnChain|The local chain) at /.test(message)
  ) {
    return new CodedError(
      code,
      `${meaningOf(message, SERVICE) ?? UNCLEAR_SERVICE} Try again shortly.`,
    )
  }
  if (error instanceof CodedError || !code?.startsWith('WERR_')) return error
  return Object.assign(new Error(ENGINE_FAULT), { code })
}
