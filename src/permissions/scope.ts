import type { Statement } from '../facts/schemas'
import type { SharedFact } from '../facts/sharing'
import type { BasketScope } from './kinds/basket'
import type { CertificateScope } from './kinds/certificate'
import type { FactScope } from './kinds/fact'
import type { OwnLabelsScope } from './kinds/own-labels'
import type { ProtocolScope } from './kinds/protocol'
import type { SignInScope } from './kinds/sign-in'
import type { SpendingScope } from './kinds/spending'

/** What can be declared and granted. */
export type Scope =
  | SpendingScope
  | CertificateScope
  | ProtocolScope
  | BasketScope
  | FactScope
  | SignInScope
  | OwnLabelsScope

/** One payment, as read from the transaction that was built for it. */
export interface Payment {
  kind: 'payment'
  /** What leaves the wallet's own coins, fee included. */
  total: number
  fee: number
  /** What the inputs that the app brought add, so that outputs + fee - brought = total. */
  brought: number
  /** `address` is absent for a script of another form. The descriptions are the app's words. */
  outputs: { satoshis: number; address?: string; basket?: string; description: string }[]
  description: string
  /** What the wallet lacks to make it. The fee is then an estimate. */
  shortfall?: number
}

/** A use that is asked about every time and never remembered. */
export interface SensitiveUse {
  kind: 'sensitive'
  /** `privileged`: the privileged key. `coins`: a signature with a key that holds coins or tokens. */
  key: 'privileged' | 'coins'
  /** What the call would need without that key. */
  scope: ProtocolScope | CertificateScope
  /** The app's words. */
  reason?: string
}

export interface Proposal extends Statement {
  /** What the app saw when the user was asked. Without it, the value is added to the persona's. */
  replaces?: SharedFact
}

/** New values that an app proposes for the user's facts. */
export interface FactChange {
  kind: 'change'
  changes: Proposal[]
  /** The app's words. */
  reason?: string
}

/** What one call requires, beyond a connection. */
export type Need = Exclude<Scope, SpendingScope> | Payment | SensitiveUse | FactChange
