import type { JSX } from 'preact'
import { useId } from 'preact/hooks'
import { COLOURS, type Colour, type Persona } from '../../src/personas/persona'
import { problemWith, useAction } from '../hooks/use-action'
import { useEdited } from '../hooks/use-edited'
import { Editor } from '../shared/editor'
import { Field } from '../shared/field'

type Look = Pick<Persona, 'name' | 'colour'>

interface Props {
  initial: Look
  submit: string
  save: (look: Look) => Promise<unknown>
  onClose: () => void
}

export function PersonaForm({ initial, submit, save, onClose }: Props): JSX.Element {
  const { value: name, edit: setName } = useEdited(initial.name)
  const { value: colour, edit: setColour } = useEdited(initial.colour)
  const action = useAction()
  return (
    <Editor
      action={action}
      work={() => save({ name, colour })}
      parameters={['name']}
      submit={submit}
      onClose={onClose}
    >
      <Field
        label="Name"
        value={name}
        onInput={setName}
        hint="Such as Work or Games. No app sees it."
        problem={problemWith('name', action)}
      />
      <Swatches value={colour} onChange={setColour} />
    </Editor>
  )
}

function Swatches(props: { value: Colour; onChange: (colour: Colour) => void }): JSX.Element {
  const group = useId()
  return (
    <fieldset class="swatches">
      <legend>Colour</legend>
      {COLOURS.map((colour) => (
        <input
          key={colour}
          type="radio"
          name={group}
          aria-label={colour}
          title={colour}
          data-colour={colour}
          checked={colour === props.value}
          onChange={() => props.onChange(colour)}
        />
      ))}
    </fieldset>
  )
}
