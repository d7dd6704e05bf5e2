import type { ComponentChildren, JSX } from 'preact'
import { useId } from 'preact/hooks'
import { isUnpayable } from '../../src/permissions/question'
import { plainTitle } from '../../src/permissions/words'
import { viewOf } from '../kinds'
import type { Draft } from '../kinds/kind-view'
import { showsBill } from '../kinds/payment'
import { AppWords } from '../shared/app-text'
import { Keys } from '../shared/keys'
import { Warnings } from '../shared/notice'
import { Title } from '../shared/title'
import type { Entry } from './edits'

export const HISTORY = { expired: 'Had this until it ended', declined: 'You said no before' }

interface Props {
  entry: Entry
  edit: (change: Partial<Draft>) => void
  /** With its technical name and its keys. */
  isOpen: boolean
  /** With its detail and the app's words, even while closed. */
  isExplained: boolean
  /** Where the item is a whole line. */
  opener?: ComponentChildren
}

/** What is true of a whole line, or of one item. */
export function Tags({
  entries,
  isOpen,
}: {
  entries: Entry[]
  isOpen: boolean
}): JSX.Element | null {
  const [first] = entries
  // Alone, a line is plainly the one that the app is waiting for. A first prompt has no room to spare.
  const isNeeded =
    (isOpen || !first?.question.connecting) &&
    entries.length !== first?.question.items.length &&
    entries.some(({ item }) => item.needed && !isUnpayable(item))
  const history = first?.item.history
  const tags = [
    isNeeded && 'Needed now',
    history && entries.every(({ item }) => item.history === history) && HISTORY[history],
  ].filter(Boolean)
  if (tags.length === 0) return null
  return (
    <p class="cluster">
      {tags.map((tag) => (
        <span key={tag} class="tag">
          {tag}
        </span>
      ))}
    </p>
  )
}

export function ItemView({ entry, edit, isOpen, isExplained, opener }: Props): JSX.Element {
  const { item, draft } = entry
  const { reword, Controls } = viewOf(entry.subject.kind)
  const words = { ...item.words, ...reword?.(entry) }
  const { title, term, note, detail, warnings = [], keys } = words
  const saysAll = isOpen || isExplained
  // A screen reader's user can tell like items apart without opening each.
  const closedName = [...new Set([plainTitle(words), title]), term].filter(Boolean).join(', ')
  const id = useId()
  const text = isOpen ? (
    <Title title={title} term={term} keys={keys} />
  ) : (
    <span>{plainTitle(words)}</span>
  )
  // The kit finds the items that the app asked for by `item-title`.
  const label = `line-label ${item.addedFor ? 'added-title' : 'item-title'}`
  return (
    <li class={draft.ticked ? 'line ticked' : 'line'}>
      <div class="line-head">
        {isUnpayable(item) ? (
          <p class={label}>{text}</p>
        ) : (
          <label class={label}>
            <input
              type="checkbox"
              checked={draft.ticked}
              aria-label={isOpen ? undefined : closedName}
              aria-describedby={id}
              onChange={({ currentTarget }) => edit({ ticked: currentTarget.checked })}
            />
            {text}
          </label>
        )}
        {opener}
      </div>
      <div class="line-body">
        <div id={id} class="line-text">
          <Tags entries={[entry]} isOpen={isOpen} />
          <Warnings warnings={warnings} />
          {note && <p class="note">{note}</p>}
          {saysAll && detail && <p class="note">{detail}</p>}
          {item.addedFor && <p class="note">Added by Keyward: apps that do this need it too.</p>}
          {/* A warning may be about the app's words, and a payment means little without them. */}
          {(saysAll || warnings.length > 0 || showsBill(entry)) && (
            <AppWords text={item.description} brief={!isOpen} />
          )}
        </div>
        {Controls && <Controls {...entry} edit={edit} isOpen={isOpen} />}
        {isOpen && <Keys keys={keys} />}
      </div>
    </li>
  )
}
