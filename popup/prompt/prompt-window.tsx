import type { JSX } from 'preact'
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks'
import browser from 'webextension-polyfill'
import type { WalletState } from '../../src/messages/views'
import { Gate } from '../access/gate'
import { keepWorkerAwake } from '../link/changes'
import { comeWhenCalled } from '../link/prompt-window'
import { Button } from '../shared/button'
import { Loading } from '../shared/loaded'
import { Answers } from './answers'
import { type Edits, NO_EDITS } from './edits'
import { PromptHeader } from './prompt-header'
import { QuestionView } from './question-view'
import { type Threads, threadOf, withNext } from './threads'

/** A recovery phrase is never shown or typed under a site's name, or in a window that a site can close. */
function SetUpElsewhere(): JSX.Element {
  return (
    <Button look="primary" onClick={() => void browser.runtime.openOptionsPage()}>
      Set up Keyward
    </Button>
  )
}

export function PromptWindow({ state }: { state: WalletState }): JSX.Element {
  useEffect(keepWorkerAwake, [])
  useLayoutEffect(comeWhenCalled, [])

  // A restarted worker has an empty queue until the pages call again, perhaps in another order.
  // So the last prompt stays up, and edits are kept by prompt.
  const last = useRef(state.prompts[0])
  const threads = useRef<Threads>({})
  threads.current = withNext(threads.current, last.current, state.prompts[0])
  last.current = state.prompts[0] ?? last.current
  const [edits, setEdits] = useState<Record<string, Edits>>({})

  const prompt = last.current
  if (prompt === undefined) return <p class="loading">No app is waiting for an answer.</p>
  const question = state.status === 'unlocked' ? prompt.question : undefined
  const thread = threadOf(threads.current, prompt)

  return (
    <div class="prompt">
      <PromptHeader app={prompt.app} question={question} state={state} />
      {question ? (
        <QuestionView
          key={thread}
          prompt={prompt}
          question={question}
          personas={state.personas}
          edits={edits[thread] ?? NO_EDITS}
          onEdit={(changed) => setEdits({ ...edits, [thread]: changed })}
        />
      ) : (
        <>
          <main class="prompt-body stack">
            <p>
              This app is waiting for your wallet. It gets nothing new until you have seen what it
              asks for.
            </p>
            {state.status === 'unlocked' && <Loading />}
            {state.status === 'locked' && <Gate state={state} />}
            {state.status === 'new' && <SetUpElsewhere />}
          </main>
          <footer class="prompt-footer">
            <Answers key={prompt.id} prompt={prompt} />
          </footer>
        </>
      )}
    </div>
  )
}
