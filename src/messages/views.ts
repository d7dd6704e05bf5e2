/** What the worker shows to the wallet's own pages. Text from apps is already made plain. */

import type { Sharing } from '../facts/sharing'
import type { NetworkName, NetworkSettings } from '../network/settings'
import type { App } from '../permissions/app'
import type { AllowanceStatus } from '../permissions/ledger'
import type { Occasion } from '../permissions/one-offs'
import type { Question } from '../permissions/question'
import type { Scope } from '../permissions/scope'
import type { Words } from '../permissions/words'
import type { Persona } from '../personas/persona'
import type { Display } from './money-views'
import type { DataRequestView } from './persona-views'

export interface Prompt {
  /** The same for the same question, also after the worker restarts. */
  id: string
  app: App
  /** Absent while the app only waits for the wallet to be set up or unlocked. */
  question?: Question
  /** The app looked for a desktop wallet, and this answer decides which wallet it uses. */
  choosesWallet?: boolean
}

export interface WalletState {
  status: 'new' | 'locked' | 'unlocked'
  network: NetworkSettings
  /** The settings that each network last had, the current one included. */
  networks: Partial<Record<NetworkName, NetworkSettings>>
  autoLockMinutes: number
  display: Display
  /** Empty while locked. */
  personas: Persona[]
  /** The index of the one on show. */
  persona: number
  /** The first is the one to show. While the wallet is locked, none has a question. */
  prompts: Prompt[]
  /** The tables in which something could not be read, until the user dismisses the notice. */
  damage: string[]
}

export interface GrantView {
  id: string
  scope: Scope
  words: Words
  /** The app's own words, from its declaration. */
  description?: string
  grantedAt: number
  expiresAt?: number
  expired: boolean
  /** The wallet or the user proposed it, and the app never asked for it. */
  unasked?: true
  usedAt?: number
  /** It is in force, and has gone unused for so long that settings suggests revoking it. */
  unused: boolean
  /** The other party's key, where the grant names one. */
  counterparty?: string
}

export interface ConnectionView {
  app: App
  persona: number
  /** What the app calls itself. */
  name?: string
  connectedAt: number
  /** It was restored from a backup, and the user has not resumed it yet. */
  suspended?: true
  grants: GrantView[]
  /** Present while the spending grant is in force. */
  allowance?: AllowanceStatus
  /** The values behind its grants of facts, the claims it has been given, and where it takes requests. */
  sharing?: Pick<Sharing, 'facts' | 'told' | 'dataRights'>
  /** The latest update that was made for it. */
  request?: DataRequestView
}

export interface ManifestSuggestion {
  /** The whole of a manifest.json. */
  text: string
  /** What the app has asked for that is asked about every time. */
  occasions: Occasion[]
  /** The allowance is worked out from payments, and is not one that the app asked for. */
  isAmountEstimated: boolean
  hasPeers: boolean
  /** A protocol's entry names another party's key. */
  namesKeys: boolean
  /** How many entries are missing, for each reason. */
  leftOut: { personal: number; undeclarable: number; overLimit: number }
}

export interface AppsView {
  /** Of all personas. */
  connections: ConnectionView[]
  /** The requests to delete that were made for apps as they were disconnected, newest first. */
  deletions: DataRequestView[]
  blocked: string[]
}
