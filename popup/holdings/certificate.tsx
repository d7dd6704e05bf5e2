import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { CertificateView } from '../../src/holdings/views'
import { shortenKey } from '../../src/messages/format'
import { send } from '../link/send'
import { Button } from '../shared/button'
import { CommandButton } from '../shared/command-button'
import { focusHeading } from '../shared/heading'
import { Key } from '../shared/keys'
import { Notice } from '../shared/notice'
import { Origin } from '../shared/origin'
import { CertificateField } from './certificate-field'
import { StandingNote, type Standings } from './standing'

const STATES = {
  open: { absent: 'Cannot be decrypted', notice: undefined },
  closed: {
    absent: 'Closed',
    notice:
      'This certificate belongs to your privileged key. Its details stay closed here, and an app ' +
      'must ask you each time it wants to show one.',
  },
  removed: {
    absent: 'Removed',
    notice: 'An app removed this certificate. What is left is the record of who saw it.',
  },
}

interface Props {
  certificate: CertificateView
  standings: Standings
}

export function Certificate({ certificate, standings }: Props): JSX.Element {
  const { certifier, type, serialNumber, state, trusted, fields } = certificate
  const [removing, setRemoving] = useState(false)
  const { absent, notice } = STATES[state]
  const name = `certificate ${shortenKey(serialNumber)}`
  const remove = (): Promise<void> =>
    send('removeCertificate', { certifier, type, serialNumber }).then(focusHeading)
  return (
    <section class="rows holding" aria-label={name}>
      <header>
        <div class="spread">
          <div>
            <h2>From {trusted ? <bdi>{trusted.name}</bdi> : 'a certifier not on your list'}</h2>
            {trusted && (
              <p class="note">
                You trust <Origin origin={trusted.origin} />
              </p>
            )}
          </div>
          <Button
            small
            label={`${removing ? 'Keep' : 'Remove'} ${name}`}
            onClick={() => setRemoving(!removing)}
          >
            {removing ? 'Keep' : 'Remove…'}
          </Button>
        </div>
        {removing && (
          <div class="removal">
            <Notice tone="warning">
              The certificate and the record of who saw it leave this list. Those who saw a detail
              still have it.
            </Notice>
            <CommandButton guarded look="danger" small work={remove}>
              Remove for good
            </CommandButton>
          </div>
        )}
        <div class="certificate-keys">
          <Key label="Certifier" value={certifier} />
          <Key label="Type" value={type} />
          <Key label="Serial" value={serialNumber} />
        </div>
        {state !== 'removed' && (
          <StandingNote standing={standings.of(certificate)} onCheck={standings.checkAgain} />
        )}
        {notice && <Notice tone="info">{notice}</Notice>}
      </header>
      <ul class="parts">
        {fields.map((field) => (
          <CertificateField key={field.name} field={field} absent={absent} />
        ))}
      </ul>
    </section>
  )
}
