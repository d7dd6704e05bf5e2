import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { AppSpending } from '../../src/messages/commands/apps'
import { invalid } from '../../src/messages/errors'
import { formatSatoshis } from '../../src/messages/format'
import type { ConnectionView } from '../../src/messages/views'
import type { App } from '../../src/permissions/app'
import { readAmount } from '../amount'
import { count } from '../count'
import { problemWith, useAction } from '../hooks/use-action'
import { useEditor } from '../hooks/use-editor'
import { useQuery } from '../hooks/use-query'
import { send } from '../link/send'
import { Button } from '../shared/button'
import { Editor } from '../shared/editor'
import { Field } from '../shared/field'
import { Loaded } from '../shared/loaded'

/** All that the app took this month, and the way to a limit for an app that has none. */
export function Spending({ connection }: { connection: ConnectionView }): JSX.Element {
  const { app, allowance } = connection
  const { isOpen, open, close, opener } = useEditor()
  return (
    <section class="card stack tight" aria-label="Spending">
      <div class="spread">
        <Loaded query={useQuery('appSpending', { app })}>
          {(spending) => <Total {...spending} counted={allowance?.spent} />}
        </Loaded>
        {allowance === undefined && !isOpen && (
          <Button small buttonRef={opener} onClick={open}>
            Give it a limit
          </Button>
        )}
      </div>
      {allowance === undefined && isOpen && <NewLimit app={app} onClose={close} />}
    </section>
  )
}

function Total({ satoshis, payments, counted }: AppSpending & { counted?: number }): JSX.Element {
  return (
    <div class="grow stack tight">
      {payments === 0 ? (
        <p>This app has spent nothing this month.</p>
      ) : (
        <p>
          In all, <strong>{formatSatoshis(satoshis)}</strong> spent this month, in{' '}
          {count(payments, 'payment')}, fees included.
        </p>
      )}
      {counted !== undefined && counted !== satoshis && (
        <p class="note">
          {counted > satoshis
            ? `Its limit counts ${formatSatoshis(counted)}, since a payment counts from when it is made, and for good once it is signed.`
            : 'Its limit counts less: it leaves out what you allowed once, and what came before a disconnection.'}
        </p>
      )}
    </div>
  )
}

/** For the toolbar popup, where the limit's own count is not the whole of it. */
export function SpentInAll({ connection }: { connection: ConnectionView }): JSX.Element | null {
  const { value } = useQuery('appSpending', { app: connection.app })
  if (value === undefined || value.satoshis === (connection.allowance?.spent ?? 0)) return null
  return <p class="note">In all, {formatSatoshis(value.satoshis)} spent this month.</p>
}

function NewLimit({ app, onClose }: { app: App; onClose: () => void }): JSX.Element {
  const [typed, setTyped] = useState('')
  const action = useAction()

  const save = async (): Promise<void> => {
    const reading = readAmount(typed)
    if (reading.problem !== undefined) throw invalid('amount', reading.problem)
    await send('setLimit', { app, amount: reading.amount })
  }

  return (
    <Editor
      action={action}
      work={save}
      parameters={['amount']}
      submit="Set limit"
      onClose={onClose}
    >
      <Field
        label="Amount"
        type="number"
        unit="satoshis"
        hint="The app can then spend this much each month without asking, until you revoke it."
        value={typed}
        onInput={setTyped}
        problem={problemWith('amount', action)}
      />
    </Editor>
  )
}
