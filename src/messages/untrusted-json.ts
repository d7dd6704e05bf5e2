/** The limits on the shape of JSON that an app wrote. */
import { revive } from './encoding'
import { CodedError } from './errors'
import { MAX_NESTING } from './limits'

export function checkShape(value: unknown, maxKeys: number, depth = 0): void {
  if (typeof value !== 'object' || value === null) return
  if (depth >= MAX_NESTING) {
    throw new CodedError('ERR_LIMIT_EXCEEDED', `Values are nested more than ${MAX_NESTING} deep.`)
  }
  const items = Array.isArray(value) ? value : Object.values(value)
  if (items !== value && items.length > maxKeys) {
    throw new CodedError('ERR_LIMIT_EXCEEDED', `An object has more than ${maxKeys} properties.`)
  }
  for (const item of items) checkShape(item, maxKeys, depth + 1)
}

/** For a text that is too short to be costly, such as a manifest. */
export function decodeShort(text: string): unknown {
  const value: unknown = JSON.parse(text)
  checkShape(value, Infinity)
  return revive(value)
}
