import { formatMoment } from '../../src/messages/format'
import type { ConnectionView, GrantView } from '../../src/messages/views'
import { count } from '../count'

export function liveGrants({ grants }: ConnectionView): GrantView[] {
  return grants.filter(({ expired }) => !expired)
}

export function describeHeld(connection: ConnectionView): string {
  const { length } = liveGrants(connection)
  return length === 0 ? 'Connected only' : count(length, 'permission')
}

/** When these grants end, in one phrase. There is none for grants that last until revoked. */
export function describeEnd(
  grants: GrantView[],
  now: number,
): { isCommon: boolean; text?: string } {
  const ends = grants.map(({ expiresAt }) => expiresAt ?? Infinity)
  const [first, last] = [Math.min(...ends), Math.max(...ends)]
  const isCommon = first === last
  if (first === Infinity) return { isCommon }
  const moment = formatMoment(first, now)
  if (isCommon) return { isCommon, text: `${first <= now ? 'Ended' : 'Ends'} on ${moment}` }
  return { isCommon, text: `Part of it ${first <= now ? 'ended' : 'ends'} on ${moment}` }
}
