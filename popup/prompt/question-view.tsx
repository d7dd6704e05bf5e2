import type { JSX } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import type { Prompt } from '../../src/messages/views'
import { firstScreen } from '../../src/permissions/first-screen'
import { isUnpayable, type Question } from '../../src/permissions/question'
import type { Persona } from '../../src/personas/persona'
import { useInitialFocus } from '../hooks/use-initial-focus'
import { useNow } from '../hooks/use-now'
import { DetailsButton } from '../shared/line-parts'
import { findPersona } from '../shared/persona'
import { Answers } from './answers'
import { approvalOf, type Edits, entriesOf, keptGrants, suggestedLimit } from './edits'
import { HeldAlready } from './held-already'
import { IgnoredEntries } from './ignored-entries'
import { Introduction, OtherWalletNotice } from './introduction'
import { Lines } from './lines'
import { PersonaChoice } from './persona-choice'
import { ORIGIN_ID } from './prompt-header'
import { Summary } from './summary'
import { useEndSeen } from './use-end-seen'
import { usePersonaChange } from './use-persona-change'

interface Props {
  prompt: Prompt
  question: Question
  personas: Persona[]
  edits: Edits
  onEdit: (edits: Edits) => void
}

function headingOf({ resuming, held }: Question): string {
  if (resuming) return 'It was allowed to:'
  return held.length > 0 ? 'It now also asks to:' : 'It asks to:'
}

export function QuestionView({ prompt, question, personas, edits, onEdit }: Props): JSX.Element {
  const body = useInitialFocus<HTMLElement>()
  const deny = useRef<HTMLButtonElement>(null)
  const change = usePersonaChange(prompt.id, question.persona)
  const [naming, setNaming] = useState(false)
  /** How often "Allow" has been pressed while something stood in its way. */
  const [attempts, setAttempts] = useState(0)
  const [showsDetails, setShowsDetails] = useState(false)
  const insisting = attempts > 0
  const screen = firstScreen(question)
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
    end: useEndSeen(body, JSON.stringify(question.items.map(({ subject }) => subject))),
    isHopeless: entries.length === 1 && question.items.every(isUnpayable),
    limit: suggestedLimit(question, entries),
    // Or the app would be connected to the very persona that the user meant to keep from it.
    approval: naming ? undefined : approvalOf(entries, edits.lifetime),
    onInvalid: () => setAttempts(attempts + 1),
  }

  return (
    <>
      <main ref={body} class="prompt-body stack tight" tabIndex={-1} aria-labelledby={ORIGIN_ID}>
        <button
          type="button"
          class="skip"
          aria-label="Skip to the answer"
          onClick={() => deny.current?.focus()}
        />
        {prompt.choosesWallet && <OtherWalletNotice />}
        <Introduction
          question={question}
          hasPersonas={hasPersonas}
          showsDetails={showsDetails}
          isExplained={screen.isExplained}
        >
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
        <Lines
          screen={screen}
          entries={entries}
          edits={edits}
          onEdit={onEdit}
          showsDetails={showsDetails}
          heading={headingOf(question)}
        />
        <HeldAlready held={keptGrants(question, entries)} isOpen={showsDetails} />
        {showsDetails && <IgnoredEntries ignored={question.ignored} />}
      </main>
      <footer class="prompt-footer">
        <Summary
          question={question}
          entries={entries}
          lifetime={edits.lifetime}
          onLifetime={(lifetime) => onEdit({ ...edits, lifetime })}
        >
          {entries.length + question.ignored.length > 0 && (
            <DetailsButton isOpen={showsDetails} onToggle={setShowsDetails} />
          )}
        </Summary>
        <Answers prompt={prompt} allow={allow} denyRef={deny} />
      </footer>
    </>
  )
}
