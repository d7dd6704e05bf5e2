import type { ComponentChildren, JSX } from 'preact'
import { useId, useState } from 'preact/hooks'
import type { CommandArgs } from '../../src/messages/commands'
import type { Imported } from '../../src/messages/recovery-views'
import type { Persona } from '../../src/personas/persona'
import { count } from '../count'
import { problemWith, useAction } from '../hooks/use-action'
import { useInitialFocus } from '../hooks/use-initial-focus'
import { send } from '../link/send'
import { ROUTES } from '../routes'
import { Field } from '../shared/field'
import { PersonaBadge } from '../shared/persona'
import { go } from '../view'
import { upload } from './files'
import { blaming } from './passwords'
import { TaskDone, TaskForm } from './task-form'

interface FileFieldProps {
  onChange: (file: File | undefined) => void
  problem?: string
}

function FileField({ onChange, problem }: FileFieldProps): JSX.Element {
  const id = useId()
  return (
    <div class="field">
      <label for={id}>File</label>
      <input
        id={id}
        ref={useInitialFocus<HTMLInputElement>()}
        type="file"
        aria-invalid={problem !== undefined}
        aria-describedby={`${id}-note`}
        onChange={({ currentTarget }) => onChange(currentTarget.files?.[0])}
      />
      {problem !== undefined && (
        <p id={`${id}-note`} class="note problem" role="alert">
          {problem}
        </p>
      )}
    </div>
  )
}

interface Props {
  title: string
  submit: string
  back?: string
  hint?: string
  open: (file: CommandArgs<'restoreBackup'>) => Promise<void>
  children: ComponentChildren
}

function OpenFile({ open, hint, children, ...form }: Props): JSX.Element {
  const [file, setFile] = useState<File>()
  const [password, setPassword] = useState('')
  const action = useAction()
  const work = async (): Promise<void> =>
    blaming('password', open({ ticket: await upload(file), password }))
  return (
    <TaskForm {...form} action={action} work={work} parameters={['file', 'password']}>
      <p class="muted">{children}</p>
      <FileField onChange={setFile} problem={problemWith('file', action)} />
      <Field
        label="File password"
        type="current-password"
        value={password}
        onInput={setPassword}
        hint={hint}
        problem={problemWith('password', action)}
      />
    </TaskForm>
  )
}

async function restore(file: CommandArgs<'restoreBackup'>): Promise<void> {
  await send('restoreBackup', file)
  go(ROUTES.home)
}

export function OpenBackup(): JSX.Element {
  return (
    <OpenFile
      title="Open a backup file"
      submit="Open backup"
      back={ROUTES.home}
      hint="The one that the file was made with, even if you have changed yours since. It will also unlock Keyward here."
      open={restore}
    >
      Everything comes back as it was when the file was made. Each app asks you before it goes on,
      and a payment that was not sent yet waits for you. Keyward checks the coins against the
      network, and looks for any that came later.
    </OpenFile>
  )
}

export function ImportAccount({ persona }: { persona?: Persona }): JSX.Element {
  const [imported, setImported] = useState<Imported>()
  if (imported !== undefined) {
    return (
      <TaskDone title="Imported">
        <p>
          Added {count(imported.transactions, 'transaction')} and{' '}
          {count(imported.certificates, 'certificate')}.
        </p>
        <p class="muted">Your balance returns to Home once Keyward has checked the coins.</p>
      </TaskDone>
    )
  }
  return (
    <OpenFile
      title="Import from another wallet"
      submit="Import"
      open={async (file) => setImported(await send('importAccount', file))}
    >
      Adds the coins, tokens, certificates and history in a BRC-39 file to{' '}
      <PersonaBadge persona={persona} />. The file must have this persona’s identity key. Keyward
      moves the coins to your recovery phrase, so the other wallet can no longer spend them.
    </OpenFile>
  )
}
