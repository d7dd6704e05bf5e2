import type { JSX } from 'preact'
import type { Dispatch, StateUpdater } from 'preact/hooks'
import type { CommandArgs } from '../../src/messages/commands'
import type { HomeView, PaymentReview, Unit } from '../../src/messages/money-views'
import type { Persona } from '../../src/personas/persona'
import { problemWith, useAction } from '../hooks/use-action'
import { useQuery } from '../hooks/use-query'
import { send } from '../link/send'
import { Button } from '../shared/button'
import { Checkbox } from '../shared/checkbox'
import { Field } from '../shared/field'
import { Form } from '../shared/form'
import { Select } from '../shared/select'
import { formatAmount, UNITS } from './format'
import { OwnRecipient } from './own-recipient'
import { RestoredPayments } from './restored-payments'
import { TakeBack } from './take-back'
import { TaskHeading } from './task-heading'

export type TypedPayment = CommandArgs<'reviewPayment'>

interface Props {
  /** The user's other personas. */
  recipients: Persona[]
  typed: TypedPayment
  onChange: Dispatch<StateUpdater<TypedPayment>>
  onReview: (review: PaymentReview) => void
}

function spendable(home: HomeView | undefined, unit: Unit): string | undefined {
  if (home?.balance === undefined) return undefined
  const dust =
    home.dust.count > 0
      ? ` Another ${formatAmount(home.dust.satoshis, unit)} are too small to spend.`
      : ''
  return `You can spend ${formatAmount(home.spendable, unit)}, fee included.${dust}`
}

export function SendForm({ recipients, typed, onChange, onReview }: Props): JSX.Element {
  const action = useAction()
  const home = useQuery('home', {}).value
  return (
    <>
      <TaskHeading focused={false}>Send</TaskHeading>
      {home !== undefined && home.held.satoshis > 0 && (
        <TakeBack unit={typed.unit} onTaken={action.clear} />
      )}
      <RestoredPayments payments={home?.restored ?? []} unit={typed.unit} />
      <section class="card">
        <Form
          action={action}
          work={() => send('reviewPayment', typed).then(onReview)}
          parameters={['to', 'amount']}
          buttons={
            <Button look="primary" busy={action.busy}>
              Review
            </Button>
          }
        >
          <Field
            label="To"
            focused
            value={typed.to}
            onInput={(to) => onChange({ ...typed, to })}
            hint="An address, or a payment link. If the link names an amount, leave yours empty."
            problem={problemWith('to', action)}
          />
          {recipients.length > 0 && (
            <OwnRecipient
              personas={recipients}
              to={typed.to}
              onChoose={(to) => onChange((latest) => ({ ...latest, to }))}
            />
          )}
          <div class="amount-fields">
            <Field
              label="Amount"
              type="decimal"
              value={typed.all ? '' : typed.amount}
              placeholder={typed.all ? 'Everything, less the fee' : undefined}
              onInput={(amount) => onChange({ ...typed, amount, all: false })}
              hint={spendable(home, typed.unit)}
              problem={problemWith('amount', action)}
            />
            <Select
              label="Unit"
              options={UNITS}
              value={typed.unit}
              onChange={(unit) => onChange({ ...typed, unit })}
            />
          </div>
          <Checkbox
            label="Send all"
            checked={typed.all}
            onChange={(all) => onChange({ ...typed, all })}
          />
        </Form>
      </section>
    </>
  )
}
