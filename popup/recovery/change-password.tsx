import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { useAction } from '../hooks/use-action'
import { send } from '../link/send'
import {
  BLANK_PASSWORD,
  checkPassword,
  NewPassword,
  PASSWORD_PARAMETERS,
} from '../shared/new-password'
import { CurrentPassword } from './current-password'
import { blaming } from './passwords'
import { TaskDone, TaskForm } from './task-form'

export function ChangePassword(): JSX.Element {
  const [old, setOld] = useState('')
  const [next, setNext] = useState(BLANK_PASSWORD)
  const [done, setDone] = useState(false)
  const action = useAction()

  const change = async (): Promise<void> => {
    checkPassword(next)
    await blaming('current', send('changePassword', { old, password: next.password }))
    setDone(true)
  }

  if (done) {
    return (
      <TaskDone title="Password changed">
        <p class="muted">
          Backup files that you made before still open with their old password, and still hold the
          keys to your coins. They can no longer open what is stored in this browser.
        </p>
      </TaskDone>
    )
  }
  return (
    <TaskForm
      title="Change your password"
      action={action}
      work={change}
      parameters={['current', ...PASSWORD_PARAMETERS]}
      submit="Change password"
    >
      <CurrentPassword value={old} onInput={setOld} action={action} />
      <NewPassword name="New password" typed={next} onChange={setNext} action={action} />
    </TaskForm>
  )
}
