import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { Certifier, TrustedCertifier } from '../../src/holdings/views'
import { problemWith, useAction } from '../hooks/use-action'
import { useInitialFocus } from '../hooks/use-initial-focus'
import { send } from '../link/send'
import { Button } from '../shared/button'
import { CommandButton } from '../shared/command-button'
import { Field } from '../shared/field'
import { Form } from '../shared/form'
import { Notice } from '../shared/notice'
import { Select } from '../shared/select'
import { CertifierFacts, TRUST_OPTIONS } from './certifier'

const USUAL_TRUST = 5

export function AddCertifier({ trusted }: { trusted: TrustedCertifier[] }): JSX.Element {
  const [found, setFound] = useState<Certifier>()
  const [returned, setReturned] = useState(false)
  const close = (): void => {
    setFound(undefined)
    setReturned(true)
  }
  return (
    <div class="card">
      {found === undefined ? (
        <LookUp focused={returned} onFound={setFound} />
      ) : (
        <Confirm
          certifier={found}
          known={trusted.find(({ origin }) => origin === found.origin)}
          onClose={close}
        />
      )}
    </div>
  )
}

function LookUp(props: { focused: boolean; onFound: (found: Certifier) => void }): JSX.Element {
  const [domain, setDomain] = useState('')
  const action = useAction()
  return (
    <Form
      action={action}
      work={() => send('findCertifier', { domain }).then(props.onFound)}
      parameters={['domain']}
      buttons={
        <Button small busy={action.busy}>
          Look up
        </Button>
      }
    >
      <Field
        label="Add a certifier by its domain"
        placeholder="certifier.example"
        value={domain}
        onInput={setDomain}
        focused={props.focused}
        problem={problemWith('domain', action)}
      />
    </Form>
  )
}

interface ConfirmProps {
  certifier: Certifier
  /** What the user trusts at this domain already. */
  known?: TrustedCertifier
  onClose: () => void
}

function Confirm({ certifier, known, onClose }: ConfirmProps): JSX.Element {
  const [trust, setTrust] = useState(known?.trust ?? USUAL_TRUST)
  const add = (): Promise<void> => send('addCertifier', { certifier, trust }).then(onClose)
  return (
    <div class="stack tight">
      <h3 ref={useInitialFocus<HTMLHeadingElement>(true)} tabIndex={-1}>
        Believe what this certifier says about other people?
      </h3>
      <CertifierFacts certifier={certifier} />
      {known && known.publicKey !== certifier.publicKey && (
        <Notice tone="warning">
          This domain had another key when you trusted it. The new key would replace that one.
        </Notice>
      )}
      <Select inline label="Trust" options={TRUST_OPTIONS} value={trust} onChange={setTrust} />
      <div class="cluster">
        <CommandButton guarded look="primary" small work={add}>
          Trust this certifier
        </CommandButton>
        <Button small onClick={onClose}>
          Cancel
        </Button>
      </div>
    </div>
  )
}
