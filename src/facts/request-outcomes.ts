/** What becomes of a data request, and what the activity record says of it. Pure. */
import type { DataRequestEvent } from '../activity/events'
import { type DataRequest, updatedIn } from './data-requests'
import type { Attempt } from './post-request'

const MINUTE_MS = 60_000
const LONGEST_WAIT_MS = 24 * 60 * MINUTE_MS
/** With the waits doubling from a minute to a day, about three weeks. */
const MAX_ATTEMPTS = 30

export function afterAttempt(
  request: DataRequest,
  { status, reason }: Attempt,
  now: number,
): DataRequest {
  const attempts = request.attempts + 1
  const isOver = status === 'confirmed' || attempts >= MAX_ATTEMPTS
  const wait = Math.min(MINUTE_MS * 2 ** request.attempts, LONGEST_WAIT_MS)
  const dueAt = isOver ? undefined : now + wait
  return { ...request, status, reason, attempts, triedAt: now, dueAt }
}

function outcomeEvent({ update, number, status, reason = '' }: DataRequest): DataRequestEvent {
  const confirmed = status === 'confirmed'
  if (update === undefined) {
    if (status === 'failed') return { type: 'deletion failed', reason }
    return { type: confirmed ? 'deletion confirmed' : 'deletion sent' }
  }
  const about = updatedIn(update, number)
  if (status === 'failed') return { type: 'update failed', ...about, reason }
  return { type: 'update sent', ...about, confirmed }
}

export function stopEvent({ update, number }: DataRequest, byUser: boolean): DataRequestEvent {
  if (update === undefined) return { type: 'deletion stopped', byUser }
  return { type: 'update stopped', ...updatedIn(update, number), byUser }
}

/** An attempt that ends as the last one did is no entry. */
export function attemptEvents(before: DataRequest, after: DataRequest): DataRequestEvent[] {
  const isNews = after.status !== before.status || after.reason !== before.reason
  const isGivenUp =
    after.status !== 'confirmed' && before.dueAt !== undefined && after.dueAt === undefined
  return [...(isNews ? [outcomeEvent(after)] : []), ...(isGivenUp ? [stopEvent(after, false)] : [])]
}
