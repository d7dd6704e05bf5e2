import type { JSX } from 'preact'
import { formatSatoshis } from '../../src/messages/format'
import type { SpendingScope } from '../../src/permissions/kinds/spending'
import type { Words } from '../../src/permissions/words'
import { type Reading, readAmount } from '../amount'
import { Field } from '../shared/field'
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
  const { spent = 0, waitingPayment } = asked.question
  const sentences = spent > 0 ? [`What it has spent so far counts: ${formatSatoshis(spent)}.`] : []
  const { amount } = read(asked)
  if (amount !== undefined && amount < asked.subject.amount)
    sentences.push(`It asks for ${formatSatoshis(asked.subject.amount)}.`)
  if (waitingPayment !== undefined) {
    const fits = spent + waitingPayment <= (amount ?? Infinity)
    const payment = formatSatoshis(waitingPayment)
    sentences.push(
      fits
        ? `It spends ${payment} at once.`
        : `It is waiting to spend ${payment}, which you will be asked about next.`,
    )
  }
  return sentences.join(' ') || undefined
}

function Controls(props: ControlsProps<SpendingScope>): JSX.Element {
  const { subject, draft, edit } = props
  return (
    <Field
      label="Amount"
      type="number"
      unit="satoshis"
      value={draft.amount ?? String(subject.amount)}
      onInput={(amount) => edit({ amount })}
      hint={hintFor(props)}
      problem={draft.ticked ? read(props).problem : undefined}
    />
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
