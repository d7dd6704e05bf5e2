import type { ComponentChildren, JSX } from 'preact'
import type { Action } from '../hooks/use-action'
import { ROUTES } from '../routes'
import { Button } from '../shared/button'
import { Form } from '../shared/form'
import { GuardedButton } from '../shared/guarded-button'
import { Heading } from '../shared/heading'
import { go } from '../view'
import './recovery.css'

interface Props {
  title: string
  action: Action
  work: () => Promise<unknown>
  parameters: string[]
  submit: string
  look?: 'primary' | 'danger'
  back?: string
  children: ComponentChildren
}

export function TaskForm(props: Props): JSX.Element {
  const { title, submit, look = 'primary', back = ROUTES.backup, children, ...form } = props
  const buttons = (
    <>
      <Button onClick={() => go(back)}>Back</Button>
      <GuardedButton look={look} busy={form.action.busy}>
        {submit}
      </GuardedButton>
    </>
  )
  return (
    <div class="task">
      <Form {...form} buttons={buttons}>
        <Heading focused={false}>{title}</Heading>
        {children}
      </Form>
    </div>
  )
}

export function TaskDone({ title, children }: Pick<Props, 'title' | 'children'>): JSX.Element {
  return (
    <div class="task stack">
      <Heading>{title}</Heading>
      {children}
      <div class="actions">
        <Button look="primary" onClick={() => go(ROUTES.backup)}>
          Done
        </Button>
      </div>
    </div>
  )
}
