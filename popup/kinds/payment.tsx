import type { JSX } from 'preact'
import { formatMoment, formatNumber, formatSatoshis } from '../../src/messages/format'
import type { Item } from '../../src/permissions/question'
import type { Payment } from '../../src/permissions/scope'
import { type Reading, readAmount } from '../amount'
import { AllowanceBar } from '../shared/allowance-bar'
import { Field } from '../shared/field'
import { Notice } from '../shared/notice'
import { Bill } from './bill'
import type { Asked, ControlsProps, KindView } from './kind-view'
import { limitWords } from './limit'
import { Radios } from './radios'

/** A spending item in the same question is the new limit already. */
function offersLimit({ subject, question }: Asked<Payment>): boolean {
  return !subject.shortfall && !question.items.some((item) => item.subject.kind === 'spending')
}

function setsLimit(asked: Asked<Payment>): boolean {
  return offersLimit(asked) && asked.draft.newLimit === true
}

function leastLimit({ subject, question }: Asked<Payment>): number {
  return (question.spent ?? 0) + subject.total
}

function readLimit(asked: Asked<Payment>): Reading {
  const least = leastLimit(asked)
  return readAmount(asked.draft.amount ?? String(least), { least })
}

/** Beside other items, a payment that cannot be made is only mentioned: the answer is about them. */
export function showsBill({
  subject,
  question,
}: Pick<Asked<Item['subject']>, 'subject' | 'question'>): boolean {
  return subject.kind === 'payment' && (!subject.shortfall || question.items.length === 1)
}

function Controls(props: ControlsProps<Payment>): JSX.Element | null {
  const { subject, question, personaName, isOpen } = props
  const payer = personaName ? `“${personaName}”` : 'Your wallet'
  if (!showsBill(props)) return isOpen ? <Bill payment={subject} isOpen /> : null
  return (
    <>
      {subject.shortfall ? (
        <Notice tone="warning">
          {payer} is {formatSatoshis(subject.shortfall)} short, so this payment cannot be made. You
          can tell the app why, and add money with “Receive” in Keyward.
        </Notice>
      ) : null}
      <Bill payment={subject} isOpen={isOpen} />
      {question.allowance && <AllowanceBar allowance={question.allowance} />}
      {offersLimit(props) && <OnceOrLimit {...props} />}
      {setsLimit(props) && <NewLimit {...props} />}
    </>
  )
}

function OnceOrLimit({ draft, edit }: ControlsProps<Payment>): JSX.Element {
  return (
    <Radios
      label="How to pay"
      class="cluster"
      optionClass="chip"
      options={[
        { value: false, label: 'Just this once' },
        { value: true, label: 'Set a new limit' },
      ]}
      value={draft.newLimit ?? false}
      onChange={(newLimit) => edit({ newLimit })}
    />
  )
}

function NewLimit(props: ControlsProps<Payment>): JSX.Element {
  const { draft, question, edit } = props
  const { spent = 0 } = question
  const { amount, problem } = readLimit(props)
  const { title, note = '' } = limitWords(props, amount ?? leastLimit(props))
  const counted = spent > 0 ? `this payment and the ${formatNumber(spent)} spent` : 'this payment'
  return (
    <Field
      label="Amount"
      type="number"
      unit="satoshis"
      value={draft.amount ?? String(leastLimit(props))}
      onInput={(typed) => edit({ amount: typed })}
      hint={`${title} without asking you, counting ${counted}. ${note}`.trim()}
      problem={problem && draft.ticked ? `${problem} The limit must cover ${counted}.` : undefined}
    />
  )
}

export const payment: KindView<Payment> = {
  isRemembered: setsLimit,
  reword(asked) {
    const { subject, now } = asked
    const { allowance, limitEndedAt } = asked.question
    if (subject.shortfall) {
      const title = showsBill(asked)
        ? `Spend ${formatSatoshis(subject.total)} now`
        : `Its payment will fail: ${formatSatoshis(subject.shortfall)} short.`
      return { title }
    }
    if (limitEndedAt !== undefined)
      return { note: `The limit that you gave it ended on ${formatMoment(limitEndedAt, now)}.` }
    if (allowance === undefined || subject.total <= allowance.left) return {}
    return { note: 'This is more than is left of the limit that you gave it.' }
  },
  Controls,
  narrow: (asked) => {
    if (!setsLimit(asked)) return {}
    const { amount } = readLimit(asked)
    return amount === undefined ? 'invalid' : { newLimit: amount }
  },
}
