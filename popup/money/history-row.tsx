import type { JSX } from 'preact'
import { formatMoment } from '../../src/messages/format'
import type { ActionStatus, HistoryEntry, Unit } from '../../src/messages/money-views'
import type { NetworkSettings } from '../../src/network/settings'
import { send } from '../link/send'
import { AppWords } from '../shared/app-text'
import { CommandButton } from '../shared/command-button'
import { focusHeading } from '../shared/heading'
import { Origin } from '../shared/origin'
import { ExplorerLink } from './explorer-link'
import { formatAmount, formatChange } from './format'
import { TroubleWords } from './trouble-words'
import { VoidOffer } from './void-offer'

const STATUSES: Record<ActionStatus, string> = {
  unsigned: 'Not signed',
  held: 'Held by the app',
  restored: 'Waiting for your decision',
  unsent: 'Not sent yet',
  unconfirmed: 'Waiting for a block',
  confirmed: 'Confirmed',
  failed: 'Not paid',
}

/** Where a payment to the wallet reads otherwise. */
const GAINS: Partial<Record<ActionStatus, string>> = { unsent: 'In doubt', failed: 'Not received' }

/** Why the balance did not move by the row's amount, or cannot all be spent. */
function balanceNotes({ status, satoshis, single, dust }: HistoryEntry, unit: Unit): string[] {
  if (status === 'failed') return []
  if (satoshis > 0 && status !== 'confirmed' && status !== 'unconfirmed') {
    return ['It is not in your balance until the network has it.']
  }
  const notes = [
    single !== 0 &&
      `Your balance leaves out ${formatAmount(Math.abs(single), unit)} of this: a single satoshi may be a token.`,
    dust > 0 &&
      `${formatAmount(dust, unit)} of this are too small to spend: the fee would cost more.`,
  ]
  return notes.filter((note) => note !== false)
}

interface Props {
  entry: HistoryEntry
  unit: Unit
  network: NetworkSettings
}

export function HistoryRow({ entry, unit, network }: Props): JSX.Element {
  const { reference, txid, at, app, description, satoshis, fee, status, reason, voiding } = entry
  const cancel = (): Promise<void> => send('cancelAction', { reference }).then(focusHeading)
  const isOnNetwork = status === 'unconfirmed' || status === 'confirmed'
  const isStuck = status === 'unsent' && satoshis <= 0 && reason !== undefined
  return (
    <li class={`entry ${status}`}>
      <p class="entry-title">
        <span class={satoshis > 0 ? 'sum gain' : 'sum'}>{formatChange(satoshis, unit)}</span>{' '}
        {app === undefined ? <bdi>{description}</bdi> : <Origin origin={app} />}
      </p>
      {app !== undefined && <AppWords text={description} />}
      <div class="entry-facts note">
        <span class="tag">{(satoshis > 0 && GAINS[status]) || STATUSES[status]}</span>
        <time dateTime={new Date(at).toISOString()}>{formatMoment(at, Date.now())}</time>
        {fee !== undefined && <span>Fee {formatAmount(fee, unit)}</span>}
        {isOnNetwork && txid !== undefined && <ExplorerLink txid={txid} network={network} />}
        {(status === 'unsigned' || status === 'held' || isStuck) && (
          <CommandButton guarded small work={cancel}>
            {isStuck ? 'Stop trying' : 'Cancel'}
          </CommandButton>
        )}
      </div>
      {reason !== undefined && (
        <p class="note">
          <TroubleWords words={reason} detail={entry.detail} />
        </p>
      )}
      {status === 'held' && (
        <p class="note">It is signed. If you cancel, the app can send it until you also void it.</p>
      )}
      {isStuck && (
        <p class="note">
          It is signed, so it can be stopped only while the network answers. It may then go through
          until you also void it.
        </p>
      )}
      {balanceNotes(entry, unit).map((note) => (
        <p key={note} class="note">
          {note}
        </p>
      ))}
      {voiding !== undefined && <VoidOffer entry={entry} voiding={voiding} unit={unit} />}
    </li>
  )
}
