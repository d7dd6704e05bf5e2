import type { ComponentChildren, JSX } from 'preact'
import { formatSatoshis } from '../../src/messages/format'
import { isUnpayable, type Question } from '../../src/permissions/question'
import { Select } from '../shared/select'
import { type Entry, failsCall, type Lifetime, remembersAnything, suggestedLimit } from './edits'

const LIFETIMES: { value: Lifetime; label: string }[] = [
  { value: undefined, label: 'When I revoke it' },
  { value: 3600, label: 'In an hour' },
  { value: 86_400, label: 'In a day' },
  { value: 2_592_000, label: 'In 30 days' },
]

/** A resumed grant keeps the end that it had, unless an earlier one is chosen. */
function lifetimesFor({ items }: Question): typeof LIFETIMES {
  const hasEnds = items.some(({ resumes }) => resumes?.expiresAt !== undefined)
  return hasEnds ? [{ value: undefined, label: 'As before' }, ...LIFETIMES.slice(1)] : LIFETIMES
}

interface Props {
  question: Question
  entries: Entry[]
  lifetime: Lifetime
  onLifetime: (lifetime: Lifetime) => void
  /** Stands opposite the choice of an end. */
  children: ComponentChildren
}

function outcomeOf(question: Question, entries: Entry[]): string {
  const { connecting, resuming, held, allowance } = question
  const choosable = entries.filter(({ item }) => !isUnpayable(item))
  const sentences: string[] = []
  if (choosable.length > 0 && !choosable.some(({ draft }) => draft.ticked)) {
    const nothing = held.length > 0 ? 'would get nothing new' : 'would get nothing'
    sentences.push(
      `Nothing is ticked, so the app ${connecting || resuming ? 'would only connect' : nothing}.`,
    )
  }
  if (choosable.some(failsCall)) {
    sentences.push('What the app is doing now needs something unticked, and will fail.')
  }
  if (allowance && suggestedLimit(question, entries)) {
    sentences.push(`“Allow, and up to…” replaces its limit of ${formatSatoshis(allowance.amount)}.`)
  }
  return sentences.join(' ')
}

/** What "Allow" amounts to, where the ticks alone do not tell, and for how long. */
export function Summary({ question, entries, lifetime, onLifetime, children }: Props): JSX.Element {
  return (
    <>
      <div class="spread summary">
        {children}
        {remembersAnything(entries) && (
          <Select
            inline
            label="Access ends"
            options={lifetimesFor(question)}
            value={lifetime}
            onChange={onLifetime}
          />
        )}
      </div>
      <p class="note caution outcome" aria-live="polite">
        {outcomeOf(question, entries)}
      </p>
    </>
  )
}
