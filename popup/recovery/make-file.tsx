import type { ComponentChildren, JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { CommandArgs } from '../../src/messages/commands'
import type { Persona } from '../../src/personas/persona'
import { useAction } from '../hooks/use-action'
import { send } from '../link/send'
import { ROUTES } from '../routes'
import { Button } from '../shared/button'
import { CommandButton } from '../shared/command-button'
import { GuardedButton } from '../shared/guarded-button'
import { Heading } from '../shared/heading'
import {
  BLANK_PASSWORD,
  checkPassword,
  NewPassword,
  PASSWORD_PARAMETERS,
} from '../shared/new-password'
import { Notice } from '../shared/notice'
import { PersonaBadge } from '../shared/persona'
import { Select } from '../shared/select'
import { go } from '../view'
import { CurrentPassword } from './current-password'
import { collectFile, saveFile } from './files'
import { blaming } from './passwords'
import { TaskForm } from './task-form'

const PROTECTIONS = [
  { value: 'current', label: 'The same password' },
  { value: 'own', label: 'A password of its own' },
] as const

interface Made {
  file: File
  /** Notes that the user has seen it saved, where the wallet keeps track of that. */
  noteSaved?: () => Promise<void>
}

interface Props {
  title: string
  make: (passwords: CommandArgs<'makeBackup'>) => Promise<Made>
  advice: string
  children: ComponentChildren
}

function Ready({ file, noteSaved, advice }: Made & { advice: string }): JSX.Element {
  const leave = (): void => go(ROUTES.backup)
  return (
    <div class="task stack">
      <Heading>Your file is ready</Heading>
      <p>
        Look for <code>{file.name}</code> in your downloads. Keyward cannot see whether the browser
        has saved it.
      </p>
      <p class="muted">{advice}</p>
      {noteSaved && (
        <Notice tone="info">It counts as a backup once you say that you have saved it.</Notice>
      )}
      <div class="actions">
        <GuardedButton look="plain" onPress={() => saveFile(file, file.name)}>
          Download again
        </GuardedButton>
        <Button look={noteSaved ? 'plain' : 'primary'} onClick={leave}>
          Done
        </Button>
        {noteSaved && (
          <CommandButton guarded look="primary" work={() => noteSaved().then(leave)}>
            I have saved it
          </CommandButton>
        )}
      </div>
    </div>
  )
}

function MakeFile({ title, make, advice, children }: Props): JSX.Element {
  const [password, setPassword] = useState('')
  const [protection, setProtection] = useState<'current' | 'own'>('current')
  const [own, setOwn] = useState(BLANK_PASSWORD)
  const [made, setMade] = useState<Made>()
  const action = useAction()

  const work = async (): Promise<void> => {
    if (protection === 'own') checkPassword(own)
    const filePassword = protection === 'own' ? own.password : undefined
    const result = await blaming('current', make({ password, filePassword }))
    saveFile(result.file, result.file.name)
    setMade(result)
  }

  if (made !== undefined) return <Ready {...made} advice={advice} />
  const parameters = ['current', ...PASSWORD_PARAMETERS]
  return (
    <TaskForm title={title} action={action} work={work} parameters={parameters} submit="Download">
      <p class="muted">{children}</p>
      <CurrentPassword value={password} onInput={setPassword} action={action} />
      <Select
        label="Protect the file with"
        options={PROTECTIONS}
        value={protection}
        onChange={setProtection}
      />
      {protection === 'own' && (
        <NewPassword name="File password" typed={own} onChange={setOwn} action={action} />
      )}
      <Notice tone="warning">
        Whoever gets the file can guess at its password for as long as they like. A short or common
        one will not hold, and a forgotten one cannot be reset.
      </Notice>
    </TaskForm>
  )
}

async function saveBackup(passwords: CommandArgs<'makeBackup'>): Promise<Made> {
  const { ticket, marks } = await send('makeBackup', passwords)
  // Swedish dates are ISO dates, in the user's time zone.
  const name = `keyward-${new Date().toLocaleDateString('sv')}.keyward`
  const file = await collectFile(ticket, name, 'application/octet-stream')
  return { file, noteSaved: () => send('noteBackup', { marks }) }
}

async function saveExport(passwords: CommandArgs<'exportAccount'>): Promise<Made> {
  const { ticket } = await send('exportAccount', passwords)
  return { file: await collectFile(ticket, 'wallet.brc39', 'application/vnd.brc39.wallet') }
}

export function SaveBackup(): JSX.Element {
  return (
    <MakeFile
      title="Make a backup"
      make={saveBackup}
      advice="Keep a copy away from this computer. It keeps the password that it has now, even if you change yours."
    >
      The file holds your keys and all that Keyward knows, for every persona and network. With its
      password, it is enough to spend your money.
    </MakeFile>
  )
}

export function ExportAccount({ persona }: { persona?: Persona }): JSX.Element {
  return (
    <MakeFile
      title="Export for another wallet"
      make={saveExport}
      advice="The other wallet needs the same identity key. Spend from one wallet at a time."
    >
      A BRC-39 file with the coins, tokens, certificates and history of{' '}
      <PersonaBadge persona={persona} /> on this network. It holds no other persona, no keys, no
      details and no app permissions, so it is not a backup.
    </MakeFile>
  )
}
