/** What passes between the worker and the script that it puts into a page to fill a form. */

export const FIELD_TYPES = [
  'text',
  'search',
  'email',
  'tel',
  'url',
  'number',
  'date',
  'textarea',
  'select-one',
] as const

export const MAX_FIELDS = 200
export const MAX_OPTIONS = 1000

export interface SelectOption {
  value: string
  label: string
}

/** A field that is visible, and that the user could type into but has not. */
export interface FormField {
  id: number
  /** The same for the fields of one `<form>`. */
  form: number
  autocomplete: string
  type: (typeof FIELD_TYPES)[number]
  maxLength?: number
  options?: SelectOption[]
}

export interface Entry {
  id: number
  value: string
  /** For a field that is or may become a list: what to type, and then what else a list may call it. */
  spellings?: string[]
}

/** `look` is a random name for one reading of one document. */
export type FormRequest =
  | { step: 'look'; look: string }
  | { step: 'check'; look: string }
  | { step: 'fill'; look: string; entries: Entry[] }

/** The fields that are there to be filled or, after `fill`, that kept their value. */
export interface FormReply {
  origin: string
  fields: FormField[]
}

/** The script's one global, in the extension's own world, where the page cannot see it. */
export interface FormScope {
  keywardForm?: (request: FormRequest) => Promise<FormReply | undefined>
}
