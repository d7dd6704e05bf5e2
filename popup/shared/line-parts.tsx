/** What a gathered line has wherever it is shown. */
import type { JSX } from 'preact'
import { type Line, type Member, notesOn } from '../../src/permissions/lines'
import { count } from '../count'
import { Button } from './button'
import { Icon } from './icon'
import { Warnings } from './notice'

interface Toggle {
  isOpen: boolean
  onToggle: (isOpen: boolean) => void
}

export function Opener(props: Toggle & { items: number; ticked?: number }): JSX.Element {
  const { items, ticked = 0, isOpen, onToggle } = props
  return (
    <button
      type="button"
      class="opener"
      aria-label={items > 1 ? undefined : 'More about this'}
      aria-expanded={isOpen}
      onClick={() => onToggle(!isOpen)}
    >
      {items > 1 && (ticked > 0 && ticked < items ? `${ticked} of ${items}` : count(items, 'item'))}
      <Icon name="next" />
    </button>
  )
}

/** Opens or closes every line. */
export function DetailsButton({ isOpen, onToggle }: Toggle): JSX.Element {
  return (
    <Button look="quiet" small onClick={() => onToggle(!isOpen)}>
      {isOpen ? 'Hide details' : 'Show details'}
    </Button>
  )
}

/** All that a closed line must say beside its title. */
export function LineNotes({ line }: { line: Line<Member> }): JSX.Element {
  const notes = notesOn(line)
  return (
    <>
      <Warnings warnings={line.warnings} />
      {notes && <p class={line.also.length > 0 ? 'note also' : 'note'}>{notes}</p>}
    </>
  )
}
