import type { JSX } from 'preact'
import { formatMoment } from '../../src/messages/format'
import type { DataRequestView } from '../../src/messages/persona-views'
import { useNow } from '../hooks/use-now'
import { send } from '../link/send'
import { CommandButton } from '../shared/command-button'
import { focusHeading } from '../shared/heading'
import './facts.css'

export const CANNOT_FORCE = 'Keyward cannot force an app to comply, or check that it has.'

const TAGS = {
  waiting: { word: 'Sending…', look: 'tag' },
  sent: { word: 'Sent', look: 'tag' },
  confirmed: { word: 'Confirmed', look: 'tag good' },
  failed: { word: 'Failed', look: 'tag bad' },
}

export function StatusTag({ request }: { request: DataRequestView }): JSX.Element {
  const { word, look } = TAGS[request.status]
  return <span class={look}>{word}</span>
}

function describe(request: DataRequestView, now: number): string {
  const { action, status, reason = '', madeAt, triedAt = madeAt, dueAt } = request
  if (status === 'waiting') return 'Keyward is calling its server.'
  if (status === 'confirmed') {
    const done = action === 'delete' ? 'deleted your details' : 'made the change'
    return `The app said on ${formatMoment(triedAt, now)} that it has ${done}.`
  }
  const outcome = status === 'sent' ? 'Its server took the request, but has not confirmed.' : reason
  return dueAt === undefined
    ? `${outcome} Keyward has stopped trying.`
    : `${outcome} Next try on ${formatMoment(dueAt, now)}, if Keyward is unlocked.`
}

/** What has become of a request to an app's server. */
export function RequestStatus({ request }: { request: DataRequestView }): JSX.Element {
  const { id, app, action, status, dueAt } = request
  const now = useNow()
  return (
    <div class="request-status">
      <p class="note" aria-live="polite">
        <StatusTag request={request} /> {describe(request, now)}
      </p>
      {(status === 'failed' || status === 'sent') && (
        <CommandButton
          small
          label={`Try again for ${app.origin}`}
          work={() => send('retryDataRequest', { id })}
        >
          Try again
        </CommandButton>
      )}
      {action === 'update' && status !== 'waiting' && dueAt !== undefined && (
        <CommandButton
          small
          look="quiet"
          label={`Stop trying (${app.origin})`}
          work={() => send('forgetDataRequest', { id }).then(focusHeading)}
        >
          Stop trying
        </CommandButton>
      )}
    </div>
  )
}
