/** Carries an unsaved edit over to a value that has changed underneath it. */

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

function keysOf(...objects: object[]): string[] {
  return [...new Set(objects.flatMap((object) => Object.keys(object)))]
}

/** The order of keys does not count, and an absent key is the same as an undefined one. */
export function isSame(one: unknown, other: unknown): boolean {
  if (!isObject(one) || !isObject(other)) return JSON.stringify(one) === JSON.stringify(other)
  return keysOf(one, other).every((key) => isSame(one[key], other[key]))
}

function merge(stored: unknown, base: unknown, edited: unknown): unknown {
  if (isSame(base, edited)) return stored
  if (!isObject(stored) || !isObject(edited)) return edited
  const before = isObject(base) ? base : {}
  const entries = keysOf(stored, edited).map((key) => [
    key,
    merge(stored[key], before[key], edited[key]),
  ])
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined))
}

/** The stored value, with those parts of `value` in which it differs from `base`. */
export function withEdit<Value>(stored: Value, edit: { base: Value; value: Value }): Value {
  // Each part is taken from the same place in one of two values of this type.
  return merge(stored, edit.base, edit.value) as Value
}
