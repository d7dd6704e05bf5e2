import type { HomeView, Unit } from '../../src/messages/money-views'
import { count } from '../count'
import { formatAmount } from './format'

export interface PendingLine {
  title: string
  /** Absent when it is zero: an action can wait without tying up any of the wallet's coins. */
  amount?: string
  explanation: string
}

const KINDS = [
  'incoming',
  'arrived',
  'doubtful',
  'unsent',
  'unconfirmed',
  'held',
  'dust',
  'single',
] as const
type Kind = (typeof KINDS)[number]

/** Each says how it stands to the balance, so that nobody adds or subtracts it a second time. */
const WORDS: Record<Kind, { title: string; noun: string; meaning: string }> = {
  incoming: {
    title: 'Incoming',
    noun: 'payment',
    meaning: 'Added to your balance after the next block.',
  },
  arrived: {
    title: 'Received, not yet in a block',
    noun: 'payment',
    meaning: 'In your balance, and final once it is in a block.',
  },
  doubtful: {
    title: 'In doubt',
    noun: 'payment',
    meaning: 'Not in your balance, because the network does not have it. Keyward keeps trying.',
  },
  unsent: {
    title: 'Not sent yet',
    noun: 'payment',
    meaning: 'Already out of your balance. Keyward keeps trying, so do not pay again.',
  },
  unconfirmed: {
    title: 'Waiting for a block',
    noun: 'payment',
    meaning: 'Sent, and already out of your balance.',
  },
  held: {
    title: 'Held by apps',
    noun: 'unfinished action',
    meaning:
      'In your balance, but not free to spend until the app finishes or you cancel it in History.',
  },
  dust: {
    title: 'Too small to spend',
    noun: 'coin',
    meaning: 'In your balance, but left out of payments, because the fee would cost more.',
  },
  single: {
    title: 'Single satoshis',
    noun: 'coin',
    meaning:
      'In History but not in your balance. A single satoshi may be a token, so it is never spent.',
  },
}

export function pendingLines(home: Pick<HomeView, Kind>, unit: Unit): PendingLine[] {
  return KINDS.filter((kind) => home[kind].count > 0).map((kind) => {
    const { title, noun, meaning } = WORDS[kind]
    const { satoshis, count: number } = home[kind]
    return {
      title,
      amount: satoshis === 0 ? undefined : formatAmount(satoshis, unit),
      explanation: `${count(number, noun)}. ${meaning}`,
    }
  })
}
