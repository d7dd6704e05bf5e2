import type { JSX } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import { MAX_PERSONAS } from '../../src/messages/limits'
import type { Persona } from '../../src/personas/persona'
import { problemWith, useAction } from '../hooks/use-action'
import { send } from '../link/send'
import { Button } from '../shared/button'
import { Field } from '../shared/field'
import { Form } from '../shared/form'
import { Notice } from '../shared/notice'
import { findPersona, PersonaBadge, PersonaDot, personaOptions } from '../shared/persona'
import { Select } from '../shared/select'
import type { PersonaChange } from './use-persona-change'
import './persona-choice.css'

interface Props {
  personas: Persona[]
  change: PersonaChange
  /** The form for a new persona is open. */
  naming: boolean
  onNaming: (naming: boolean) => void
  /** "Allow" was pressed while it was. */
  insisting: boolean
}

export function PersonaChoice(props: Props): JSX.Element {
  const { personas, change, naming, onNaming } = props
  const chosen = findPersona(personas, change.persona)
  const row = useRef<HTMLDivElement>(null)
  const wasNaming = useRef(false)

  // The form takes the focus with it. A persona that it made reaches the list a moment later.
  useLayoutEffect(() => {
    if (naming) wasNaming.current = true
    if (naming || !wasNaming.current || chosen === undefined) return
    wasNaming.current = false
    row.current?.querySelector<HTMLElement>('select, button')?.focus()
  }, [naming, chosen?.index])

  if (naming) return <NewPersona {...props} />
  return (
    <>
      <div ref={row} class="persona-choice">
        {personas.length > 1 ? (
          <>
            <Select
              inline
              label="Persona"
              options={personaOptions(personas)}
              value={change.persona}
              onChange={change.choose}
            />
            {chosen && <PersonaDot colour={chosen.colour} />}
          </>
        ) : (
          <>
            Connect as <PersonaBadge persona={chosen} />
          </>
        )}
        {personas.length < MAX_PERSONAS && (
          <Button look="quiet" small onClick={() => onNaming(true)}>
            New persona
          </Button>
        )}
      </div>
      {change.problem && <Notice tone="error">{change.problem}</Notice>}
    </>
  )
}

function NewPersona({ change, onNaming, insisting }: Props): JSX.Element {
  const action = useAction()
  const [name, setName] = useState('')

  const create = async (): Promise<void> => {
    const { index } = await send('addPersona', { name })
    change.choose(index)
    onNaming(false)
  }

  const unfinished = insisting ? 'Create this persona first, or cancel.' : undefined
  return (
    <section class="new-persona">
      <h2>New persona</h2>
      <p class="note">
        It has its own identity, details and coins, and starts with none of yours. Apps see nothing
        of your other personas.
      </p>
      <Form
        action={action}
        work={create}
        parameters={['name']}
        buttons={
          <>
            <Button small busy={action.busy}>
              Create persona
            </Button>
            <Button look="quiet" small busy={action.busy} onClick={() => onNaming(false)}>
              Cancel
            </Button>
          </>
        }
      >
        <Field
          label="Name"
          placeholder="Such as Work. Only you see it."
          value={name}
          onInput={setName}
          problem={problemWith('name', action) ?? unfinished}
          focused
        />
      </Form>
    </section>
  )
}
