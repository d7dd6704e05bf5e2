import type { ComponentChildren, JSX } from 'preact'
import type { WalletState } from '../../src/messages/views'
import { useRoute } from '../hooks/use-route'
import { send } from '../link/send'
import { Switcher } from '../personas/switcher'
import { ROUTES } from '../routes'
import { Brand } from '../shared/brand'
import { CommandButton } from '../shared/command-button'
import { Icon } from '../shared/icon'
import { NetworkBadge } from '../shared/network'
import { view } from '../view'
import { DamageNotice } from './damage-notice'
import { Navigation, Shortcuts } from './navigation'
import { SiteAccess } from './site-access'
import { Waiting } from './waiting'

interface Props {
  state: WalletState
  children: ComponentChildren
}

/** What surrounds every screen of the settings tab and the toolbar popup. */
export function Frame({ state, children }: Props): JSX.Element {
  const { status, network, prompts } = state
  const unlocked = status === 'unlocked'
  const isHome = ['', ROUTES.home].includes(useRoute())
  return (
    <div class={unlocked ? 'frame with-navigation' : 'frame'}>
      <header class="top-bar">
        <Brand />
        <NetworkBadge network={network} />
        {unlocked && <Switcher state={state} />}
        {unlocked && (
          <CommandButton small work={() => send('lock', {})}>
            <Icon name="lock" />
            Lock
          </CommandButton>
        )}
      </header>
      {unlocked && view === 'tab' && <Navigation />}
      <main class="stack">
        <SiteAccess />
        <DamageNotice tables={state.damage} />
        <Waiting prompts={prompts} />
        {children}
      </main>
      {unlocked && view === 'toolbar' && isHome && <Shortcuts />}
    </div>
  )
}
