import type { JSX } from 'preact'
import type { Selection } from '../../src/messages/commands/apps'
import { shortenKey } from '../../src/messages/format'
import type { GrantView } from '../../src/messages/views'
import type { App } from '../../src/permissions/app'
import type { Line } from '../../src/permissions/lines'
import { viewOf } from '../kinds'
import { send } from '../link/send'
import { CommandButton } from '../shared/command-button'
import { focusHeading } from '../shared/heading'

export function Revoke({ app, grant }: { app: App; grant: GrantView }): JSX.Element {
  const { id, scope, words, counterparty } = grant
  const name = [
    words.title,
    words.term,
    viewOf(scope.kind).particulars?.(scope),
    counterparty && shortenKey(counterparty),
  ].filter(Boolean)
  return (
    <CommandButton
      small
      label={`Revoke ${name.join(', ')}`}
      work={() => send('revoke', { app, selection: { grantId: id } }).then(focusHeading)}
    >
      Revoke
    </CommandButton>
  )
}

export function TakeBackAll(props: {
  app: App
  selection: Selection
  what: string
  text?: string
}): JSX.Element {
  const { app, selection, what, text = 'Take back all' } = props
  return (
    <CommandButton
      small
      label={`${text} ${what}`}
      work={() => send('revoke', { app, selection }).then(focusHeading)}
    >
      {text}
    </CommandButton>
  )
}

export function RevokeLine({ app, line }: { app: App; line: Line<GrantView> }): JSX.Element {
  const [only] = line.members
  if (only && line.members.length === 1) return <Revoke app={app} grant={only} />
  const selection = { grantIds: line.members.map(({ id }) => id) }
  return (
    <TakeBackAll
      app={app}
      selection={selection}
      what={`under ${line.title}`}
      text={`Take back ${line.members.length}`}
    />
  )
}
