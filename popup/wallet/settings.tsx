import type { JSX } from 'preact'
import type { WalletState } from '../../src/messages/views'
import { DesktopSettings } from '../desktop/desktop-settings'
import { send } from '../link/send'
import { SignalSettings } from '../privacy/signal-settings'
import { taskRoute } from '../recovery/tasks'
import { ROUTES } from '../routes'
import { Button } from '../shared/button'
import { CommandButton } from '../shared/command-button'
import { Heading } from '../shared/heading'
import { goInPlace } from '../view'
import { AutoLockForm } from './auto-lock-form'
import { DisplayForm } from './display-form'
import { NetworkForm } from './network-form'

export function Settings({ state }: { state: WalletState }): JSX.Element {
  // Home shows the search's progress.
  const rescan = (): Promise<void> => send('rescan', {}).then(() => goInPlace(ROUTES.home))
  return (
    <>
      <Heading>Settings</Heading>
      <section class="card stack tight">
        <h2>Display</h2>
        <DisplayForm saved={state.display} />
      </section>
      <section class="card stack tight">
        <h2>Auto-lock</h2>
        <p class="muted">Counts from your own last action. What apps do never keeps it open.</p>
        <AutoLockForm saved={state.autoLockMinutes} />
      </section>
      <section class="card stack tight">
        <h2>Password</h2>
        <p class="muted">It unlocks Keyward in this browser only.</p>
        <div class="cluster">
          <Button onClick={() => goInPlace(taskRoute('password'))}>Change password</Button>
        </div>
      </section>
      <SignalSettings />
      <DesktopSettings />
      <section class="card stack tight">
        <h2>Network</h2>
        <p class="muted">Each has its own coins and apps. Switching loses nothing.</p>
        <NetworkForm current={state.network} saved={state.networks} />
      </section>
      <section class="card stack tight">
        <h2>Missing coins</h2>
        <p class="muted">
          Checks each coin of the persona on show against the network, and looks for more coins and
          personas on your recovery phrase. Use it after you have used the same phrase in another
          browser, or when a refund has not shown up.
        </p>
        <div class="cluster">
          <CommandButton work={rescan}>Search for coins again</CommandButton>
        </div>
      </section>
    </>
  )
}
