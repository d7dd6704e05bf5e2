import type { JSX } from 'preact'
import type { WalletState } from '../../src/messages/views'
import { ROUTES } from '../routes'
import { Home } from './home'
import { Receive } from './receive'
import { Send } from './send'
import { useRefresh } from './use-refresh'
import './home.css'
import './tasks.css'

export function Money({ state, section }: { state: WalletState; section: string }): JSX.Element {
  const isSending = section === ROUTES.send
  useRefresh(state.network, !isSending)
  if (isSending) return <Send state={state} />
  return section === ROUTES.receive ? <Receive state={state} /> : <Home state={state} />
}
