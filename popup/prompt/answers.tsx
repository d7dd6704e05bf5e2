import type { JSX, Ref } from 'preact'
import { useState } from 'preact/hooks'
import { formatSatoshis } from '../../src/messages/format'
import type { Prompt } from '../../src/messages/views'
import type { Decision } from '../../src/permissions/decision'
import { useAction } from '../hooks/use-action'
import { send } from '../link/send'
import { Button } from '../shared/button'
import { GuardedButton } from '../shared/guarded-button'
import { Notice } from '../shared/notice'
import { type Limit, withLimit } from './edits'
import type { EndSeen } from './use-end-seen'
import './answers.css'

interface Props {
  prompt: Prompt
  /** Absent while there is no question to say yes to. */
  allow?: {
    /** Changes whenever the question does. */
    shown: string
    /** Another question is on its way to replace this one. */
    outdated: boolean
    end: EndSeen
    /** The one item is a payment that cannot be made, so there is nothing to allow. */
    isHopeless: boolean
    approval?: Decision
    limit?: Limit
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

  const yes = (text: string, limit?: Limit): JSX.Element | undefined =>
    allow && (
      <GuardedButton
        key={text}
        look={text === 'Allow' ? 'primary' : 'plain'}
        shown={`${answered} ${allow.shown}`}
        busy={busy || allow.outdated || !allow.end.isSeen}
        onPress={() =>
          allow.approval ? decide(withLimit(allow.approval, limit)) : allow.onInvalid()
        }
      >
        {text}
      </GuardedButton>
    )

  const limit = allow?.limit
  return (
    <>
      {error && <Notice tone="error">{error.message}</Notice>}
      <div class="answers">
        {allow && !allow.end.isSeen && (
          <button type="button" class="button small more-below" onClick={allow.end.scrollOn}>
            Scroll down to see the rest
          </button>
        )}
        <div class="other-answers">
          {prompt.choosesWallet && (
            <Button small busy={busy} onClick={() => decide({ answer: 'keep other wallet' })}>
              Keep my other wallet
            </Button>
          )}
          {limit && yes(`Allow, and up to ${formatSatoshis(limit.amount)} a month`, limit)}
        </div>
        <Button look="quiet" busy={busy} onClick={() => decide({ answer: 'block' })}>
          Block this app
        </Button>
        <Button buttonRef={denyRef} busy={busy} onClick={() => decide({ answer: 'deny' })}>
          Deny
        </Button>
        {yes(allow?.isHopeless ? 'Tell the app' : 'Allow')}
      </div>
    </>
  )
}
