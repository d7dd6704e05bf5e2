import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { FieldView } from '../../src/holdings/views'
import { formatMoment } from '../../src/messages/format'
import { plainText } from '../../src/messages/plain-text'
import { ANYONE_KEY } from '../../src/permissions/anyone'
import { useNow } from '../hooks/use-now'
import { appRoute } from '../routes'
import { Button } from '../shared/button'
import { Key } from '../shared/keys'
import { AppLink } from './app-link'

type Showing = FieldView['shown'][number]

const SHOWN_AT_FIRST = 200

/** `absent` stands in for a value that cannot be shown. */
export function CertificateField(props: { field: FieldView; absent: string }): JSX.Element {
  const { name, value, shown } = props.field
  const now = useNow()
  return (
    <li class="certified">
      <bdi class="muted">{name}</bdi>
      <div>
        {value === undefined ? (
          <p>
            <em class="muted">{props.absent}</em>
          </p>
        ) : (
          <Value name={name} value={value} />
        )}
        {shown.length === 0 && <p class="note">No record of it being shown</p>}
        {shown.map((showing) => (
          <div key={`${showing.verifier} ${appRoute(showing.app)}`} class="showing note">
            <Verifier {...showing} />
            <span>
              through <AppLink app={showing.app} />, last on {formatMoment(showing.at, now)}
            </span>
          </div>
        ))}
      </div>
    </li>
  )
}

function Value({ name, value }: { name: string; value: string }): JSX.Element {
  const [isOpen, setOpen] = useState(false)
  const start = plainText(value, SHOWN_AT_FIRST)
  const action = isOpen ? 'Show less' : 'Show all'
  return (
    <>
      <p>
        <bdi>{isOpen ? value : start}</bdi>
      </p>
      {start !== value && (
        <Button small label={`${action} of ${name}`} onClick={() => setOpen(!isOpen)}>
          {action}
        </Button>
      )}
    </>
  )
}

function Verifier({ verifier, verifierName }: Showing): JSX.Element {
  if (verifier === ANYONE_KEY) return <strong class="caution">Made readable by anyone</strong>
  if (verifierName === undefined) return <Key label="Shown to" value={verifier} />
  return (
    <span>
      Shown to <bdi>{verifierName}</bdi>
    </span>
  )
}
