import type { JSX } from 'preact'
import { useEffect, useLayoutEffect } from 'preact/hooks'
import browser from 'webextension-polyfill'
import type { WalletState } from '../../src/messages/views'
import { Gate } from '../access/gate'
import { keepWorkerAwake } from '../link/changes'
import { comeWhenCalled } from '../link/prompt-window'
import { Button } from '../shared/button'
import { Loading } from '../shared/loaded'
import { Answers } from './answers'
import { OtherWalletNotice } from './introduction'
import { PromptHeader } from './prompt-header'
import { QuestionView } from './question-view'
import { useEdits } from './use-edits'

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

  const shown = useEdits(state.prompts[0])
  if (shown === undefined) return <p class="loading">No app is waiting for an answer.</p>
  const { prompt, thread, edits, onEdit } = shown
  if (edits === undefined) return <Loading />
  const question = state.status === 'unlocked' ? prompt.question : undefined

  return (
    <div class="prompt">
      <PromptHeader app={prompt.app} question={question} state={state} />
      {question ? (
        <QuestionView
          key={thread}
          prompt={prompt}
          question={question}
          personas={state.personas}
          edits={edits}
          onEdit={onEdit}
        />
      ) : (
        <>
          <main class="prompt-body stack">
            {prompt.choosesWallet && <OtherWalletNotice />}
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
