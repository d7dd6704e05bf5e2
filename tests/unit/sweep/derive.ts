/** Arguments for a name that has no case of its own, worked out from its schema. */

const BY_TYPE = {
  object({ def }, known) {
    const required = Object.entries(def.shape).filter(
      ([, field]) => field._zod.optin !== 'optional',
    )
    return Object.fromEntries(
      required.map(([name, field]) => [
        name,
        accepts(field, known[name]) ? known[name] : derive(field, known),
      ]),
    )
  },
  union: ({ def }, known) => derive(def.options[0], known),
  pipe: ({ def }, known) => derive(def.in, known),
  enum: ({ options }) => options[0],
  literal: ({ def }) => def.values[0],
  string: () => 'A sample',
  number: (schema) => [0, 1, 2].find((number) => accepts(schema, number)),
  boolean: () => true,
  array: () => [],
  record: () => ({}),
}

function accepts(schema, value) {
  return schema.safeParse(value).success
}

/** `known` has values by the names of fields. Optional fields are left out. */
export function derive(schema, known) {
  return BY_TYPE[schema.def.type]?.(schema, known)
}
