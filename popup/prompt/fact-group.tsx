import { Fragment, type JSX } from 'preact'
import { CLAIM_LABELS } from '../../src/facts/claims'
import { viewOf } from '../kinds'
import type { Draft } from '../kinds/kind-view'
import { AppWords } from '../shared/app-text'
import { Warnings } from '../shared/notice'
import type { Entry, FactEntry } from './edits'
import { HISTORY } from './item-view'
import './fact-group.css'

const KEEPS = 'The app keeps what you give it.'
const WITH_RIGHTS = 'It takes requests to update or delete, but Keyward cannot make it comply.'
const WITHOUT_RIGHTS = 'It takes no requests from Keyward to update or delete.'

interface Props {
  facts: FactEntry[]
  hasDataRights?: boolean
  edit: (entry: Entry, change: Partial<Draft>) => void
}

/** All the facts of a question as one small form, with each of the app's purposes said once. */
export function FactGroup({ facts, hasDataRights, edit }: Props): JSX.Element {
  const purposes = [...new Set(facts.map(({ item }) => item.description))]
  return (
    <li class="line fact-group">
      <h3>See your details</h3>
      <p class="note">
        {KEEPS} {hasDataRights ? WITH_RIGHTS : WITHOUT_RIGHTS}
      </p>
      {purposes.map((purpose) => {
        const run = facts.filter(({ item }) => item.description === purpose)
        const warnings = new Set(run.flatMap(({ item }) => item.words.warnings ?? []))
        return (
          <Fragment key={purpose ?? ''}>
            <Warnings warnings={[...warnings]} />
            <AppWords text={purpose} brief />
            <ul>
              {run.map((entry) => (
                <FactRow key={entry.index} entry={entry} edit={(change) => edit(entry, change)} />
              ))}
            </ul>
          </Fragment>
        )
      })}
    </li>
  )
}

function FactRow(props: { entry: FactEntry; edit: (change: Partial<Draft>) => void }): JSX.Element {
  const { entry, edit } = props
  const { item, subject, draft } = entry
  const { Controls } = viewOf('fact')
  return (
    <li class={draft.ticked ? 'fact-row ticked' : 'fact-row'}>
      <label class="line-label item-title">
        <input
          type="checkbox"
          checked={draft.ticked}
          aria-label={subject.optional ? `${item.words.title} (optional)` : item.words.title}
          onChange={({ currentTarget }) => edit({ ticked: currentTarget.checked })}
        />
        <span>
          {CLAIM_LABELS[subject.claim]} {subject.optional && <span class="note">Optional</span>}
        </span>
      </label>
      {Controls && <Controls {...entry} edit={edit} isOpen />}
      {item.history && <span class="tag">{HISTORY[item.history]}</span>}
      {item.needed && !draft.ticked && (
        <p class="note caution">The app requires this, so its request will fail.</p>
      )}
    </li>
  )
}
