import type { JSX } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import type { CommandResult } from '../../src/messages/commands'
import type { WalletState } from '../../src/messages/views'
import { count } from '../count'
import { useAction } from '../hooks/use-action'
import { useActiveTab } from '../hooks/use-active-tab'
import { useQuery } from '../hooks/use-query'
import { send } from '../link/send'
import { Heading } from '../shared/heading'
import { Loaded, Loading } from '../shared/loaded'
import { Notice } from '../shared/notice'
import { Origin } from '../shared/origin'
import { findPersona, PersonaBadge, personaOptions } from '../shared/persona'
import { Select } from '../shared/select'
import { Back, Ending } from './ending'
import { Offer, type OfferProps } from './offer'
import './fill.css'

type Look = CommandResult<'lookAtForm'>

/** The page is read once, when the user comes here. */
export function FillForm({ state }: { state: WalletState }): JSX.Element {
  const tabId = useActiveTab()?.id
  const [look, setLook] = useState<Look>()
  const { run, error } = useAction()
  useLayoutEffect(() => {
    if (tabId !== undefined) run(() => send('lookAtForm', { tabId }).then(setLook))
  }, [tabId])

  return (
    <>
      <div>
        <Heading>Fill this form</Heading>
        {look && <Origin origin={look.form.origin} />}
      </div>
      {error ? (
        <>
          <Notice tone="error">{error.message}</Notice>
          <Back />
        </>
      ) : look ? (
        <Found look={look} state={state} />
      ) : (
        <Loading />
      )}
    </>
  )
}

function Found({ look, state }: { look: Look; state: WalletState }): JSX.Element {
  const [chosen, setChosen] = useState<number>()
  const [result, setResult] = useState<CommandResult<'fillForm'>>()
  const { personas } = state
  const persona = look.persona ?? chosen ?? state.persona

  if (look.form.fields.length === 0) {
    return (
      <Ending title="Nothing to fill here">
        Keyward fills empty fields that you can see, when the site has marked what they are for. If
        the form is further down, scroll to it and try again.
      </Ending>
    )
  }
  if (result) {
    return (
      <Ending title={`Filled ${count(result.filled, 'field')}`}>
        {result.skipped > 0 &&
          `${count(result.skipped, 'other')} changed, or would not take the value. `}
        Look the form over before you send it.
      </Ending>
    )
  }
  return (
    <>
      {look.persona !== undefined && (
        <p class="cluster muted">
          This site knows you as <PersonaBadge persona={findPersona(personas, persona)} />
        </p>
      )}
      {look.persona === undefined && personas.length > 1 && (
        <Select
          inline
          label="Fill as"
          options={personaOptions(personas)}
          value={persona}
          onChange={setChosen}
        />
      )}
      <PersonaOffer key={persona} form={look.form} persona={persona} onFilled={setResult} />
    </>
  )
}

function PersonaOffer(props: Omit<OfferProps, 'book'>): JSX.Element {
  const query = useQuery('facts', { persona: props.persona })
  return <Loaded query={query}>{(book) => <Offer {...props} book={book} />}</Loaded>
}
