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

function nameKey({ persona }: Connection, { scope }: Grant): string | undefined {
  return 'name' in scope ? JSON.stringify([persona, scope.name]) : undefined
}

/** Only apps that use the same name can share data, so no grant is compared with every other. */
function holdersByName(connections: Connection[]): Map<string | undefined, Connection[]> {
  const holders = new Map<string | undefined, Connection[]>()
  for (const connection of connections) {
    for (const key of new Set(connection.grants.map((grant) => nameKey(connection, grant)))) {
      if (key === undefined) continue
      const known = holders.get(key)
      if (known === undefined) holders.set(key, [connection])
      else known.push(connection)
    }
  }
  return holders
}

export function connectionViews(
  connections: Connection[],
  requests: DataRequest[],
  now: number,
): ConnectionView[] {
  const holders = holdersByName(connections)
  const views = connections.flatMap((connection) => {
    const { app, persona, name, connectedAt, suspended, grants, sharing } = connection
    if (connectedAt === undefined) return []
    const allowance = allowanceOf(connection, now)
    const othersWith = (grant: Grant): Connection[] =>
      (holders.get(nameKey(connection, grant)) ?? []).filter((other) => other !== connection)
    return {
      app,
      persona,
      name,
      connectedAt,
      suspended,
      allowance,
      sharing: sharing && {
        facts: sharing.facts,
        told: sharing.told,
        dataRights: sharing.dataRights,
      },
      request: latestRequest(connection, requests),
      grants: grants.map((grant) => grantView(grant, othersWith(grant), now)),
    }
  })
  return views.toSorted((one, other) => one.app.origin.localeCompare(other.app.origin))
}
