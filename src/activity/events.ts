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
export type Disclosure =
  | { type: 'facts given' | 'facts changed' | 'form filled'; fields: string[] }
  | { type: 'update sent'; fields: string[]; request: number }
  | { type: 'certificate shown'; fields: string[]; certificateType: string; verifier: string }
  | { type: 'linkage revealed'; verifier: string; protocol?: string; counterparty?: string }
  | { type: 'signed in' }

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

/** A method that uses a key, or a disclosure that was repeated. */
export type Counted = KeyMethod | Disclosure['type']
export type Counts = Partial<Record<Counted, number>>

export interface Damage {
  problem: 'changed' | 'removed' | 'reordered' | 'added' | 'cut off' | 'no head' | 'forged head'
  /** The first entry that it concerns. For the head, the last entry that there was. */
  number: number
}

export type Deed =
  | Disclosure
  | { type: 'allowed'; connected: boolean; allowed: Permission[]; refused: Permission[] }
  | { type: 'denied'; refused: Permission[]; wasShort?: true }
  | { type: 'closed' | 'blocked' | 'unblocked' | 'disconnected' | 'resumed' }
  | { type: 'deletion asked' | 'deletion confirmed' }
  | { type: 'value chosen'; fields: string[] }
  | { type: 'limit changed'; from: number; to: number }
  | { type: 'revoked'; revoked: Permission[] }
  | { type: 'moved'; toPersona: number }
  /** With `noSend`, the wallet handed the signed payment to the app and did not send it. */
  | { type: 'paid'; txid: string; satoshis: number; description: string; noSend?: true }
  | { type: 'payment undone' | 'payment sent'; txid: string }
  /** `reason` is a whole sentence. */
  | { type: 'payment cancelled'; txid: string; reason: string }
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
  'value chosen': 'decision',
  'deletion asked': 'revocation',
  'deletion confirmed': 'revocation',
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
  'update sent': 'disclosure',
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

export function isDisclosure<Event extends Deed>(event: Event): event is Event & Disclosure {
  return kindOfEvent(event) === 'disclosure'
}
