/** What `createAction` and `signAction` share: from a signature to the app's reply. */
import type { CreateActionResult, SendWithResult, SignActionSpend } from '@bsv/sdk'
import { z } from 'zod'
import { CodedError, denied, impossible, outcomeUnknown } from '../messages/errors'
import { list, txid } from '../messages/schemas'
import { appKey } from '../permissions/app'
import { atomicFor, type Built, type Draft, sign } from '../wallet/draft'
import type { Engine } from '../wallet/engine'
import { engineSide } from '../wallet/engine-side'
import type { SendOptions, Signed } from '../wallet/open-actions'
import { findOwnAction } from '../wallet/ownership'
import { findAction, ORIGIN_LABEL_PREFIX, ownerLabel } from '../wallet/rows'
import type { TableTransaction } from '../wallet/toolbox'
import { failureOf, type Tracked } from '../wallet/tracked'
import { flag } from './arguments'
import type { Context } from './method'

export const sendOptions = z.object({
  acceptDelayedBroadcast: flag,
  returnTXIDOnly: flag,
  noSend: flag,
  sendWith: list(txid).optional(),
})

/** The receipt of an action: its reply, and what must be sent before or after it. */
export interface Dispatch {
  reply: CreateActionResult
  send: string[]
  delayed: boolean
}

export function ownerOf({ account, app }: Context): string {
  return ownerLabel(account.connections.idOf(app))
}

/** What the wallet notes on each action of an app. */
export function walletLabels(context: Context): string[] {
  return [ownerOf(context), `${ORIGIN_LABEL_PREFIX}${context.app.origin}`]
}

/** One answer for "no such action" and "not yours", so that an app cannot tell them apart. */
function notYours(name: string): CodedError {
  return denied(`This app has no action ${name}. It may have been aborted, or lost its permission.`)
}

export async function ownAction(
  engine: Engine,
  name: { reference: string } | { txid: string },
  context: Context,
): Promise<TableTransaction> {
  const action = await findOwnAction(engine, name, ownerOf(context))
  if (action?.isOutgoing) return action
  throw notYours(Object.values(name).join())
}

export function changeOutpoints({ funded }: Draft, txid: string): string[] | undefined {
  return funded.noSendChangeOutputVouts?.map((vout) => `${txid}.${vout}`)
}

/** Signs in memory. Nothing has happened until the caller stores the result. */
export async function prepare(
  engine: Engine,
  { draft, built, spends }: { draft: Draft; built: Built; spends: Record<number, SignActionSpend> },
  options: SendOptions & { knownTxids: string[] },
  callId: string,
): Promise<{ signed: Signed; dispatch: Dispatch }> {
  const { txid, rawTx, beef } = await sign(engine, draft, built, spends)
  const twin = await findAction(engine, { txid })
  if (twin !== undefined && twin.status !== 'failed') {
    throw impossible(`The wallet already has the transaction ${txid}.`)
  }
  const {
    noSend,
    sendWith = [],
    returnTXIDOnly,
    acceptDelayedBroadcast = true,
    knownTxids,
  } = options
  const send = noSend && sendWith.length === 0 ? [] : [...sendWith, txid]
  const reply = {
    txid,
    tx: returnTXIDOnly ? undefined : await atomicFor(beef, txid, knownTxids),
    noSendChange: changeOutpoints(draft, txid),
  }
  return {
    signed: { txid, rawTx, send, callId },
    dispatch: { reply, send, delayed: acceptDelayedBroadcast },
  }
}

function sendStatus(tracked: Tracked): SendWithResult['status'] {
  if (failureOf(tracked) !== undefined) return 'failed'
  return ['unmined', 'completed'].includes(tracked.status) ? 'unproven' : 'sending'
}

/** The engine's error for an undelayed send that did not wholly succeed, with its fields. */
function reviewError(rows: Tracked[], reply: CreateActionResult): CodedError {
  const reviewActionResults = rows.map((tracked) => {
    const { txid } = tracked
    const failure = failureOf(tracked)
    if (failure === undefined) {
      return { txid, status: sendStatus(tracked) === 'unproven' ? 'success' : 'serviceError' }
    }
    const status = failure.doubleSpend ? 'doubleSpend' : 'invalidTx'
    return { txid, status, competingTxs: failure.competingTxs }
  })
  const reason = rows.map(failureOf).find((failure) => failure !== undefined)?.reason
  const message =
    reason === undefined
      ? 'The network did not answer. The payment is made and will be sent when it does: do not repeat it.'
      : `The network refused the transaction: ${reason}`
  return new CodedError('WERR_REVIEW_ACTIONS', message, { ...reply, reviewActionResults })
}

/** Safe to repeat: it only sends what is stored, and reports on it. */
export async function deliver(
  { reply, send, delayed }: Dispatch,
  context: Context,
): Promise<CreateActionResult> {
  if (send.length === 0) return reply
  const rows = await engineSide(context.account).outbox.deliver(send, delayed, appKey(context.app))
  // The record of a signed action was damaged before the engine had it.
  if (reply.txid !== undefined && !rows.some(({ txid }) => txid === reply.txid))
    throw outcomeUnknown(reply.txid)
  const sendWithResults = rows.map((row) => ({ txid: row.txid, status: sendStatus(row) }))
  const result = { ...reply, sendWithResults }
  if (delayed || sendWithResults.every(({ status }) => status === 'unproven')) return result
  throw reviewError(rows, result)
}
