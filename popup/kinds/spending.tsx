import type { JSX } from 'preact'
import { formatSatoshis } from '../../src/messages/format'
import type { SpendingScope } from '../../src/permissions/kinds/spending'
import type { Words } from '../../src/permissions/words'
import { type Reading, readAmount } from '../amount'
import { AppWords } from '../shared/app-text'
import { Field } from '../shared/field'
import { Bill } from './bill'
import type { Asked, ControlsProps, KindView } from './kind-view'
import { limitWords } from './limit'

function read({ subject, draft }: Asked<SpendingScope>): Reading {
  if (draft.amount === undefined) return { amount: subject.amount }
  return readAmount(draft.amount, { most: subject.amount })
}

function reword(asked: Asked<SpendingScope>): Words {
  const { amount, duration } = asked.subject
  return limitWords(asked, read(asked).amount ?? amount, duration)
}

function hintFor(asked: Asked<SpendingScope>): string | undefined {
  const { spent = 0 } = asked.question
  const { amount = asked.subject.amount } = read(asked)
  const sentences = [
    spent > 0 && `What it has spent so far counts: ${formatSatoshis(spent)}.`,
    spent >= amount && 'That leaves it nothing to spend.',
    amount < asked.subject.amount && `It asks for ${formatSatoshis(asked.subject.amount)}.`,
  ]
  return sentences.filter(Boolean).join(' ') || undefined
}

/** "Allow" makes this payment too, so it is said as plainly as the limit is. */
function WaitingPayment(props: ControlsProps<SpendingScope>): JSX.Element | null {
  const { spent = 0, waitingPayment: payment } = props.question
  if (payment === undefined || !props.draft.ticked) return null
  const fits = spent + payment.total <= (read(props).amount ?? Infinity)
  const total = formatSatoshis(payment.total)
  return (
    <>
      <p class="caution">
        <strong>
          {fits ? `It pays ${total} right now.` : `You will be asked next about paying ${total}.`}
        </strong>
      </p>
      {props.isOpen && <AppWords text={payment.description} />}
      {props.isOpen && <Bill payment={payment} isOpen />}
    </>
  )
}

function Controls(props: ControlsProps<SpendingScope>): JSX.Element {
  const { subject, draft, edit } = props
  return (
    <>
      <Field
        label="Amount"
        type="number"
        unit="satoshis, without asking"
        value={draft.amount ?? String(subject.amount)}
        onInput={(amount) => edit({ amount })}
        hint={hintFor(props)}
        problem={draft.ticked ? read(props).problem : undefined}
      />
      <WaitingPayment {...props} />
    </>
  )
}

export const spending: KindView<SpendingScope> = {
  isRemembered: () => true,
  reword,
  Controls,
  narrow: (asked) => {
    const { amount } = read(asked)
    return amount === undefined ? 'invalid' : { amount }
  },
}
