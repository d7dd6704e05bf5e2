import type { JSX } from 'preact'
import { useChoice } from '../hooks/use-choice'
import { useQuery } from '../hooks/use-query'
import { send } from '../link/send'
import { Checkbox } from '../shared/checkbox'
import { Loaded } from '../shared/loaded'
import { Notice } from '../shared/notice'

export function DesktopSettings(): JSX.Element {
  return (
    <section class="card stack tight">
      <h2>Apps made for another wallet</h2>
      <Loaded query={useQuery('desktop', {})}>{({ on }) => <Controls saved={on} />}</Loaded>
    </section>
  )
}

function Controls({ saved }: { saved: boolean }): JSX.Element {
  const {
    value: on,
    choose,
    isSaved,
    problem,
  } = useChoice(saved, (on) => send('setAnswersForDesktop', { on }))
  return (
    <>
      <div>
        <Checkbox label="Let these apps use Keyward" checked={on} onChange={choose} />
        <p class="note">
          Some apps only look for a wallet program on this computer. If none answers, Keyward offers
          to take its place, and asks you first.
        </p>
      </div>
      <div aria-live="polite">
        {isSaved && <Notice tone="info">Saved. Reload open apps for it to apply to them.</Notice>}
      </div>
      {problem !== undefined && <Notice tone="error">{problem}</Notice>}
    </>
  )
}
