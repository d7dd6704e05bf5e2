import type { JSX } from 'preact'
import { formatMoment } from '../../src/messages/format'
import type { BackupStatus } from '../../src/messages/recovery-views'
import type { Persona } from '../../src/personas/persona'
import { useQuery } from '../hooks/use-query'
import { useRoute } from '../hooks/use-route'
import { Button } from '../shared/button'
import { Heading } from '../shared/heading'
import { Loaded } from '../shared/loaded'
import { Notice } from '../shared/notice'
import { go } from '../view'
import { UnsavedByAccount } from './at-stake'
import { ChangePassword } from './change-password'
import { Erase } from './erase'
import { ExportAccount, SaveBackup } from './make-file'
import { ImportAccount } from './open-file'
import { ShowSecret } from './show-secret'
import { type Task, taskRoute } from './tasks'
import { nameUnsaved, PHRASE_LIMITS } from './words'

function Status(status: BackupStatus): JSX.Element {
  const { savedAt, unsaved } = status
  const lacking = nameUnsaved(unsaved)
  return (
    <>
      <p>
        {savedAt === undefined
          ? 'No backup yet.'
          : `Last backup: ${formatMoment(savedAt, Date.now())}.`}
      </p>
      {lacking !== undefined && <Notice tone="warning">Not in any backup: {lacking}.</Notice>}
      <UnsavedByAccount {...status} />
    </>
  )
}

function open(task: Task): () => void {
  return () => go(taskRoute(task))
}

function Overview(): JSX.Element {
  return (
    <>
      <Heading>Backup</Heading>
      <section class="card stack tight">
        <h2>Backup file</h2>
        <p class="muted">{PHRASE_LIMITS}</p>
        <Loaded query={useQuery('backupStatus', {})}>{(status) => <Status {...status} />}</Loaded>
        <div class="actions tasks">
          <Button look="primary" onClick={open('save')}>
            Make a backup
          </Button>
        </div>
      </section>
      <section class="card stack tight">
        <h2>Phrase and password</h2>
        <p class="muted">
          The phrase restores Keyward in any browser; another wallet needs an exported file or a
          transfer. The password opens this browser’s copy only.
        </p>
        <div class="actions tasks">
          <Button onClick={open('secret')}>Show recovery phrase</Button>
          <Button onClick={open('password')}>Change password</Button>
        </div>
      </section>
      <section class="card stack tight">
        <h2>Other wallets</h2>
        <p class="muted">
          Move the coins, tokens and certificates of the persona on show in the standard BRC-39
          file.
        </p>
        <div class="actions tasks">
          <Button onClick={open('export')}>Export a file</Button>
          <Button onClick={open('import')}>Import a file</Button>
        </div>
      </section>
      <section class="card stack tight">
        <h2>Erase</h2>
        <p class="muted">Remove your keys and all data from this browser.</p>
        <div class="actions tasks">
          <Button look="danger" onClick={open('erase')}>
            Erase wallet…
          </Button>
        </div>
      </section>
    </>
  )
}

export function Backup({ persona }: { persona?: Persona }): JSX.Element {
  switch (useRoute()) {
    case taskRoute('save'):
      return <SaveBackup />
    case taskRoute('secret'):
      return <ShowSecret />
    case taskRoute('password'):
      return <ChangePassword />
    case taskRoute('export'):
      return <ExportAccount persona={persona} />
    case taskRoute('import'):
      return <ImportAccount persona={persona} />
    case taskRoute('erase'):
      return <Erase />
    default:
      return <Overview />
  }
}
