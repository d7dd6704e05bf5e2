import type { JSX } from 'preact'
import { formatMoment } from '../../src/messages/format'
import type { DataRequestView } from '../../src/messages/persona-views'
import type { ConnectionView } from '../../src/messages/views'
import type { Persona } from '../../src/personas/persona'
import { ActivityLink } from '../activity/activity-link'
import { UnusedGrants } from '../activity/unused'
import { WalletChoice } from '../desktop/wallet-choice'
import { useNow } from '../hooks/use-now'
import { send } from '../link/send'
import { ROUTES } from '../routes'
import { AppName } from '../shared/app-text'
import { CommandButton } from '../shared/command-button'
import { Heading } from '../shared/heading'
import { Notice } from '../shared/notice'
import { Embedder, Origin } from '../shared/origin'
import { go } from '../view'
import { AppPersona } from './app-persona'
import { AsManifest } from './as-manifest'
import { DataRights, describeDeletion } from './data-rights'
import { Deletions } from './deletions'
import { Disconnect } from './disconnect'
import { Grants } from './grants'
import { Spending } from './spending'

interface Props {
  connection: ConnectionView
  personas: Persona[]
  /** Of its earlier connections, such as the one that a move ended. */
  deletions: DataRequestView[]
  isBlocked: boolean
  onDisconnected: () => void
}

export function AppPage(props: Props): JSX.Element {
  const { connection, personas, deletions, isBlocked, onDisconnected } = props
  const { app, name, connectedAt, grants } = connection
  const now = useNow()
  const leave = (): void => go(ROUTES.apps)
  return (
    <>
      <div>
        <Heading>
          <Origin origin={app.origin} />
        </Heading>
        <Embedder embedder={app.embedder} />
        <AppName name={name} />
        <p class="note">Connected on {formatMoment(connectedAt, now)}</p>
        <ActivityLink origin={app.origin} />
      </div>
      <div class="cluster">
        <Disconnect
          connection={connection}
          onDone={() => {
            onDisconnected()
            leave()
          }}
        />
        <CommandButton
          small
          work={() =>
            isBlocked
              ? send('unblock', { origin: app.origin })
              : send('block', { origin: app.origin }).then(leave)
          }
        >
          {isBlocked ? 'Unblock' : 'Block this app'}
        </CommandButton>
        <span class="note">
          Disconnecting takes back every permission. {describeDeletion(connection)} Blocking refuses
          the app until you unblock it.
        </span>
      </div>
      {isBlocked && (
        <Notice tone="info">This app is blocked, and all its calls are refused.</Notice>
      )}
      {connection.suspended && !isBlocked && (
        <Notice tone="info">Restored from a backup. It will ask before it goes on.</Notice>
      )}
      <AppPersona connection={connection} personas={personas} />
      <Spending connection={connection} />
      <WalletChoice app={app} />
      <Deletions deletions={deletions} personas={personas} />
      <DataRights connection={connection} />
      {grants.length === 0 && (
        <div class="card empty">
          <h2>No permissions</h2>
          <p class="muted">This app can recognise you, and must ask for anything more.</p>
        </div>
      )}
      <UnusedGrants connections={[connection]} />
      <Grants connection={connection} now={now} />
      <AsManifest app={app} />
    </>
  )
}
