import type { JSX } from 'preact'
import type { AppsView, ConnectionView, GrantView } from '../../src/messages/views'
import { gather, type Line } from '../../src/permissions/lines'
import type { Persona } from '../../src/personas/persona'
import { describeHeld, liveGrants } from '../apps/held'
import { RevokeLine } from '../apps/revoke'
import { SpentInAll } from '../apps/spending'
import { Unblock } from '../apps/unblock'
import { viewOf } from '../kinds'
import { appRoute } from '../routes'
import { AllowanceBar } from '../shared/allowance-bar'
import { Icon } from '../shared/icon'
import { Origin } from '../shared/origin'
import { findPersona, PersonaBadge } from '../shared/persona'
import { tabAddress } from '../view'

/** More would push the balance out of the popup. The rest are on the app's page. */
const MAX_SHOWN = 3

interface Props {
  origin: string
  apps: AppsView
  personas: Persona[]
}

export function SiteHoldings({ origin, apps, personas }: Props): JSX.Element {
  if (apps.blocked.includes(origin)) {
    return (
      <div class="spread">
        <p class="muted">You have blocked this site.</p>
        <Unblock origin={origin} />
      </div>
    )
  }
  const own = apps.connections.find(({ app }) => app.origin === origin && !app.embedder)
  const framed = apps.connections.filter(({ app }) => app.embedder === origin)
  return (
    <>
      {own ? (
        <Connected connection={own} persona={findPersona(personas, own.persona)} />
      ) : (
        <p class="muted">This site is not connected, and has no permissions.</p>
      )}
      {framed.map((connection) => (
        <p key={connection.app.origin} class="spread note">
          <span>
            <Origin origin={connection.app.origin} /> inside it
          </span>
          <AppPageLink connection={connection} />
        </p>
      ))}
    </>
  )
}

function Connected(props: { connection: ConnectionView; persona?: Persona }): JSX.Element {
  const { connection, persona } = props
  const { allowance } = connection
  const grants = liveGrants(connection)
  const areFew = grants.length <= MAX_SHOWN
  const lines = gather(grants, ({ id }) => areFew && id)
  // Few grants each have a button, so those that read alike are told apart by their names.
  const titleOf = ({ title, members: [grant] }: Line<GrantView>): string | undefined =>
    lines.filter((line) => line.title === title).length > 1 ? grant?.words.title : title
  return (
    <>
      <p class="spread note">
        <span>
          Knows you as <PersonaBadge persona={persona} />
        </span>
        <AppPageLink connection={connection} />
      </p>
      {connection.suspended && (
        <p class="note">Restored from a backup. It will ask before it goes on.</p>
      )}
      {lines.length > 0 && (
        <ul class="site-grants" aria-label="Permissions">
          {lines.slice(0, MAX_SHOWN).map((line) => (
            <li key={line.members[0]?.id}>
              <p class="grow clamped">
                {titleOf(line)}{' '}
                <span class="note">
                  {line.members.map(({ scope }) => viewOf(scope.kind).particulars?.(scope))}
                </span>
              </p>
              <RevokeLine connection={connection} line={line} />
              {line.meaning === 'allowance' && allowance && <AllowanceBar allowance={allowance} />}
            </li>
          ))}
        </ul>
      )}
      <SpentInAll connection={connection} />
    </>
  )
}

function AppPageLink({ connection }: { connection: ConnectionView }): JSX.Element {
  return (
    <a class="text-link" href={tabAddress(appRoute(connection.app))} target="_blank">
      {liveGrants(connection).length > MAX_SHOWN && 'All '}
      {describeHeld(connection)}
      <Icon name="next" />
    </a>
  )
}
