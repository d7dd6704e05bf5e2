import type { JSX } from 'preact'
import type { Trust, TrustedCertifier } from '../../src/holdings/views'
import { useAction } from '../hooks/use-action'
import { send } from '../link/send'
import { GuardedButton } from '../shared/guarded-button'
import { focusHeading } from '../shared/heading'
import { Notice } from '../shared/notice'
import { Select } from '../shared/select'
import { AddCertifier } from './add-certifier'
import { CertifierFacts, TRUST_OPTIONS } from './certifier'
import { ThresholdForm } from './threshold-form'

export function TrustedCertifiers({ trust }: { trust: Trust }): JSX.Element {
  const { certifiers } = trust
  return (
    <section class="trust stack tight" aria-labelledby="trusted-certifiers">
      <h2 id="trusted-certifiers">Trusted certifiers</h2>
      <p class="muted">
        When an app looks someone up, it finds only people whom these certifiers vouch for.
        {certifiers.length === 0 && ' You trust nobody yet, so apps find nobody.'}
      </p>
      {certifiers.length > 0 && (
        <div class="rows">
          <ul>
            {certifiers.map((certifier, place) => (
              <Row key={certifier.publicKey} certifier={certifier} place={place} />
            ))}
          </ul>
          <ThresholdForm trust={trust} />
        </div>
      )}
      <AddCertifier trusted={certifiers} />
    </section>
  )
}

function Row({ certifier, place }: { certifier: TrustedCertifier; place: number }): JSX.Element {
  const { publicKey, origin } = certifier
  const { run, error } = useAction()
  const remove = (): Promise<void> => send('removeCertifier', { publicKey }).then(focusHeading)
  return (
    <li class="row" aria-label={origin}>
      <CertifierFacts certifier={certifier} />
      <Select
        inline
        label="Trust"
        options={TRUST_OPTIONS}
        value={certifier.trust}
        onChange={(trust) => run(() => send('setCertifierTrust', { publicKey, trust }))}
      />
      <GuardedButton
        small
        look="plain"
        label={`Stop trusting ${origin}`}
        // When the row above is removed, this one moves under the pointer.
        shown={String(place)}
        onPress={() => run(remove)}
      >
        Stop trusting
      </GuardedButton>
      {error && <Notice tone="error">{error.message}</Notice>}
    </li>
  )
}
