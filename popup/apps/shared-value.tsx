import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { CLAIM_LABELS, type Claim, factText } from '../../src/facts/claims'
import type { SharedFact } from '../../src/facts/sharing'
import type { FactView } from '../../src/messages/persona-views'
import type { ConnectionView } from '../../src/messages/views'
import { FactInput } from '../facts/fact-input'
import { problemWith, useAction } from '../hooks/use-action'
import { useEdited } from '../hooks/use-edited'
import { useEditor } from '../hooks/use-editor'
import { useQuery } from '../hooks/use-query'
import { send } from '../link/send'
import { Button } from '../shared/button'
import { Checkbox } from '../shared/checkbox'
import { Editor } from '../shared/editor'
import { Loaded } from '../shared/loaded'
import { Select } from '../shared/select'

interface Props {
  connection: ConnectionView
  claim: Claim
}

type ChangeProps = Props & { shared: SharedFact; onClose: () => void }

/** The value behind a grant of a fact. */
export function SharedValue(props: Props): JSX.Element | null {
  const { connection, claim } = props
  const { isOpen, open, close, opener } = useEditor()
  const shared = connection.sharing?.facts[claim]
  if (shared === undefined) return null
  if (isOpen) return <Change {...props} shared={shared} onClose={close} />
  const label = `Change ${CLAIM_LABELS[claim].toLowerCase()}`
  return (
    <p class="cluster">
      <bdi>{factText(shared.value)}</bdi>
      {shared.factId === undefined && <span class="tag">For this app only</span>}
      <Button small look="quiet" label={label} buttonRef={opener} onClick={open}>
        Change
      </Button>
    </p>
  )
}

function Change(props: ChangeProps): JSX.Element {
  return (
    <Loaded query={useQuery('facts', { persona: props.connection.persona })}>
      {(facts) => (
        <ChangeForm {...props} values={facts.filter(({ claim }) => claim === props.claim)} />
      )}
    </Loaded>
  )
}

function ChangeForm(props: ChangeProps & { values: FactView[] }): JSX.Element {
  const { connection, claim, shared, values, onClose } = props
  const { value: factId, edit: setFactId } = useEdited(shared.factId)
  const { value, edit: setValue } = useEdited(shared.value)
  const [save, setSave] = useState(false)
  const action = useAction()
  const source = factId === undefined ? { value, save } : { factId }
  const options = values.map((fact) => ({ value: fact.id, label: factText(fact.value) }))
  return (
    <Editor
      action={action}
      work={() => send('shareFact', { app: connection.app, claim, source })}
      parameters={factId === undefined ? ['value'] : []}
      submit="Save"
      onClose={onClose}
    >
      {values.length > 0 && (
        <Select<string | undefined>
          label="This app sees"
          options={[...options, { value: undefined, label: 'Something else…' }]}
          value={factId}
          onChange={setFactId}
        />
      )}
      {factId === undefined && (
        <>
          <FactInput
            claim={claim}
            value={value}
            onInput={setValue}
            problem={problemWith('value', action)}
          />
          <Checkbox
            label="Also add it to the persona’s details"
            checked={save}
            onChange={setSave}
          />
        </>
      )}
      <p class="note">
        {connection.sharing?.dataRights !== undefined && connection.sharing.told.includes(claim)
          ? 'Keyward will try to send it to this app. No other app is affected.'
          : 'This app cannot be told, and sees it only if it asks again. No other app is affected.'}
      </p>
    </Editor>
  )
}
