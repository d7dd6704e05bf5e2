/** The fields of a page that can be filled, and whether they still can. */
import { type FormField, MAX_FIELDS } from '../../src/fill/form'
import { type Control, canFill, describe, isControl } from './controls'
import { withinReach } from './sight'
import { elementsIn } from './tree'

export interface Found {
  control: Control
  field: FormField
}

/** Also those that are hidden or filled already. */
export function markedControls(): Control[] {
  return [...elementsIn(document)].filter(isControl).filter(describe).slice(0, MAX_FIELDS)
}

export function find(): Found[] {
  const shown = withinReach(markedControls().filter(canFill))
  return shown.flatMap((control, id) => {
    const form = shown.findIndex((other) => other.form === control.form)
    const description = describe(control)
    return description ? [{ control, field: { ...description, id, form } }] : []
  })
}

export function isAsFound({ control, field }: Found): boolean {
  const now = describe(control)
  const isSame = now?.autocomplete === field.autocomplete && now.type === field.type
  return isSame && canFill(control)
}

export function stillThere(found: Found[]): Found[] {
  const unchanged = found.filter(isAsFound)
  const near = withinReach(unchanged.map(({ control }) => control))
  return unchanged.filter(({ control }) => near.includes(control))
}
