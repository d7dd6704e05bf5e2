import type { JSX } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import type { Prompt } from '../../src/messages/views'
import type { Question } from '../../src/permissions/question'
import type { Persona } from '../../src/personas/persona'
import { useInitialFocus } from '../hooks/use-initial-focus'
import { useNow } from '../hooks/use-now'
import { findPersona } from '../shared/persona'
import { Answers } from './answers'
import { approvalOf, type Edits, entriesOf } from './edits'
import { IgnoredEntries } from './ignored-entries'
import { Introduction } from './introduction'
import { Items } from './items'
import { MoreBelow } from './more-below'
import { PersonaChoice } from './persona-choice'
import { ORIGIN_ID } from './prompt-header'
import { Summary } from './summary'
import { usePersonaChange } from './use-persona-change'

interface Props {
  prompt: Prompt
  question: Question
  personas: Persona[]
  edits: Edits
  onEdit: (edits: Edits) => void
}

export function QuestionView({ prompt, question, personas, edits, onEdit }: Props): JSX.Element {
  const promptId = prompt.id
  const body = useInitialFocus<HTMLElement>()
  const deny = useRef<HTMLButtonElement>(null)
  const change = usePersonaChange(promptId, question.persona)
  const [naming, setNaming] = useState(false)
  /** How often "Allow" has been pressed while something stood in its way. */
  const [attempts, setAttempts] = useState(0)
  const insisting = attempts > 0
  const hasPersonas = personas.length > 1
  const entries = entriesOf(question, edits, {
    now: useNow(),
    insisting: insisting && !naming,
    personaName: hasPersonas ? findPersona(personas, question.persona)?.name : undefined,
  })

  useLayoutEffect(() => {
    if (insisting) body.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus()
  }, [attempts])

  const allow = {
    shown: JSON.stringify(question),
    outdated: change.pending,
    // Or the app would be connected to the very persona that the user meant to keep from it.
    approval: naming ? undefined : approvalOf(entries, edits.lifetime),
    onInvalid: () => setAttempts(attempts + 1),
  }

  return (
    <>
      <main ref={body} class="prompt-body stack tight" tabIndex={-1} aria-labelledby={ORIGIN_ID}>
        <button type="button" class="skip" onClick={() => deny.current?.focus()}>
          Skip to the answer
        </button>
        {prompt.choosesWallet && (
          <p>
            This app looked for a wallet program on this computer, and none answered. If you allow
            this, it uses Keyward, with different money and a different identity.
          </p>
        )}
        <Introduction question={question} hasPersonas={hasPersonas}>
          <PersonaChoice
            personas={personas}
            change={change}
            naming={naming}
            onNaming={(isOpen) => {
              setNaming(isOpen)
              setAttempts(0)
            }}
            insisting={insisting}
          />
        </Introduction>
        <Items entries={entries} edits={edits} onEdit={onEdit} />
        <IgnoredEntries ignored={question.ignored} />
      </main>
      <footer class="prompt-footer">
        <Summary
          entries={entries}
          connecting={question.connecting}
          lifetime={edits.lifetime}
          onLifetime={(lifetime) => onEdit({ ...edits, lifetime })}
        >
          <MoreBelow key={promptId} body={body} items={entries.length} />
        </Summary>
        <Answers prompt={prompt} allow={allow} denyRef={deny} />
      </footer>
    </>
  )
}
