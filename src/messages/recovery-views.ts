import type { Place } from '../store/engines'

export const PHRASE_SOURCES = ['keyward', 'yours', 'bsv desktop'] as const

/** The wallet that a recovery phrase was made in. */
export type PhraseSource = (typeof PHRASE_SOURCES)[number]

/** How many things of an account the last backup lacks and the phrase would not bring back. */
export interface Holdings {
  tokens: number
  certificates: number
  grants: number
  coins: number
}

export interface Unsaved extends Holdings {
  facts: number
  personas: number
}

/** Of every persona on every network. What would be empty or zero is absent. */
export interface BackupStatus {
  /** When the last backup was made that the user says is saved. */
  savedAt?: number
  unsaved: Unsaved
  /** Where the unsaved holdings are, in a wallet with several accounts. */
  accounts?: (Place & { unsaved: Holdings })[]
  /** The accounts whose tokens, certificates and coins could not be counted. */
  unreadable?: Place[]
  /** How many signed payments have yet to reach the network. */
  unsentPayments?: number
  /** How many requests to apps' servers are still being tried. */
  unsentRequests?: number
  /** Something is unsaved that came after the user last dismissed the reminder. */
  remind: boolean
}

/** How many an import has added. */
export interface Imported {
  transactions: number
  certificates: number
}
