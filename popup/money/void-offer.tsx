import type { JSX } from 'preact'
import type { HistoryEntry, Unit, Voiding } from '../../src/messages/money-views'
import { send } from '../link/send'
import { CommandButton } from '../shared/command-button'
import { focusHeading } from '../shared/heading'
import { formatAmount } from './format'

function wordsFor(voiding: Voiding, sender: string, unit: Unit): string {
  const risk = `It is signed, so ${sender} can still send it.`
  switch (voiding.state) {
    case 'possible':
      return `${risk} Voiding it moves one of its coins back to you, for a fee of ${formatAmount(voiding.fee, unit)}.`
    case 'under way':
      return 'It is void once the payment that now spends one of its coins is in a block.'
    case 'done':
      return 'It is void, and can no longer be sent.'
    case 'no coins':
      return `${risk} It spends none of your coins, so Keyward cannot void it.`
    case 'coins held':
      return `${risk} It cannot be voided while another unfinished payment holds its coins.`
    case 'with its parent':
      return `${risk} It rests on an earlier cancelled payment. Voiding that one voids both.`
    case 'unaffordable':
      return `${risk} You have too little to pay the fee for voiding it.`
  }
}

interface Props {
  entry: HistoryEntry
  voiding: Voiding
  unit: Unit
}

export function VoidOffer({ entry: { reference, app }, voiding, unit }: Props): JSX.Element {
  const sender = app === undefined ? 'anyone who has it' : 'the app'
  return (
    <>
      <p class="note">{wordsFor(voiding, sender, unit)}</p>
      {voiding.state === 'possible' && (
        <div class="decision">
          <CommandButton
            // A new fee makes a new button, which waits to be seen.
            key={voiding.fee}
            guarded
            small
            work={() => send('voidPayment', { reference, fee: voiding.fee }).then(focusHeading)}
          >
            Void it
          </CommandButton>
        </div>
      )}
    </>
  )
}
