import { type Entry, FIELD_TYPES, type FormField, MAX_OPTIONS } from '../../src/fill/form'
import { optionFor } from '../../src/fill/options'
import { DEPENDS_ON, readPurpose } from '../../src/fill/tokens'
import { isVisible } from './sight'
import { isTag } from './tree'

export type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement

export function isControl(element: Element): element is Control {
  return isTag(element, 'input') || isTag(element, 'textarea') || isTag(element, 'select')
}

/** Nothing for a control that no fact is for, such as a password. */
export function describe(control: Control): Omit<FormField, 'id' | 'form'> | undefined {
  const autocomplete = control.getAttribute('autocomplete') ?? ''
  const type = FIELD_TYPES.find((known) => known === control.type)
  if (type === undefined || readPurpose(autocomplete) === undefined) return undefined
  if (!isTag(control, 'select')) {
    return { autocomplete, type, ...(control.maxLength >= 0 && { maxLength: control.maxLength }) }
  }
  const options = choicesOf(control).map(({ value, label }) => ({ value, label }))
  return { autocomplete, type, options: options.slice(0, MAX_OPTIONS) }
}

function choicesOf(select: HTMLSelectElement): HTMLOptionElement[] {
  if (select.disabled) return []
  return Array.from(select.options).filter((option) => !option.matches(':disabled'))
}

/** A list always shows something. It counts as empty while that is what it started with. */
function isEmpty(control: Control): boolean {
  if (!isTag(control, 'select')) return control.value === '' && !control.validity.badInput
  const initial = Array.from(control.options).findLast(({ defaultSelected }) => defaultSelected)
  return control.value === '' || control.selectedIndex === (initial?.index ?? 0)
}

/** A page may keep its list of regions disabled until a country is chosen. It has no choices till then. */
function isWaitingList(control: Control): boolean {
  const name = readPurpose(control.getAttribute('autocomplete') ?? '')?.name
  return isTag(control, 'select') && control.disabled && name !== undefined && name in DEPENDS_ON
}

export function canFill(control: Control): boolean {
  const isLocked = control.matches(':disabled, [readonly]') && !isWaitingList(control)
  return control.isConnected && !isLocked && isEmpty(control) && isVisible(control)
}

/** By what it is called, because after a refill the same value may stand for another choice. */
function optionIn(select: HTMLSelectElement, entry: Entry): HTMLOptionElement | undefined {
  return optionFor(choicesOf(select), entry.spellings ?? [])
}

function textOf({ value, spellings }: Entry): string {
  return spellings?.[0] ?? value
}

export function accepts(control: Control, entry: Entry): boolean {
  if (isTag(control, 'select')) return optionIn(control, entry) !== undefined
  return control.maxLength < 0 || textOf(entry).length <= control.maxLength
}

/** A page may write the value in its own way, such as a phone number in groups and without its prefix. */
export function holds(control: Control, entry: Entry): boolean {
  if (isTag(control, 'select')) return optionIn(control, entry)?.selected === true
  const gist = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')
  const [now, wanted] = [gist(control.value), gist(textOf(entry))]
  if (now === '') return control.value === textOf(entry)
  return now.includes(wanted) || wanted.endsWith(now.replace(/^0(?=.)/, ''))
}

export function write(control: Control, entry: Entry): void {
  if (isTag(control, 'select')) {
    control.selectedIndex = optionIn(control, entry)?.index ?? control.selectedIndex
  } else {
    // From this world it passes by the setter that React puts on the element, as typing does.
    control.value = textOf(entry)
  }
  control.dispatchEvent(new Event('input', { bubbles: true, composed: true }))
  control.dispatchEvent(new Event('change', { bubbles: true }))
}
