import type { JSX, Ref } from 'preact'
import { useState } from 'preact/hooks'
import type { Prompt } from '../../src/messages/views'
import type { Decision } from '../../src/permissions/decision'
import { useAction } from '../hooks/use-action'
import { send } from '../link/send'
import { Button } from '../shared/button'
import { GuardedButton } from '../shared/guarded-button'
import { Notice } from '../shared/notice'

interface Props {
  prompt: Prompt
  /** Absent while there is no question to say yes to. */
  allow?: {
    /** Changes whenever the question does. */
    shown: string
    /** Another question is on its way to replace this one. */
    outdated: boolean
    approval?: Decision
    onInvalid: () => void
  }
  denyRef?: Ref<HTMLButtonElement>
}

export function Answers({ prompt, allow, denyRef }: Props): JSX.Element {
  const { run, busy, error } = useAction()
  // The next prompt may be the very same question, and must be waited for like any other.
  const [answered, setAnswered] = useState(0)

  const decide = (decision: Decision): void =>
    run(async () => {
      await send('decide', { promptId: prompt.id, decision })
      setAnswered(answered + 1)
    })

  return (
    <>
      {error && <Notice tone="error">{error.message}</Notice>}
      <div class="answers">
        {prompt.choosesWallet && (
          <Button busy={busy} onClick={() => decide({ answer: 'keep other wallet' })}>
            Keep my other wallet
          </Button>
        )}
        <Button look="quiet" busy={busy} onClick={() => decide({ answer: 'block' })}>
          Block this app
        </Button>
        <Button buttonRef={denyRef} busy={busy} onClick={() => decide({ answer: 'deny' })}>
          Deny
        </Button>
        {allow && (
          <GuardedButton
            shown={`${answered} ${allow.shown}`}
            busy={busy || allow.outdated}
            onPress={() => (allow.approval ? decide(allow.approval) : allow.onInvalid())}
          >
            Allow
          </GuardedButton>
        )}
      </div>
    </>
  )
}
