/**
 * The payment that the user last pressed "Send" for. It is kept by the page and not by the screen,
 * because a lock replaces the screen, and an empty form afterwards would invite a second payment.
 */
import { useLayoutEffect, useState } from 'preact/hooks'
import type { CommandResult } from '../../src/messages/commands'
import { type ErrorData, toErrorData } from '../../src/messages/errors'
import type { PaymentReview, Unit } from '../../src/messages/money-views'
import { announceChange } from '../link/changes'
import { send } from '../link/send'

/** With neither an outcome nor an error, it is under way. */
export interface Attempt {
  review: PaymentReview
  unit: Unit
  outcome?: CommandResult<'sendPayment'>
  error?: ErrorData
}

let current: Attempt | undefined
const listeners = new Set<() => void>()

function set(attempt: Attempt | undefined): void {
  current = attempt
  for (const listener of listeners) listener()
}

/** Whether money may have left. */
export function mayHavePaid({ error }: Attempt): boolean {
  return error === undefined || error.code === 'ERR_OUTCOME_UNKNOWN'
}

/** How an error ends the attempt. Once it was in doubt, only an answer about the payment settles it. */
function endOf(
  error: ErrorData,
  before: ErrorData | undefined,
): Pick<Attempt, 'outcome' | 'error'> {
  const { code, txid } = error
  if (code === 'ERR_OUTCOME_UNKNOWN' && typeof txid === 'string') {
    return { outcome: { txid, status: 'waiting' } }
  }
  const staysInDoubt =
    before?.code === 'ERR_OUTCOME_UNKNOWN' &&
    code !== 'WERR_INVALID_OPERATION' &&
    code !== 'WERR_INVALID_PARAMETER'
  return { error: staysInDoubt ? before : error }
}

export async function attemptPayment(review: PaymentReview, unit: Unit): Promise<void> {
  const before = current?.review.id === review.id ? current.error : undefined
  const attempt = { review, unit }
  set(attempt)
  const end = await send('sendPayment', review).then(
    (outcome) => ({ outcome }),
    (error: unknown) => endOf(toErrorData(error), before),
  )
  if (current === attempt) set({ ...attempt, ...end })
  announceChange()
}

export function forgetAttempt(): void {
  set(undefined)
}

export function useAttempt(): Attempt | undefined {
  const [, setSeen] = useState(current)
  useLayoutEffect(() => {
    const listener = (): void => setSeen(current)
    listeners.add(listener)
    return () => listeners.delete(listener)
  }, [])
  return current
}

// The user has left Send, and Home says how the payment ends.
addEventListener('hashchange', forgetAttempt)
