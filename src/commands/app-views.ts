import { isUnused } from '../activity/last-use'
import type { DataRequest } from '../facts/data-requests'
import type { ConnectionView, GrantView } from '../messages/views'
import {
  allowanceOf,
  type Connection,
  counterpartyOf,
  type Grant,
  isLive,
} from '../permissions/connection'
import { isOtherParty } from '../permissions/names'
import { wordsAmong } from '../permissions/shared-data'
import { latestRequest } from './fact-views'

function grantView(grant: Grant, others: Connection[], now: number): GrantView {
  const { scope, expiresAt } = grant
  const counterparty = counterpartyOf(scope)
  return {
    ...grant,
    words: wordsAmong(others, scope, now, expiresAt),
    expired: !isLive(grant, now),
    unused: isUnused(grant, now),
    counterparty: isOtherParty(counterparty) ? counterparty : undefined,
  }
}

export function connectionViews(
  connections: Connection[],
  requests: DataRequest[],
  now: number,
): ConnectionView[] {
  const views = connections.flatMap((connection) => {
    const { app, persona, name, connectedAt, grants, sharing } = connection
    if (connectedAt === undefined) return []
    const allowance = allowanceOf(connection, now)
    const others = connections.filter((other) => other !== connection && other.persona === persona)
    return {
      app,
      persona,
      name,
      connectedAt,
      allowance,
      sharing: sharing && {
        facts: sharing.facts,
        told: sharing.told,
        dataRights: sharing.dataRights,
      },
      request: latestRequest(connection, requests),
      grants: grants.map((grant) => grantView(grant, others, now)),
    }
  })
  return views.toSorted((one, other) => one.app.origin.localeCompare(other.app.origin))
}
