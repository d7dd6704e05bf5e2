import type { JSX } from 'preact'
import { formatMoment } from '../../src/messages/format'
import type { BackupStatus } from '../../src/messages/recovery-views'
import type { Place } from '../../src/store/engines'
import { count } from '../count'
import { useQuery } from '../hooks/use-query'
import { Button } from '../shared/button'
import { Loaded } from '../shared/loaded'
import { Notice } from '../shared/notice'
import { findPersona, PersonaBadge } from '../shared/persona'
import { go } from '../view'
import { taskRoute } from './tasks'
import { nameUnsaved } from './words'

function AccountName({ persona, network }: Place): JSX.Element {
  const { personas = [] } = useQuery('state', {}).value ?? {}
  return (
    <span>
      <PersonaBadge persona={findPersona(personas, persona)} /> on {network}
    </span>
  )
}

/** Which persona and network the unsaved things belong to, and where Keyward could not look. */
export function UnsavedByAccount({ accounts = [], unreadable = [] }: BackupStatus): JSX.Element {
  return (
    <>
      {accounts.length > 0 && (
        <ul class="points note" aria-label="In no backup">
          {accounts.map(({ unsaved, ...place }) => (
            <li key={`${place.persona} ${place.network}`}>
              <AccountName {...place} />: {nameUnsaved(unsaved)}
            </li>
          ))}
        </ul>
      )}
      {unreadable.map((place) => (
        <Notice key={`${place.persona} ${place.network}`} tone="warning">
          Keyward could not read what <AccountName {...place} /> holds, so there may be more.
        </Notice>
      ))}
    </>
  )
}

function Losses(status: BackupStatus): JSX.Element {
  const { savedAt, unsentPayments, unsentRequests } = status
  const unsaved = nameUnsaved(status.unsaved)
  return (
    <div class="stack tight">
      <div class="spread">
        <p class="grow">
          {unsaved !== undefined && (
            <>
              You would lose at least <strong>{unsaved}</strong>.{' '}
            </>
          )}
          {savedAt === undefined
            ? 'You have no backup, so all history and activity would go.'
            : `History and activity since your backup of ${formatMoment(savedAt, Date.now())} would go.`}
        </p>
        <Button small onClick={() => go(taskRoute('save'))}>
          Back up first
        </Button>
      </div>
      <UnsavedByAccount {...status} />
      {unsentPayments !== undefined && (
        <p>
          Keyward would forget {count(unsentPayments, 'signed payment')} that the network does not
          have yet.
        </p>
      )}
      {unsentRequests !== undefined && (
        <p>
          Keyward would stop trying {count(unsentRequests, 'request')} to update or delete your
          details, which no app has confirmed.
        </p>
      )}
    </div>
  )
}

/** All that erasing would lose, over every persona and network. */
export function AtStake(): JSX.Element {
  return <Loaded query={useQuery('backupStatus', {})}>{(status) => <Losses {...status} />}</Loaded>
}
