import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { Book } from '../../src/facts/book'
import type { LookedAtForm } from '../../src/fill/schemas'
import type { CommandResult } from '../../src/messages/commands'
import { impossible } from '../../src/messages/errors'
import { count } from '../count'
import { useAction } from '../hooks/use-action'
import { send } from '../link/send'
import { personaRoute } from '../routes'
import { Button } from '../shared/button'
import { Form } from '../shared/form'
import { GuardedButton } from '../shared/guarded-button'
import { go } from '../view'
import { Back, Ending } from './ending'
import { type Edit, OfferRow } from './offer-row'
import { rowsOf } from './rows'

export interface OfferProps {
  form: LookedAtForm
  persona: number
  book: Book
  onFilled: (result: CommandResult<'fillForm'>) => void
}

/** What would go into the form, for the user to change and confirm. */
export function Offer({ form, persona, book, onFilled }: OfferProps): JSX.Element {
  const [edits, setEdits] = useState<Record<string, Edit>>({})
  const action = useAction()
  const rows = rowsOf(form.fields, book)
  const missing = rows
    .flatMap(({ label, choices }) => (choices.length > 0 ? [] : [label]))
    .join(', ')
  const offered = rows.flatMap((row) => {
    const { factId, ticked = true } = edits[row.key] ?? {}
    const choice = row.choices.find((one) => one.factId === factId) ?? row.choices[0]
    return choice ? [{ row, choice, ticked }] : []
  })
  const chosen = offered.filter(({ ticked }) => ticked)
  const addDetails = (): void => go(personaRoute(persona))

  const fill = async (): Promise<void> => {
    if (chosen.length === 0) throw impossible('Tick what you want to fill in.')
    const choices = Object.fromEntries(chosen.map(({ row, choice }) => [row.key, choice.factId]))
    onFilled(await send('fillForm', { form, persona, choices }))
  }

  if (offered.length === 0) {
    const button = (
      <Button look="primary" onClick={addDetails}>
        Add details
      </Button>
    )
    return (
      <Ending title="No details for this form yet" button={button}>
        It asks for: {missing}. Save them once, and Keyward can fill them in on any site.
      </Ending>
    )
  }
  const buttons = (
    <>
      <p class="note">The site can read these at once, even if you never send the form.</p>
      <Back />
      <GuardedButton busy={action.busy}>
        Fill {count(chosen.flatMap(({ choice }) => choice.texts).length, 'field')}
      </GuardedButton>
    </>
  )
  return (
    <div class="fill-offer">
      <Form action={action} work={fill} parameters={[]} buttons={buttons}>
        <ul class="rows">
          {offered.map((offer) => (
            <OfferRow
              key={offer.row.key}
              {...offer}
              onEdit={(edit) => setEdits({ ...edits, [offer.row.key]: edit })}
            />
          ))}
        </ul>
        {missing && (
          <div class="spread">
            <p class="note grow">Nothing saved fits: {missing}.</p>
            <Button small look="quiet" onClick={addDetails}>
              Add details
            </Button>
          </div>
        )}
      </Form>
    </div>
  )
}
