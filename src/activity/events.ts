/** What the record can say. It names facts and fields, and never holds their values. */
import type { App } from '../permissions/app'

/** After so long without use, settings suggests revoking a grant. */
export const UNUSED_DAYS = 90

export const ACTIVITY_KINDS = ['decision', 'revocation', 'payment', 'disclosure', 'use'] as const

export type ActivityKind = (typeof ACTIVITY_KINDS)[number]

/** A grant or a need, in the words that the wallet had for it at the time. */
export interface Permission {
  title: string
  /** The plain line that it was gathered in, where that reads otherwise than its title. */
  line?: string
  /** The app's name for the protocol, basket or certificate type. */
  term?: string
  fields?: string[]
  /** The key of the counterparty or verifier. */
  party?: string
  endsAt?: number
}

/** `fields` are the names of claims, or of a certificate's fields. */
export type DisclosureEvent =
  | { type: 'facts given' | 'facts changed' | 'form filled'; fields: string[] }
  | {
      type: 'certificate shown'
      fields: string[]
      certificateType: string
      serialNumber?: string
      verifier: string
    }
  | { type: 'linkage revealed'; verifier: string; protocol?: string; counterparty?: string }
  | { type: 'signed in' }

/** A disclosure as a call reports it. `values`, by field, tell a new value from a repeat. */
export type Disclosure = DisclosureEvent & { values?: Record<string, unknown> }

/** The claims that an update to an app's server is about. Of these, `removed` are to be deleted. */
export interface Updated {
  fields: string[]
  removed?: string[]
  request: number
}

/** The course of a request to an app's server. `deletion asked` means that it was queued. */
export type DataRequestEvent =
  | (Updated & { type: 'update queued' })
  /** Release 0.1.0 wrote this before each attempt, whatever came of it, and without `confirmed`. */
  | (Updated & { type: 'update sent'; confirmed?: boolean })
  | (Updated & { type: 'update failed'; reason: string })
  | (Updated & { type: 'update stopped'; byUser: boolean })
  | { type: 'deletion asked' | 'deletion sent' | 'deletion confirmed' }
  | { type: 'deletion failed'; reason: string }
  | { type: 'deletion stopped'; byUser: boolean }

/** What an answer left out, and what it means for the grants that the app had. */
interface Answered {
  refused: Permission[]
  /** The whole of each item that was allowed in part. */
  asked?: Permission[]
  /** Earlier grants that stay, and cover a part of what was not allowed. */
  kept?: Permission[]
  /** Earlier grants that the answer replaced or took back. */
  ended?: Permission[]
}

const KEY_METHODS = [
  'createSignature',
  'verifySignature',
  'encrypt',
  'decrypt',
  'createHmac',
  'verifyHmac',
  'getPublicKey',
] as const

type KeyMethod = (typeof KEY_METHODS)[number]

/** An app can repeat these without the user, so repeats are counted and are no entries. */
const REPEATABLE = ['facts given', 'certificate shown', 'linkage revealed', 'signed in'] as const

/** A method that uses a key, or a disclosure that was repeated. Release 0.1.0 counted updates too. */
export type Counted = KeyMethod | DisclosureEvent['type'] | 'update sent'
export type Counts = Partial<Record<Counted, number>>

export interface Damage {
  problem: 'changed' | 'removed' | 'reordered' | 'added' | 'cut off' | 'no head' | 'forged head'
  /** The first entry that it concerns. For the head, the last entry that there was. */
  number: number
}

export type Deed =
  | DisclosureEvent
  | DataRequestEvent
  | (Answered & { type: 'allowed'; connected: boolean; allowed: Permission[] })
  | (Answered & { type: 'denied'; wasShort?: true })
  | { type: 'closed' | 'blocked' | 'unblocked' | 'disconnected' | 'resumed' }
  | { type: 'value chosen'; fields: string[] }
  | { type: 'limit changed'; from: number; to: number }
  | { type: 'limit given'; to: number }
  | { type: 'revoked'; revoked: Permission[] }
  | { type: 'moved'; toPersona: number }
  /** With `noSend`, the wallet handed the signed payment to the app and did not send it. */
  | { type: 'paid'; txid: string; satoshis: number; description: string; noSend?: true }
  | { type: 'payment undone'; txid: string }
  | { type: 'payment sent'; txid: string; satoshis: number }
  /** `reason` is a whole sentence. */
  | { type: 'payment cancelled'; txid: string; satoshis: number; reason: string }
  | { type: 'used'; counts: Counts }
  | { type: 'damage found'; damage: Damage }
  | { type: 'note lost' }

/** The user's own payments have no app, and an app that was never connected may have no persona. */
export interface Parties {
  app?: App
  persona?: number
  network?: string
}

export type ActivityEvent = Deed & Parties & { at: number }

export interface ActivityEntry {
  version: 1
  /** From 1. */
  number: number
  /** The hash of the entry before. Empty for the first. */
  previous: string
  event: ActivityEvent
}

/** The end of the chain, as the wallet signed it. */
export interface Head {
  count: number
  hash: string
  signature: string
}

const KINDS: Record<Deed['type'], ActivityKind | undefined> = {
  allowed: 'decision',
  denied: 'decision',
  closed: 'decision',
  blocked: 'decision',
  unblocked: 'decision',
  resumed: 'decision',
  'limit changed': 'decision',
  'limit given': 'decision',
  'value chosen': 'decision',
  'deletion asked': 'revocation',
  'deletion sent': 'revocation',
  'deletion confirmed': 'revocation',
  'deletion failed': 'revocation',
  'deletion stopped': 'revocation',
  revoked: 'revocation',
  disconnected: 'revocation',
  moved: 'revocation',
  paid: 'payment',
  'payment undone': 'payment',
  'payment cancelled': 'payment',
  'payment sent': 'payment',
  'facts given': 'disclosure',
  'facts changed': 'disclosure',
  'form filled': 'disclosure',
  'update queued': 'disclosure',
  'update sent': 'disclosure',
  'update failed': 'disclosure',
  'update stopped': 'disclosure',
  'certificate shown': 'disclosure',
  'linkage revealed': 'disclosure',
  'signed in': 'disclosure',
  used: 'use',
  'damage found': undefined,
  'note lost': undefined,
}

export function isKeyMethod(name: string): name is KeyMethod {
  return KEY_METHODS.some((method) => method === name)
}

/** What the record says of itself has no kind. */
export function kindOfEvent({ type }: Deed): ActivityKind | undefined {
  return KINDS[type]
}

export function isRepeatable<Event extends Deed>(event: Event): event is Event & DisclosureEvent {
  return REPEATABLE.some((type) => type === event.type)
}
