import type { JSX } from 'preact'
import type { AppsView } from '../../src/messages/views'
import type { App } from '../../src/permissions/app'
import type { Persona } from '../../src/personas/persona'
import { UnusedGrants } from '../activity/unused'
import { OtherWalletList } from '../desktop/other-wallet'
import { Undone } from '../desktop/wallet-choice'
import { Heading } from '../shared/heading'
import { Notice } from '../shared/notice'
import { Origin } from '../shared/origin'
import { Connected } from './connected'
import { Deletions } from './deletions'
import { Unblock } from './unblock'

interface Props extends AppsView {
  personas: Persona[]
  /** The app that has just been disconnected, if it keeps details and takes no requests. */
  untold?: App
  /** The apps that kept another wallet, and are not connected. */
  elsewhere: App[]
  /** Whether the user has just undone that choice for one of them. */
  isUndone: boolean
}

export function AppList(props: Props): JSX.Element {
  const { connections, deletions, blocked, personas, untold, elsewhere, isUndone } = props
  return (
    <>
      <Heading>Apps</Heading>
      {untold && (
        <Notice tone="warning">
          You disconnected <Origin origin={untold.origin} />. It takes no requests from Keyward, so
          ask the app itself to delete the details that it has.
        </Notice>
      )}
      {isUndone && <Undone />}
      <Deletions deletions={deletions} personas={personas} />
      {deletions.length > 0 && connections.length > 0 && <h2>Connected</h2>}
      {connections.length === 0 ? (
        <div class="card empty">
          <h2>No app is connected</h2>
          <p class="muted">
            When a site asks to use your wallet and you allow it, it appears here with all that you
            gave it.
          </p>
        </div>
      ) : (
        <Connected connections={connections} personas={personas} blocked={blocked} />
      )}
      <UnusedGrants connections={connections} />
      {elsewhere.length > 0 && <OtherWalletList apps={elsewhere} />}
      {blocked.length > 0 && <BlockedList blocked={blocked} />}
    </>
  )
}

function BlockedList({ blocked }: { blocked: string[] }): JSX.Element {
  return (
    <section class="stack tight">
      <h2>Blocked</h2>
      <p class="note">Keyward refuses these sites without asking you.</p>
      <ul class="rows">
        {blocked.map((origin) => (
          <li key={origin} class="row">
            <span class="grow">
              <Origin origin={origin} />
            </span>
            <Unblock origin={origin} />
          </li>
        ))}
      </ul>
    </section>
  )
}
