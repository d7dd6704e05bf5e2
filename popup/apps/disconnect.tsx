import type { JSX } from 'preact'
import type { ConnectionView } from '../../src/messages/views'
import { send } from '../link/send'
import { CommandButton } from '../shared/command-button'
import { ConfirmedButton } from '../shared/confirmed-button'
import { WillAskToDelete } from './data-rights'

interface Props {
  connection: ConnectionView
  onDone: () => void
}

/** One click, unless the app will be asked to delete what it has. */
export function Disconnect({ connection: { app, sharing }, onDone }: Props): JSX.Element {
  const work = (): Promise<void> => send('disconnect', { app })
  if (sharing?.dataRights === undefined) {
    return (
      <CommandButton guarded look="danger" small work={() => work().then(onDone)}>
        Disconnect
      </CommandButton>
    )
  }
  return (
    <ConfirmedButton
      look="danger"
      text="Disconnect"
      question="Disconnect this app?"
      work={work}
      onDone={onDone}
    >
      <WillAskToDelete app={app} claims={sharing.told} />
      <p class="muted">The app also loses every permission.</p>
    </ConfirmedButton>
  )
}
