import { noting } from '../activity/inbox'
import { UNSIGNED_ACTION_LIFETIME_MS } from '../messages/limits'
import type { App } from '../permissions/app'
import { allowanceOf, type Connection, holds, isActive, isLive } from '../permissions/connection'
import { covers } from '../permissions/kinds'
import { type Charge, refund } from '../permissions/ledger'
import type { Scope } from '../permissions/scope'
import type { RecordKey } from '../store/database'
import { receiptKey } from '../store/receipts'
import type { Records, Write } from '../store/records'
import type { Account } from './account'
import type { Draft } from './draft'
import type { Engine } from './engine'
import { eraseFailedTwin } from './failures'
import { labelAction } from './names'
import { epochLabel } from './owner-labels'
import { postpone } from './postpone'
import { isStorageFailure, isUnexpected } from './refusals'
import { actionsWith, eraseAction, findAction } from './rows'
import { release } from './statuses'
import { storeSigned } from './store-signed'

export const OPEN_ACTIONS_TABLE = 'open actions'

export interface Signed {
  txid: string
  rawTx: Uint8Array | number[]
  /** The transactions to send now: this one, those it goes with, or none. */
  send: string[]
  /** The call that signed it. */
  callId: string
}

/**
 * An action that is allowed and charged, and that the engine does not hold as signed yet. The ledger
 * and the engine are in different databases; this record, written with the charge, ties them.
 */
export interface OpenAction {
  reference: string
  /** Absent for the user's own payments, which are signed at once. */
  app?: App
  createdAt: number
  /** What it needs, beside the allowance. */
  scopes: Scope[]
  /** The connection's epoch, and the IDs of the grants that allowed it. Version 0.1.0 kept neither. */
  epoch?: string
  grantIds?: string[]
  /** Absent when it costs nothing, or the user allowed it by itself. */
  charge?: Charge
  /** While it waits for `signAction`. */
  waiting?: { draft: Draft; options: SendOptions; knownTxids: string[] }
  /** From the instant this is stored, the payment has happened. */
  signed?: Signed
}

export interface SendOptions {
  acceptDelayedBroadcast?: boolean
  returnTXIDOnly?: boolean
  noSend?: boolean
  sendWith?: string[]
}

/** The grants that meet these scopes, and the allowance if it was charged. */
export function grantsFor(
  { grants }: Connection,
  { scopes, charge }: OpenAction,
  now: number,
): string[] {
  const isUsed = (held: Scope): boolean =>
    held.kind === 'spending' ? charge !== undefined : scopes.some((scope) => covers(held, scope))
  return grants.filter((grant) => isLive(grant, now) && isUsed(grant.scope)).map(({ id }) => id)
}

/** M11: a grant that was revoked and given again is another grant, and so is a connection. */
export function isStillAllowed(action: OpenAction, connection: Connection, now: number): boolean {
  const grants = connection.grants.filter(({ id }) => action.grantIds?.includes(id) ?? true)
  const remaining = { ...connection, grants }
  const allowance = allowanceOf(remaining, now)
  return (
    Math.abs(now - action.createdAt) < UNSIGNED_ACTION_LIFETIME_MS &&
    isActive(connection) &&
    connection.epoch === action.epoch &&
    action.scopes.every((scope) => holds(remaining, scope, now)) &&
    (action.charge === undefined ||
      (allowance !== undefined && allowance.spent <= allowance.amount))
  )
}

/** Every method needs the engine's lock, which the `engine` argument stands for. */
export class OpenActions {
  readonly #account: Account
  readonly #records: Records
  readonly #prefix: RecordKey
  readonly #onUnfinished: () => void

  constructor(account: Account, onUnfinished: () => void) {
    this.#onUnfinished = onUnfinished
    this.#account = account
    this.#records = account.records
    this.#prefix = [OPEN_ACTIONS_TABLE, account.persona, account.network.name]
  }

  list(): Promise<OpenAction[]> {
    return this.#records.list<OpenAction>(this.#prefix)
  }

  get(reference: string): Promise<OpenAction | undefined> {
    return this.#records.get<OpenAction>(this.#keyOf(reference))
  }

  write(action: OpenAction): Write {
    return { key: this.#keyOf(action.reference), value: action }
  }

  /**
   * Hands a stored, signed action to the engine. Safe to repeat. Its signatures have not left the
   * wallet yet, so it is undone after an error that `isFinal` says would only come again.
   */
  async complete(
    engine: Engine,
    action: OpenAction,
    { txid, rawTx, send }: Signed,
    isFinal: (error: unknown) => boolean = (error) => !isUnexpected(error),
  ): Promise<void> {
    const { reference, epoch } = action
    const draft = await findAction(engine, { reference })
    if (draft?.txid !== txid) {
      await eraseFailedTwin(engine, txid)
      try {
        // The lock time is checked, which may need the network, before the first step in storage.
        await engine.storage.inOneTransaction(async () => {
          await storeSigned(engine, reference, { txid, rawTx })
          if (send.length > 0) await release(engine, send)
          else if (draft && epoch) {
            await engine.storage.transaction((batch) =>
              labelAction(engine, batch, draft.transactionId, [epochLabel(epoch)]),
            )
          }
        })
      } catch (error) {
        if (isFinal(error)) await this.#undo(engine, action, txid)
        throw error
      }
    }
    await this.#records.write({ key: this.#keyOf(reference) })
  }

  /** Undoes an action whose signatures never left the wallet: refunds it and frees its coins. */
  async cancel(engine: Engine, action: OpenAction, ...alongside: Write[]): Promise<void> {
    const { app, charge, reference, signed } = action
    const undone: Write[] = [{ key: this.#keyOf(reference) }, ...alongside]
    if (signed !== undefined) undone.push({ key: receiptKey(signed.callId) })
    if (app === undefined || charge === undefined) await this.#records.write(...undone)
    else {
      await this.#account.connections.update(app, (connection, writes) => {
        writes.push(...undone)
        const ledger = refund(connection.ledger, charge)
        return ledger === connection.ledger ? connection : { ...connection, ledger }
      })
    }
    // The action has ended with that write. Its draft is erased by the next recovery, if not now.
    await this.eraseStrays(engine).catch((error: unknown) => {
      this.#onUnfinished()
      postpone(error)
    })
  }

  /** Erases the drafts that were built for a quote, failed, or were cut short by a stop. */
  async eraseStrays(engine: Engine): Promise<void> {
    const drafts = await actionsWith(engine, 'unsigned')
    for (const { reference, transactionId } of drafts) {
      if ((await this.get(reference)) === undefined) await eraseAction(engine, transactionId)
    }
  }

  /** Cancels, newest first, the unsigned actions that are too old or have lost a grant. */
  async cancelDisallowed(engine: Engine): Promise<void> {
    const account = this.#account
    const unsigned = (await this.list()).filter(({ signed }) => signed === undefined)
    for (const action of unsigned.toSorted((one, other) => other.createdAt - one.createdAt)) {
      if (action.app === undefined) continue
      const connection = await account.connections.get(action.app)
      const isAllowed = isStillAllowed(action, connection, account.now())
      if (!isAllowed || account.isBlocked(action.app)) await this.cancel(engine, action)
    }
  }

  /** Completes the signed actions that a stop or a failure has left. */
  async completeAll(engine: Engine): Promise<void> {
    const isFinal = (error: unknown): boolean => !isStorageFailure(error)
    for (const action of await this.list()) {
      if (action.signed === undefined) continue
      await this.complete(engine, action, action.signed, isFinal).catch(async (error: unknown) => {
        if ((await this.get(action.reference)) !== undefined) throw error
      })
    }
  }

  /** The activity record has the payment already, and is never rewritten. */
  async #undo(engine: Engine, action: OpenAction, txid: string): Promise<void> {
    const { persona, network } = this.#account.place
    const { app, reference, createdAt } = action
    const isPayment = ((await findAction(engine, { reference }))?.satoshis ?? 0) < 0
    const undone = noting({ app, persona, network }, { type: 'payment undone', txid }, createdAt)
    await this.cancel(engine, action, ...(isPayment ? [undone] : []))
  }

  #keyOf(reference: string): RecordKey {
    return [...this.#prefix, reference]
  }
}
