import type { JSX } from 'preact'
import type { HistoryEntry, Unit } from '../../src/messages/money-views'
import { send } from '../link/send'
import { CommandButton } from '../shared/command-button'
import { focusHeading } from '../shared/heading'
import { Origin } from '../shared/origin'
import { formatChange } from './format'

const RESTORED_WORDS =
  'It was unfinished when your backup was made, and Keyward has not found it on the network. ' +
  'You may have cancelled it since, so it is not sent unless you say so. Cancelling puts it back in your balance.'

function RestoredChoice({ entry }: { entry: HistoryEntry }): JSX.Element {
  const { reference, txid = '' } = entry
  const sendNow = (): Promise<void> => send('sendRestored', { txid }).then(focusHeading)
  const cancel = (): Promise<void> => send('cancelAction', { reference }).then(focusHeading)
  return (
    <div class="decision">
      <CommandButton guarded small work={sendNow}>
        Send now
      </CommandButton>
      <CommandButton guarded small work={cancel}>
        Cancel
      </CommandButton>
    </div>
  )
}

export function RestoredPayments(props: {
  payments: HistoryEntry[]
  unit: Unit
}): JSX.Element | null {
  const { payments, unit } = props
  if (payments.length === 0) return null
  return (
    <section class="card stack tight" aria-labelledby="restored-payments">
      <h2 id="restored-payments">Waiting for your decision</h2>
      <ul class="stack">
        {payments.map((entry) => (
          <li key={entry.reference} class="stack tight">
            <p class="entry-title">
              <span class="sum">{formatChange(entry.satoshis, unit)}</span>{' '}
              {entry.app === undefined ? (
                <bdi>{entry.description}</bdi>
              ) : (
                <Origin origin={entry.app} />
              )}
            </p>
            <p class="note">{RESTORED_WORDS}</p>
            <RestoredChoice entry={entry} />
          </li>
        ))}
      </ul>
    </section>
  )
}
