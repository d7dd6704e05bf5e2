import type { JSX } from 'preact'
import type { Selection } from '../../src/messages/commands/apps'
import { shortenKey } from '../../src/messages/format'
import type { ConnectionView, GrantView } from '../../src/messages/views'
import type { Line } from '../../src/permissions/lines'
import { viewOf } from '../kinds'
import { send } from '../link/send'
import { CommandButton } from '../shared/command-button'
import { ConfirmedButton } from '../shared/confirmed-button'
import { focusHeading } from '../shared/heading'
import { deletedWith, WillAskToDelete } from './data-rights'

interface Props {
  connection: ConnectionView
  /** The grants that the selection names. */
  grants: GrantView[]
  selection?: Selection
  text: string
  label: string
}

/** Every button that revokes. One click, unless the app will be asked to delete something. */
export function TakeBack({ connection, grants, text, label, ...props }: Props): JSX.Element {
  const { app } = connection
  const { selection = { grantIds: grants.map(({ id }) => id) } } = props
  const work = (): Promise<void> => send('revoke', { app, selection })
  const claims = deletedWith(connection, grants)
  if (claims.length === 0) {
    return (
      <CommandButton small label={label} work={() => work().then(focusHeading)}>
        {text}
      </CommandButton>
    )
  }
  const question = `Take back ${grants.length === 1 ? 'this permission' : 'these permissions'}?`
  return (
    <ConfirmedButton {...{ text, label, question, work }} onDone={focusHeading}>
      <WillAskToDelete app={app} claims={claims} />
    </ConfirmedButton>
  )
}

export function Revoke(props: { connection: ConnectionView; grant: GrantView }): JSX.Element {
  const { connection, grant } = props
  const { scope, words, counterparty } = grant
  const name = [
    words.title,
    words.term,
    viewOf(scope.kind).particulars?.(scope),
    counterparty && shortenKey(counterparty),
  ].filter(Boolean)
  const label = `Revoke ${name.join(', ')}`
  return <TakeBack connection={connection} grants={[grant]} text="Revoke" label={label} />
}

export function RevokeLine(props: {
  connection: ConnectionView
  line: Line<GrantView>
}): JSX.Element {
  const { connection, line } = props
  const [only] = line.members
  if (only && line.members.length === 1) return <Revoke connection={connection} grant={only} />
  const text = `Take back ${line.members.length}`
  const label = `${text} under ${line.title}`
  return <TakeBack connection={connection} grants={line.members} text={text} label={label} />
}
