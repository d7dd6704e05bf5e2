/** Which fields a form has for which facts, and what goes into each. Pure; the popup uses it too. */
import { type Book, findFact, valuesOf } from '../facts/book'
import type { Claim, FactValue } from '../facts/claims'
import type { Entry, FormField } from './form'
import { optionFor } from './options'
import { spellings } from './spellings'
import { DEPENDS_ON, FIELD_CLAIMS, type FieldName, readPurpose } from './tokens'

/** The fields that take one value together, such as those of the shipping address. */
export interface Slot {
  key: string
  claim: Claim
  /** "shipping", "work" and the like. */
  hints: string[]
  fields: (FormField & { name: FieldName })[]
}

/** `shown` is what the user will see in the field. */
type PlannedEntry = Entry & { shown: string }

/** In the order of the page. */
export function slotsOf(fields: FormField[]): Slot[] {
  const slots = new Map<string, Slot>()
  for (const field of fields) {
    const purpose = readPurpose(field.autocomplete)
    if (purpose === undefined) continue
    const { name, section, mode, contact } = purpose
    const claim = FIELD_CLAIMS[name]
    const key = JSON.stringify([field.form, section, mode, contact, claim])
    const hints = [mode, contact].filter((hint) => hint !== undefined)
    const slot = slots.get(key) ?? { key, claim, hints, fields: [] }
    slot.fields.push({ ...field, name })
    slots.set(key, slot)
  }
  return [...slots.values()]
}

function fits({ type, maxLength = Infinity, name }: Slot['fields'][number], text: string): boolean {
  if (text === '' || text.length > maxLength) return false
  if (type === 'number') return /^\d+$/.test(text)
  if (type === 'date') return name === 'bday'
  if (type === 'email') return name === 'email' || text.includes('@')
  return type !== 'url' || name === 'url' || name === 'photo'
}

/**
 * A field that the value has nothing for, or does not fit whole, is left out. A list that lacks the
 * value stays in if a field that it depends on is filled, because the page may then add it.
 */
export function entriesFor({ fields }: Slot, value: FactValue): PlannedEntry[] {
  const asked = fields.map(({ name }) => name)
  const entryFor = (field: Slot['fields'][number]): PlannedEntry[] => {
    const { id, name, type, options = [] } = field
    const all = spellings(value, name, asked)
    const texts = all.flatMap((text) => (text ? [text] : []))
    const text = (all[0] ?? '').replaceAll('\n', type === 'textarea' ? '\n' : ', ')
    const parents = fields.filter((other) => DEPENDS_ON[name]?.includes(other.name))
    const mayChange = text !== '' && parents.flatMap(entryFor).length > 0
    const asText = { id, value: text, shown: text, ...(mayChange && { spellings: texts }) }
    if (type !== 'select-one') return fits(field, text) ? [asText] : []
    const option = optionFor(options, texts)
    if (option) return [{ id, value: option.value, shown: option.label, spellings: texts }]
    return mayChange ? [asText] : []
  }
  return fields.flatMap(entryFor)
}

/** `choices` has a fact's ID for the key of each slot that is to be filled. */
export function chosenEntries(
  slots: Slot[],
  book: Book,
  choices: Record<string, string>,
): (Entry & { claim: Claim })[] {
  return slots.flatMap((slot) => {
    const { key, claim } = slot
    const factId = choices[key]
    if (factId === undefined) return []
    const { value } = findFact(valuesOf(book, claim), factId)
    return entriesFor(slot, value).map((entry) => ({ ...entry, claim }))
  })
}
