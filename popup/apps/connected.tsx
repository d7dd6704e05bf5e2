import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { formatNumber, formatSatoshis } from '../../src/messages/format'
import type { ConnectionView } from '../../src/messages/views'
import type { Persona } from '../../src/personas/persona'
import { count } from '../count'
import { appRoute } from '../routes'
import { AppName } from '../shared/app-text'
import { Field } from '../shared/field'
import { Icon } from '../shared/icon'
import { Embedder, Origin } from '../shared/origin'
import { findPersona, PersonaBadge } from '../shared/persona'
import { describeHeld } from './held'

/** So many are seen at a glance. */
const MAX_WITHOUT_SEARCH = 8

interface Props {
  connections: ConnectionView[]
  personas: Persona[]
  blocked: string[]
}

export function Connected({ connections, personas, blocked }: Props): JSX.Element {
  const [typed, setTyped] = useState('')
  const sought = typed.trim().toLowerCase()
  const found = connections.filter(({ app, name, persona }) =>
    [app.origin, app.embedder, name, findPersona(personas, persona)?.name].some((text) =>
      text?.toLowerCase().includes(sought),
    ),
  )
  const all = count(connections.length, 'app')
  return (
    <>
      {(connections.length > MAX_WITHOUT_SEARCH || typed !== '') && (
        <div class="stack tight" role="search">
          <Field
            label="Find an app"
            placeholder="Address, name or persona"
            value={typed}
            onInput={setTyped}
          />
          <p class="note" aria-live="polite">
            {sought === '' ? all : `${formatNumber(found.length)} of ${all}`}
          </p>
        </div>
      )}
      {found.length > 0 && (
        <ul class="rows">
          {found.map((connection) => (
            <AppRow
              key={appRoute(connection.app)}
              connection={connection}
              persona={findPersona(personas, connection.persona)}
              isBlocked={blocked.includes(connection.app.origin)}
            />
          ))}
        </ul>
      )}
    </>
  )
}

function AppRow(props: {
  connection: ConnectionView
  persona?: Persona
  isBlocked: boolean
}): JSX.Element {
  const { app, name, allowance, suspended } = props.connection
  return (
    <li class="row">
      <div class="grow">
        <a class="covering" href={appRoute(app)}>
          <Origin origin={app.origin} /> <Embedder embedder={app.embedder} />
        </a>
        <p class="cluster">
          <PersonaBadge persona={props.persona} />
          <AppName name={name} />
        </p>
      </div>
      {props.isBlocked ? (
        <span class="tag">Blocked</span>
      ) : (
        <p class="note holdings">
          <span>{describeHeld(props.connection)}</span>
          {suspended && <span>Restored, and will ask first</span>}
          {allowance && !suspended && <span>{formatSatoshis(allowance.left)} left</span>}
        </p>
      )}
      <Icon name="next" />
    </li>
  )
}
