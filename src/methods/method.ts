import type { z } from 'zod'
import type { Disclosure } from '../activity/events'
import type { MethodName } from '../messages/methods'
import type { App } from '../permissions/app'
import type { Connection } from '../permissions/connection'
import type { Declaration, Entry } from '../permissions/declaration'
import type { Approval } from '../permissions/needs'
import type { Need } from '../permissions/scope'
import type { Session } from '../session'
import type { Preferences } from '../store/database'
import type { Write } from '../store/records'
import type { Account } from '../wallet/account'
import type { WithEngine } from '../wallet/engine'

/** Entries to put before the user, although the call may not lack them. */
export interface Offer {
  declaration: Declaration
  entries: Entry[]
  /** Those of them that the call fails without. */
  needs?: Need[]
  /** A connected app's call goes on even if the user says no. */
  optional?: true
}

/** What a method has to work with. It may be started over until it has written a receipt. */
export interface Context {
  callId: string
  app: App
  account: Account
  /** False with `seekPermission: false`: the call can only be refused, never wait for the user. */
  mayAsk: boolean
  now: () => number
  withEngine: WithEngine
  connection: () => Promise<Connection>
  /** Returns if the app is connected and every need is met. Else the user is asked. */
  require: (needs: Need[]) => Promise<void>
  /** The same, against a connection that the caller is about to change. */
  check: (connection: Connection, needs: Need[], now: number) => void
  offer: (offer: Offer) => Promise<void>
  /** What the user has allowed for this very call. */
  approvals: () => Approval[]
  /** The app's manifest, fetched anew once for this call. Throws if there is none to read. */
  freshManifest: () => Promise<Declaration>
  /** The app's manifest, or an empty declaration. */
  manifest: () => Promise<Declaration>
  /**
   * Storing it is the call's point of no return, so all that is needed to finish the call goes into
   * the same write. Throws if the page has gone.
   */
  receipt: (value: object, txid?: string) => Write
  /** Notes in the activity record what is about to leave. */
  disclose: (disclosure: Disclosure) => Promise<void>
  /** A call made on the app's behalf, through all the checks of the app's own. */
  callAsApp: (method: MethodName, args: object) => Promise<unknown>
}

export interface Method<Args = never, Result = unknown, Receipt = never> {
  args: z.ZodType<Args>
  /**
   * Left out where the needs depend on what is stored. `perform` then calls `require` itself, and
   * can neither write a receipt nor return a result before that has passed.
   */
  needs?(args: NoInfer<Args>, context: Context): Need[]
  perform(args: Args, context: Context): Promise<Result>
  /** Only where the call changes something: the result of a call that has written its receipt. */
  resume?(receipt: Receipt, context: Context): Promise<Result>
}

interface OpenContext {
  session: Session
  preferences: Preferences
}

/** Needs nothing, never prompts, and answers while the wallet is locked. */
export interface OpenMethod<Args = never, Result = unknown> {
  args: z.ZodType<Args>
  answer(args: Args, context: OpenContext): Promise<Result>
}

export function method<Args, Result, Receipt = never>(
  definition: Method<Args, Result, Receipt>,
): Method<Args, Result, Receipt> {
  return definition
}

export function openMethod<Args, Result>(
  definition: OpenMethod<Args, Result>,
): OpenMethod<Args, Result> {
  return definition
}

/** The `resume` of a method whose receipt is its result. */
export async function storedResult<Result>(receipt: Result): Promise<Result> {
  return receipt
}

/** The ID that `callAsApp` gives its call. It is the same if the outer call is sent again. */
export function nestedCallId(callId: string, name: MethodName): string {
  return JSON.stringify([callId, name])
}
