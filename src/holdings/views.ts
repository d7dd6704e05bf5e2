/** What the pages of tokens and certificates show. Text from others is already made plain. */
import type { App } from '../permissions/app'

export interface Paged<Item> {
  items: Item[]
  /** From 0. It is the last page if the one asked for no longer exists. */
  page: number
  pages: number
  total: number
}

export interface TokenView {
  txid: string
  vout: number
  satoshis: number
  /** The words of the app that put it there. */
  description: string
  tags: string[]
  /** False while its transaction has not reached the network. */
  sent: boolean
}

export interface BasketView {
  /** As stored, since it identifies the basket. Show it through `plainName`. */
  name: string
  satoshis: number
  /** Newest first. */
  tokens: Paged<TokenView>
  /** Those that could use it at this moment. */
  apps: App[]
}

export interface TokensView {
  baskets: BasketView[]
  /** One-satoshi outputs on the wallet's own keys, which no app can reach. */
  setAside: BasketView
}

export interface CertificateName {
  certifier: string
  type: string
  serialNumber: string
}

/** The last time that one app showed one field to one verifier. */
export interface Disclosure {
  field: string
  verifier: string
  app: App
  at: number
}

export interface FieldView {
  name: string
  /** Absent where the certificate is not open, or this field does not decrypt. */
  value?: string
  /** Latest first. */
  shown: (Omit<Disclosure, 'field'> & { verifierName?: string })[]
}

/**
 * What the network says of a revocation outpoint. `irrevocable`: it names no output. `not on chain`:
 * the network does not know its transaction, so nothing there spends it. `unchecked`: no answer.
 */
export type Standing = 'in force' | 'revoked' | 'irrevocable' | 'not on chain' | 'unchecked'

export interface CertificateView extends CertificateName {
  revocationOutpoint: string
  /** `closed`: of the privileged key. `removed`: by an app, after it had been shown. */
  state: 'open' | 'closed' | 'removed'
  trusted?: Pick<Certifier, 'name' | 'origin'>
  fields: FieldView[]
}

/** What a domain says of its certifier (BRC-68). */
export interface Certifier {
  origin: string
  publicKey: string
  name: string
  note: string
  /** For apps, in discovery results. The wallet never loads it. */
  icon?: string
}

export interface TrustedCertifier extends Certifier {
  trust: number
}

export interface Trust {
  certifiers: TrustedCertifier[]
  /** What the trust of a person's certifiers must add up to for apps to find that person. */
  threshold: number
}
