import type { JSX } from 'preact'
import { problemWith, useAction } from '../hooks/use-action'
import { useEdited } from '../hooks/use-edited'
import { Field } from './field'
import { Form } from './form'
import { Save } from './save'

interface Props {
  label: string
  unit: string
  hint?: string
  /** The name under which `save` refuses a number. */
  parameter: string
  saved: number
  /** Gets 0 for anything that is not a whole number. */
  save: (number: number) => Promise<void>
}

/** A setting that is a whole number from 1 up. */
export function NumberForm({ parameter, saved, save, ...field }: Props): JSX.Element {
  const typed = useEdited(String(saved))
  const action = useAction()
  const text = typed.value
  const work = (): Promise<void> =>
    typed.save(text, () => save(/^\d+$/.test(text.trim()) ? Number(text) : 0))

  return (
    <Form
      action={action}
      work={work}
      parameters={[parameter]}
      buttons={
        <Save action={action} done={typed.isSaved}>
          Save
        </Save>
      }
    >
      <Field
        {...field}
        type="number"
        value={text}
        onInput={typed.edit}
        problem={problemWith(parameter, action)}
      />
    </Form>
  )
}
