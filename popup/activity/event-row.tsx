import type { JSX } from 'preact'
import { type ActivityEvent, kindOfEvent, type Permission } from '../../src/activity/events'
import { particularsOf, tell, UNREADABLE } from '../../src/activity/words'
import type { Line } from '../../src/messages/activity-views'
import { formatMoment, formatNumber } from '../../src/messages/format'
import type { WalletState } from '../../src/messages/views'
import { AppWords } from '../shared/app-text'
import { Keys } from '../shared/keys'
import { Embedder, Origin } from '../shared/origin'
import { findPersona, PersonaBadge } from '../shared/persona'
import { Title } from '../shared/title'
import { namesOf } from './names'

/** A longer list starts folded. */
const MAX_OPEN = 5

interface Around {
  state: WalletState
  now: number
}

export function LineRow({
  line: { number, entry },
  ...around
}: Around & { line: Line }): JSX.Element {
  if (entry !== undefined) return <EventRow event={entry.event} number={number} {...around} />
  return (
    <li class="row damaged">
      <p class="grow sentence">{UNREADABLE}</p>
      <span class="note">Entry {formatNumber(number)}</span>
    </li>
  )
}

/** Without a number, it is a day's count that still runs. */
export function EventRow(props: Around & { event: ActivityEvent; number?: number }): JSX.Element {
  const { event, number, state, now } = props
  const { app, persona, network, at } = event
  const { sentence, lists = [], keys, description } = tell(event, namesOf(state.personas))
  return (
    <li class={kindOfEvent(event) === undefined ? 'row damaged' : 'row'}>
      <div class="grow stack tight">
        <div class="spread">
          <div class="cluster">
            {app ? <Origin origin={app.origin} /> : <strong>Your wallet</strong>}
            <Embedder embedder={app?.embedder} />
            {state.personas.length > 1 && (
              <PersonaBadge persona={findPersona(state.personas, persona)} />
            )}
            {network !== undefined && network !== state.network.name && (
              <span class="tag network">On {network}</span>
            )}
          </div>
          <p class="note">
            <time dateTime={new Date(at).toISOString()}>{formatMoment(at, now)}</time> ·{' '}
            {number === undefined ? 'So far today' : `Entry ${formatNumber(number)}`}
          </p>
        </div>
        <p class="sentence">{sentence}</p>
        {lists.map((list) => (
          <Permissions key={list.label} {...list} now={now} />
        ))}
        {app ? (
          <AppWords text={description} />
        ) : (
          description && <bdi class="note">{description}</bdi>
        )}
        <Keys keys={keys} />
      </div>
    </li>
  )
}

/** Under the lines that they were gathered in. */
function Permissions(props: {
  label: string
  permissions: Permission[]
  now: number
}): JSX.Element {
  const { label, permissions, now } = props
  const lineOf = ({ line, title }: Permission): string => line ?? title
  const lines = [...new Set(permissions.map(lineOf))].map((line) => ({
    line,
    members: permissions.filter((permission) => lineOf(permission) === line),
  }))
  return (
    <details open={permissions.length <= MAX_OPEN}>
      <summary class="note">
        {label} ({permissions.length})
      </summary>
      <ul>
        {lines.map(({ line, members }) => (
          <li key={line}>
            {members.some(({ title }) => title !== line) && <p class="gathered">{line}</p>}
            {members.map((one, place) => (
              <Exactly key={place} permission={one} now={now} />
            ))}
          </li>
        ))}
      </ul>
    </details>
  )
}

function Exactly({ permission, now }: { permission: Permission; now: number }): JSX.Element {
  const { title, term, endsAt } = permission
  const notes = [particularsOf(permission), endsAt && `ends ${formatMoment(endsAt, now)}`]
  return (
    <p>
      <Title title={title} term={term} /> <bdi class="note">{notes.filter(Boolean).join(', ')}</bdi>
    </p>
  )
}
