import type { JSX } from 'preact'
import { UNUSED_DAYS } from '../../src/activity/events'
import { formatMoment } from '../../src/messages/format'
import type { ConnectionView, GrantView } from '../../src/messages/views'
import { gather } from '../../src/permissions/lines'
import { TakeBack } from '../apps/revoke'
import { count } from '../count'
import { appRoute } from '../routes'
import { Embedder, Origin } from '../shared/origin'
import './activity.css'

/** Of the grant that was used last. `brief` says only what calls for attention. */
export function LastUse(props: {
  grants: GrantView[]
  now: number
  brief: boolean
}): JSX.Element | null {
  const { grants, now, brief } = props
  const usedAt = Math.max(...grants.map((grant) => grant.usedAt ?? 0))
  const unused = grants.every((grant) => grant.unused)
  if (brief && !unused) return null
  return (
    <p class="note">
      {usedAt === 0 ? 'Never used' : `Last used on ${formatMoment(usedAt, now)}`}{' '}
      {unused && <span class="tag unused">Unused for {UNUSED_DAYS} days</span>}
    </p>
  )
}

function unusedOf({ grants }: ConnectionView): GrantView[] {
  return grants.filter(({ unused }) => unused)
}

/** Suggests revoking the grants of these apps that have long gone unused. */
export function UnusedGrants({
  connections,
}: {
  connections: ConnectionView[]
}): JSX.Element | null {
  const idle = connections.filter((connection) => unusedOf(connection).length > 0)
  if (idle.length === 0) return null
  return (
    <section class="stack tight">
      <h2>Unused for {UNUSED_DAYS} days</h2>
      <p class="note">It is safer to take these back. An app that needs one again will ask you.</p>
      <ul class="rows">
        {idle.map((connection) => (
          <Suggestion key={appRoute(connection.app)} connection={connection} />
        ))}
      </ul>
    </section>
  )
}

function Suggestion({ connection }: { connection: ConnectionView }): JSX.Element {
  const { app } = connection
  const grants = unusedOf(connection)
  const text = `Take back ${count(grants.length, 'permission')}`
  return (
    <li class="row">
      <div class="grow">
        <Origin origin={app.origin} /> <Embedder embedder={app.embedder} />
        <p class="note unused-titles">
          {gather(grants)
            .map(({ title }) => title)
            .join(' · ')}
        </p>
      </div>
      <TakeBack {...{ connection, grants, text }} label={`${text} from ${app.origin}`} />
    </li>
  )
}
