import type { ComponentChildren, JSX } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'
import type { Action } from '../hooks/use-action'
import { Notice } from './notice'

interface Props {
  action: Action
  work: () => Promise<unknown>
  /** The parameters whose problems its fields show by themselves. */
  parameters: string[]
  buttons: ComponentChildren
  children: ComponentChildren
}

/** The Enter that opened a form may still be held when the focus moves into one of its fields. */
function ignoreHeldEnter(event: KeyboardEvent): void {
  const isTyping = event.target instanceof HTMLTextAreaElement
  if (event.key === 'Enter' && event.repeat && !isTyping) event.preventDefault()
}

export function Form({ action, work, parameters, buttons, children }: Props): JSX.Element {
  const { error } = action
  const form = useRef<HTMLFormElement>(null)
  useLayoutEffect(() => {
    if (error) form.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus()
  }, [error])

  const submit = (event: Event): void => {
    event.preventDefault()
    action.run(work)
  }

  return (
    <form ref={form} class="stack" noValidate onSubmit={submit} onKeyDown={ignoreHeldEnter}>
      {children}
      {error && !parameters.some((parameter) => parameter === error.parameter) && (
        <Notice tone="error">{error.message}</Notice>
      )}
      <div class="actions">{buttons}</div>
    </form>
  )
}
