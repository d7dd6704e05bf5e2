/**
 * The point of no return of a call is the write of its receipt. Any other error tells the app that
 * nothing happened, so after that write a call ends in success or in `ERR_OUTCOME_UNKNOWN`.
 */
import { codeOf, outcomeUnknown } from '../messages/errors'
import { nestedCallId } from '../methods/method'
import type { Database } from '../store/database'
import { hasReceipt } from '../store/receipts'
import { postpone } from '../wallet/postpone'

/** Whether the error itself says what became of the call, as one that names its payment does. */
function reportsOutcome(error: unknown): boolean {
  const code = codeOf(error)
  if (code === 'WERR_REVIEW_ACTIONS' || code === 'ERR_OUTCOME_UNKNOWN') return true
  return error instanceof Error && Reflect.get(error, 'txid') !== undefined
}

/** A certificate's issuance has also acted once it has paid. Storage that cannot tell counts as yes. */
async function hasActed(database: Database, callId: string): Promise<boolean> {
  const ids = [callId, nestedCallId(callId, 'createAction')]
  const found = await Promise.all(ids.map((id) => hasReceipt(database, id).catch(() => true)))
  return found.includes(true)
}

/** The error to report for a call that changes something. */
export async function afterReceipt(
  database: Database,
  callId: string,
  error: unknown,
  txid?: string,
): Promise<unknown> {
  if (reportsOutcome(error) || !(await hasActed(database, callId))) return error
  return outcomeUnknown(txid)
}

/** Makes an attempt at a call. If a step after the point of no return fails, a second one finishes it. */
export async function toItsEnd<Result>(
  database: Database,
  callId: string,
  attempt: () => Promise<Result>,
  txid: () => string | undefined,
): Promise<Result> {
  try {
    return await attempt().catch(async (error: unknown) => {
      if (reportsOutcome(error) || !(await hasReceipt(database, callId))) throw error
      postpone(error)
      return attempt()
    })
  } catch (error) {
    throw await afterReceipt(database, callId, error, txid())
  }
}
