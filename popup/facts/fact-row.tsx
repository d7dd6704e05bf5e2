import type { JSX } from 'preact'
import { CLAIM_LABELS, factText } from '../../src/facts/claims'
import type { FactView } from '../../src/messages/persona-views'
import { problemWith, useAction } from '../hooks/use-action'
import { useEdited } from '../hooks/use-edited'
import { useEditor } from '../hooks/use-editor'
import { send } from '../link/send'
import { Button } from '../shared/button'
import { Editor } from '../shared/editor'
import { focusHeading } from '../shared/heading'
import { FactInput } from './fact-input'
import { Followers, WhoIsTold } from './followers'

interface Props {
  fact: FactView
  persona: number
  network: string
}

type EditorProps = Props & { onClose: () => void }

export function FactRow(props: Props): JSX.Element {
  const { fact, network } = props
  const [editing, removing] = [useEditor(), useEditor()]
  const text = factText(fact.value)
  if (editing.isOpen) {
    return (
      <li class="row">
        <EditFact {...props} onClose={editing.close} />
      </li>
    )
  }
  return (
    <li class="row fact">
      <div class="grow">
        <h3 class="note">{CLAIM_LABELS[fact.claim]}</h3>
        <bdi class="fact-value">{text}</bdi>
        {!removing.isOpen && <Followers followers={fact.followers} network={network} />}
      </div>
      {removing.isOpen ? (
        <RemoveFact {...props} onClose={removing.close} />
      ) : (
        <div class="cluster">
          <Button small label={`Edit ${text}`} buttonRef={editing.opener} onClick={editing.open}>
            Edit
          </Button>
          <Button
            small
            label={`Remove ${text}`}
            buttonRef={removing.opener}
            onClick={removing.open}
          >
            Remove
          </Button>
        </div>
      )}
    </li>
  )
}

function EditFact({ fact, persona, network, onClose }: EditorProps): JSX.Element {
  const { value, edit: setValue } = useEdited(fact.value)
  const action = useAction()
  return (
    <Editor
      action={action}
      work={() => send('editFact', { persona, factId: fact.id, value })}
      parameters={['value']}
      submit="Save"
      onClose={onClose}
    >
      <FactInput
        claim={fact.claim}
        value={value}
        onInput={setValue}
        problem={problemWith('value', action)}
      />
      <WhoIsTold change="edit" followers={fact.followers} network={network} />
    </Editor>
  )
}

function RemoveFact({ fact, persona, network, onClose }: EditorProps): JSX.Element {
  const remove = (): Promise<void> => send('removeFact', { persona, factId: fact.id })
  return (
    <Editor
      action={useAction()}
      work={remove}
      submit="Remove"
      look="danger"
      onClose={onClose}
      onDone={focusHeading}
    >
      <WhoIsTold change="removal" followers={fact.followers} network={network} />
    </Editor>
  )
}
