import type { Book } from '../facts/book'
import { changedIn, type DataRequest } from '../facts/data-requests'
import type { DataRequestView, FactView, Follower } from '../messages/persona-views'
import type { App } from '../permissions/app'
import { type Connection, holds } from '../permissions/connection'
import { factNeed } from '../permissions/kinds/fact'

export function requestView(request: DataRequest): DataRequestView {
  const { salt, app, persona, network, madeAt, status, triedAt, dueAt, reason, update } = request
  const action = update === undefined ? 'delete' : 'update'
  return { id: salt, action, app, persona, network, madeAt, status, triedAt, dueAt, reason }
}

export function latestRequest(
  { sharing }: Connection,
  requests: DataRequest[],
): DataRequestView | undefined {
  const request = requests.find(({ salt }) => salt === sharing?.salt)
  return request && requestView(request)
}

export function factViews(
  book: Book,
  connections: Connection[],
  requests: DataRequest[],
  isBlocked: (app: App) => boolean,
  now: number,
): FactView[] {
  return book.map((fact) => {
    const followers = connections.flatMap((connection): Follower[] => {
      const { app, network, sharing } = connection
      const follows = sharing?.facts[fact.claim]?.factId === fact.id
      if (!follows || !holds(connection, factNeed(fact.claim), now)) return []
      const isHeld = isBlocked(app) || connection.suspended
      const isTold =
        sharing.dataRights !== undefined && sharing.told.includes(fact.claim) && !isHeld
      const about = requests.filter(
        ({ update }) => update && changedIn(update).includes(fact.claim),
      )
      return [{ app, network, isTold, request: latestRequest(connection, about) }]
    })
    return { ...fact, followers }
  })
}
