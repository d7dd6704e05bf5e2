import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { FirstScreen } from '../../src/permissions/first-screen'
import type { Line } from '../../src/permissions/lines'
import type { Item } from '../../src/permissions/question'
import { Button } from '../shared/button'
import { LineNotes, Opener } from '../shared/line-parts'
import { type Edits, type Entry, isFact, withAll, withDraft } from './edits'
import { FactGroup } from './fact-group'
import { ItemView, Tags } from './item-view'
import './lines.css'

interface Props {
  screen: FirstScreen
  entries: Entry[]
  edits: Edits
  onEdit: (edits: Edits) => void
  showsDetails: boolean
  heading: string
}

/** All that "Allow" would grant. */
export function Lines(props: Props): JSX.Element | null {
  const { screen, entries, edits, onEdit, showsDetails, heading } = props
  const [first] = entries
  if (first === undefined) return null
  const facts = entries.filter(isFact)

  const view = (line: Line<Item>): JSX.Element | null => {
    const members = entries.filter(({ item }) => line.members.includes(item))
    if (line.meaning !== 'fact') {
      const key = `${showsDetails} ${members[0]?.index}`
      return <LineView key={key} {...props} line={line} members={members} />
    }
    if (members[0] !== facts[0]) return null
    return (
      <FactGroup
        key="facts"
        facts={facts}
        hasDataRights={first.question.hasDataRights}
        edit={(entry, change) => onEdit(withDraft(edits, entry, change))}
      />
    )
  }

  return (
    <>
      <div class="spread">
        <h2>{heading}</h2>
        {entries.length > 1 && (
          <div class="select-all">
            <Button look="quiet" small onClick={() => onEdit(withAll(edits, entries, true))}>
              Select all
            </Button>
            <Button look="quiet" small onClick={() => onEdit(withAll(edits, entries, false))}>
              Select none
            </Button>
          </div>
        )}
      </div>
      <ul class="lines">{screen.lines.map(view)}</ul>
    </>
  )
}

function LineView(props: Props & { line: Line<Item>; members: Entry[] }): JSX.Element {
  const { screen, line, members, edits, onEdit } = props
  const [isOpen, setOpen] = useState(props.showsDetails)
  const ticked = members.filter(({ draft }) => draft.ticked).length
  const opener = (
    <Opener items={members.length} ticked={ticked} isOpen={isOpen} onToggle={setOpen} />
  )
  const itemView = (entry: Entry, ownOpener?: JSX.Element): JSX.Element => (
    <ItemView
      key={entry.index}
      entry={entry}
      edit={(change) => onEdit(withDraft(edits, entry, change))}
      isOpen={isOpen}
      isExplained={screen.isExplained}
      opener={ownOpener}
    />
  )
  const [only] = members
  if (only && members.length === 1) return itemView(only, opener)

  return (
    <li class={ticked > 0 ? 'line ticked' : 'line'}>
      <div class="line-head">
        <label class="line-label">
          <input
            type="checkbox"
            checked={ticked === members.length}
            indeterminate={ticked > 0 && ticked < members.length}
            onChange={({ currentTarget }) => onEdit(withAll(edits, members, currentTarget.checked))}
          />
          <span>{line.title}</span>
        </label>
        {opener}
      </div>
      <div class="line-body">
        {isOpen ? (
          <ul>{members.map((entry) => itemView(entry))}</ul>
        ) : (
          <>
            <Tags entries={members} isOpen={false} />
            <LineNotes line={line} />
          </>
        )}
      </div>
    </li>
  )
}
