import type { JSX } from 'preact'
import type { PrivacySignal } from '../../src/privacy/signal'
import { useChoice } from '../hooks/use-choice'
import { useQuery } from '../hooks/use-query'
import { send } from '../link/send'
import { Loaded } from '../shared/loaded'
import { Notice } from '../shared/notice'
import { Exceptions } from './exceptions'
import { SignalChoice } from './signal-choice'

export function SignalSettings(): JSX.Element {
  return (
    <section class="card stack tight">
      <h2>Privacy signal</h2>
      <Loaded query={useQuery('privacySignal', {})}>
        {(signal) => <Controls signal={signal} />}
      </Loaded>
    </section>
  )
}

function Controls({ signal }: { signal: PrivacySignal }): JSX.Element {
  const {
    value: on,
    choose,
    isSaved,
    problem,
  } = useChoice(signal.on, (on) => send('setPrivacySignal', { on }))
  return (
    <>
      <SignalChoice on={on} onChange={choose} />
      <div aria-live="polite">
        {isSaved && <Notice tone="info">Saved. Reload open pages for it to apply to them.</Notice>}
      </div>
      {problem !== undefined && <Notice tone="error">{problem}</Notice>}
      {signal.on && <Exceptions sites={signal.exceptions} />}
    </>
  )
}
