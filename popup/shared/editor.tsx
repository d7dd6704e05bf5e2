import type { ComponentChildren, JSX } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'
import type { Action } from '../hooks/use-action'
import { Button } from './button'
import { Form } from './form'
import { GuardedButton } from './guarded-button'

interface Props {
  action: Action
  work: () => Promise<unknown>
  parameters?: string[]
  submit: string
  look?: 'primary' | 'danger'
  onClose: () => void
  /** After the work has succeeded. By default, it closes. */
  onDone?: () => void
  children: ComponentChildren
}

/** A form that opens within a page. */
export function Editor(props: Props): JSX.Element {
  const { action, work, parameters = [], submit, look = 'primary', onClose, children } = props
  const editor = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => {
    // The button that opened it is gone. Without a field, "Cancel" is the safe place to start.
    editor.current?.querySelector<HTMLElement>('input, select, textarea, [type=button]')?.focus()
  }, [])
  return (
    <div ref={editor} class="editor">
      <Form
        action={action}
        work={() => work().then(props.onDone ?? onClose)}
        parameters={parameters}
        buttons={
          <>
            <GuardedButton small look={look} busy={action.busy}>
              {submit}
            </GuardedButton>
            <Button small busy={action.busy} onClick={onClose}>
              Cancel
            </Button>
          </>
        }
      >
        {children}
      </Form>
    </div>
  )
}
