import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { invalid } from '../../src/messages/errors'
import { PHRASE_SOURCES, type PhraseSource } from '../../src/messages/recovery-views'
import type { NetworkSettings } from '../../src/network/settings'
import { problemWith, useAction } from '../hooks/use-action'
import { send } from '../link/send'
import { PHRASE_LIMITS, SOURCE_NAMES } from '../recovery/words'
import { ROUTES } from '../routes'
import { Button } from '../shared/button'
import { Field } from '../shared/field'
import { Form } from '../shared/form'
import { Heading } from '../shared/heading'
import { checkPassword } from '../shared/new-password'
import { Notice } from '../shared/notice'
import { Select } from '../shared/select'
import { go } from '../view'
import { IdentityPreview } from './identity-preview'
import { BLANK_SET_UP, SET_UP_PARAMETERS, SetUpFields } from './set-up-fields'

const SOURCES = PHRASE_SOURCES.map((value) => ({
  value,
  label: value === 'keyward' ? 'Keyward, or another BRC-75 wallet' : SOURCE_NAMES[value],
}))

export function Restore({ suggested }: { suggested: NetworkSettings }): JSX.Element {
  const [secret, setSecret] = useState('')
  const [source, setSource] = useState<PhraseSource>('keyward')
  const [setUp, changeSetUp] = useState(BLANK_SET_UP)
  const action = useAction()

  const restore = async (): Promise<void> => {
    if (secret.trim() === '') throw invalid('secret', 'enter your recovery phrase or key')
    checkPassword(setUp)
    const network = setUp.network ?? suggested
    const { password, privacySignal } = setUp
    await send('setUp', { secret, source, password, network, privacySignal })
  }

  return (
    <Form
      action={action}
      work={restore}
      parameters={['secret', ...SET_UP_PARAMETERS]}
      buttons={
        <>
          <Button onClick={() => go(ROUTES.home)}>Back</Button>
          <Button look="primary" busy={action.busy}>
            Restore
          </Button>
        </>
      }
    >
      <Heading focused={false}>Restore your wallet</Heading>
      <p class="muted">{PHRASE_LIMITS}</p>
      <Field
        label="Recovery phrase or key"
        type="lines"
        focused
        value={secret}
        onInput={setSecret}
        hint="Your words in order, whole or cut to four letters, or a private key in hex or WIF."
        problem={problemWith('secret', action)}
      />
      <div class="stack tight">
        <Select label="Comes from" options={SOURCES} value={source} onChange={setSource} />
        <IdentityPreview secret={secret} source={source} />
      </div>
      {source !== 'keyward' && (
        <Notice tone="warning">
          Your identity comes along, but the coins in {SOURCE_NAMES[source]} do not. Send them to
          Keyward from there, or import that wallet’s backup if it is a BRC-39 file.
        </Notice>
      )}
      <SetUpFields setUp={setUp} onChange={changeSetUp} suggested={suggested} action={action} />
    </Form>
  )
}
