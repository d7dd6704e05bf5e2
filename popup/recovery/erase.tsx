import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { invalid } from '../../src/messages/errors'
import { problemWith, useAction } from '../hooks/use-action'
import { send } from '../link/send'
import { ROUTES } from '../routes'
import { Field } from '../shared/field'
import { Notice } from '../shared/notice'
import { go } from '../view'
import { AtStake } from './at-stake'
import { TaskForm } from './task-form'
import { PHRASE_LIMITS } from './words'

const CONFIRMATION = 'ERASE'

export function Erase({ locked = false }: { locked?: boolean }): JSX.Element {
  const [typed, setTyped] = useState('')
  const action = useAction()

  const erase = async (): Promise<void> => {
    if (typed.trim().toUpperCase() !== CONFIRMATION) {
      throw invalid('confirmation', `type the word ${CONFIRMATION} to go on`)
    }
    await send('erase', {})
    go(ROUTES.home)
  }

  return (
    <TaskForm
      title="Erase this wallet"
      action={action}
      work={erase}
      parameters={['confirmation']}
      submit="Erase everything"
      look="danger"
      back={locked ? ROUTES.home : ROUTES.backup}
    >
      {locked && (
        <p>
          Nobody can reset a forgotten password. You can erase the wallet, and bring it back with
          your recovery phrase or a backup file.
        </p>
      )}
      <p class="muted">
        This removes your keys and all data from this browser, for every persona and network.{' '}
        {PHRASE_LIMITS}
      </p>
      <p class="muted">
        Apps keep the details that you gave them. To ask for their deletion, disconnect them first.
      </p>
      <Notice tone="warning">Without the phrase or a backup, your money is lost for ever.</Notice>
      {locked ? (
        <p>
          While it is locked, Keyward cannot tell whether you have a backup, or which tokens,
          certificates, permissions and details are in none. Those would be lost.
        </p>
      ) : (
        <AtStake />
      )}
      <Field
        label={`Type ${CONFIRMATION} to confirm`}
        focused
        value={typed}
        onInput={setTyped}
        problem={problemWith('confirmation', action)}
      />
    </TaskForm>
  )
}
