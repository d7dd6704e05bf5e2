/** Puts values into a form, and again where the page takes one out in answer to another. */
import type { Entry, FormField } from '../../src/fill/form'
import { readPurpose } from '../../src/fill/tokens'
import { accepts, type Control, describe, holds, write } from './controls'
import { type Found, isAsFound, markedControls, stillThere } from './found'
import { isVisible, withinReach } from './sight'

const POLL_MS = 100
/** How long a page gets to react. After a choice in a list, it may first ask its server. */
const WATCH_MS = { text: 300, list: 2000, awaitedList: 5000 }
/** A page that keeps emptying a field does not want the value. */
const MAX_WRITES = 4

interface Task extends Found {
  entry: Entry
  writes: number
}

/** A country resets its region, and a region its town, so they go first wherever they stand. */
function rankOf({ autocomplete }: FormField): number {
  const name = readPurpose(autocomplete)?.name
  if (name === 'country' || name === 'country-name') return 0
  return name === 'address-level1' ? 1 : 2
}

function isDone({ control, entry, writes }: Task): boolean {
  return writes > 0 && control.isConnected && holds(control, entry)
}

/** Pages often draw a field anew, or swap text for a list. The new one is one that was not there. */
function followReplacement(task: Task, known: Set<Control>): void {
  const { control: old, field } = task
  if (old.isConnected && isVisible(old)) return
  for (const control of markedControls()) {
    const now = describe(control)
    if (known.has(control) || now?.autocomplete !== field.autocomplete) continue
    const canSwap =
      task.entry.spellings !== undefined && [now.type, field.type].includes('select-one')
    if ((now.type !== field.type && !canSwap) || !isVisible(control)) continue
    known.add(control)
    Object.assign(task, { control, field: { ...field, ...now } })
    return
  }
}

/** The page's own code runs after each value, so each field is checked just before its turn. */
function writeMissing(tasks: Task[], found: Found[], known: Set<Control>): void {
  const missing = (task: Task): boolean => !isDone(task) && task.writes < MAX_WRITES
  for (const task of tasks) {
    if (!missing(task)) continue
    followReplacement(task, known)
    if (!missing(task) || !accepts(task.control, task.entry) || !isAsFound(task)) continue
    const form = [...found, ...tasks].map(({ control }) => control)
    if (!withinReach(form).includes(task.control)) continue
    task.writes++
    write(task.control, task.entry)
  }
}

function watchTime(tasks: Task[]): number {
  const hasChosen = tasks.some(
    ({ field, writes }) => writes > 0 && (field.type === 'select-one' || rankOf(field) === 0),
  )
  if (!hasChosen || tasks.length === 1) return WATCH_MS.text
  const isAwaited = (task: Task): boolean => task.entry.spellings !== undefined && !isDone(task)
  return tasks.some(isAwaited) ? WATCH_MS.awaitedList : WATCH_MS.list
}

/** Resolves with the fields that hold their value once the page has had time to react. */
export async function fill(found: Found[], entries: Entry[]): Promise<Found[]> {
  const known = new Set(markedControls())
  const tasks = stillThere(found)
    .flatMap((one): Task[] => {
      const entry = entries.find(({ id }) => id === one.field.id)
      return entry ? [{ ...one, entry, writes: 0 }] : []
    })
    .sort((one, other) => rankOf(one.field) - rankOf(other.field))

  // Once the user types in the form, an empty field may be one that they emptied.
  let isUserTyping = false
  const onInput = ({ isTrusted }: Event): void => {
    isUserTyping ||= isTrusted
  }
  addEventListener('input', onInput, true)
  const start = performance.now()
  const isWatching = (): boolean => !isUserTyping && performance.now() - start < watchTime(tasks)
  do {
    writeMissing(tasks, found, known)
    await new Promise((resolve) => setTimeout(resolve, POLL_MS))
  } while (isWatching())
  removeEventListener('input', onInput, true)
  return tasks.filter(isDone)
}
