import type { JSX } from 'preact'
import { formatMoment } from '../../src/messages/format'
import type { ActionStatus, HistoryEntry } from '../../src/messages/money-views'
import type { WalletState } from '../../src/messages/views'
import { send } from '../link/send'
import { AppWords } from '../shared/app-text'
import { CommandButton } from '../shared/command-button'
import { focusHeading } from '../shared/heading'
import { Origin } from '../shared/origin'
import { ExplorerLink } from './explorer-link'
import { formatAmount, formatChange } from './format'

const STATUSES: Record<ActionStatus, string> = {
  unsigned: 'Not signed',
  held: 'Held by the app',
  unsent: 'Not sent yet',
  unconfirmed: 'Waiting for a block',
  confirmed: 'Confirmed',
  failed: 'Not paid',
}

interface Props {
  entry: HistoryEntry
  state: WalletState
  now: number
}

export function HistoryRow({ entry, state: { display, network }, now }: Props): JSX.Element {
  const { reference, txid, at, app, description, satoshis, fee, status, reason } = entry
  const cancel = (): Promise<void> => send('cancelAction', { reference }).then(focusHeading)
  const isOnNetwork = status === 'unconfirmed' || status === 'confirmed'
  const isInDoubt = status === 'unsent' && satoshis > 0
  const isStuck = status === 'unsent' && !isInDoubt && reason !== undefined
  return (
    <li class={`entry ${status}`}>
      <p class="entry-title">
        <span class={satoshis > 0 ? 'sum gain' : 'sum'}>
          {formatChange(satoshis, display.unit)}
        </span>{' '}
        {app === undefined ? <bdi>{description}</bdi> : <Origin origin={app} />}
      </p>
      {app !== undefined && <AppWords text={description} />}
      <div class="entry-facts note">
        <span class="tag">{isInDoubt ? 'In doubt' : STATUSES[status]}</span>
        <time dateTime={new Date(at).toISOString()}>{formatMoment(at, now)}</time>
        {fee !== undefined && <span>Fee {formatAmount(fee, display.unit)}</span>}
        {isOnNetwork && txid !== undefined && <ExplorerLink txid={txid} network={network} />}
        {(status === 'unsigned' || status === 'held' || isStuck) && (
          <CommandButton guarded small work={cancel}>
            {isStuck ? 'Stop trying' : 'Cancel'}
          </CommandButton>
        )}
      </div>
      {status === 'held' && (
        <p class="note">
          It is signed. Even if you cancel, the app can send it until you spend its coins.
        </p>
      )}
      {isStuck && (
        <p class="note">
          It is signed, so even if you stop, it may go through until you spend its coins.
        </p>
      )}
      {reason !== undefined && <p class="note">{reason}</p>}
    </li>
  )
}
