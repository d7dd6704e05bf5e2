import type { JSX } from 'preact'
import { useId } from 'preact/hooks'
import { CLAIM_LABELS, factText } from '../../src/facts/claims'
import type { SharedFact } from '../../src/facts/sharing'
import type { FactChange, Proposal } from '../../src/permissions/scope'
import { tickedFields, toggleField } from './fields'
import type { ControlsProps, KindView } from './kind-view'
import './change.css'

function claimsOf({ changes }: FactChange): string[] {
  return changes.map(({ claim }) => claim)
}

/** The three cases of `accept` in src/methods/facts.ts. */
function effectOf(seen: SharedFact | undefined, place: string): string {
  if (seen === undefined) return `Added to ${place}. Nothing is replaced.`
  if (seen.factId === undefined) return 'Changes for this app only.'
  return `Changes in ${place}, and for other apps that see it.`
}

function Row(props: ControlsProps<FactChange> & { statement: Proposal }): JSX.Element {
  const { subject, draft, personaName, statement, edit } = props
  const { claim, value, replaces: seen } = statement
  const id = useId()
  return (
    <li>
      <label class="checkbox">
        <input
          type="checkbox"
          checked={tickedFields(claimsOf(subject), draft).includes(claim)}
          aria-describedby={id}
          onChange={() => edit(toggleField(claimsOf(subject), draft, claim))}
        />
        {CLAIM_LABELS[claim]}
      </label>
      <div id={id} class="change">
        {seen && (
          <>
            <span class="note">Now</span>
            <bdi class="muted">{factText(seen.value)}</bdi>
          </>
        )}
        <span class="note">New</span>
        <bdi>{factText(value)}</bdi>
        <p class="note">
          {effectOf(seen, personaName ? `“${personaName}”` : 'your saved details')}
        </p>
      </div>
    </li>
  )
}

function Controls(props: ControlsProps<FactChange>): JSX.Element {
  return (
    <ul class="changes">
      {props.subject.changes.map((statement) => (
        <Row key={statement.claim} {...props} statement={statement} />
      ))}
    </ul>
  )
}

export const change: KindView<FactChange> = {
  isRemembered: () => false,
  Controls,
  narrow: ({ subject, draft }) => ({ fields: tickedFields(claimsOf(subject), draft) }),
}
