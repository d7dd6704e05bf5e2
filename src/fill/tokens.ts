/** Reads `autocomplete` by the HTML standard's autofill processing model. */
import type { Claim } from '../facts/claims'

/** The field names that a fact can answer. Passwords, codes and cards are not among them. */
export const FIELD_CLAIMS = {
  name: 'name',
  'given-name': 'given_name',
  'additional-name': 'middle_name',
  'family-name': 'family_name',
  nickname: 'nickname',
  username: 'preferred_username',
  email: 'email',
  tel: 'phone_number',
  'tel-national': 'phone_number',
  'tel-extension': 'phone_number',
  'street-address': 'address',
  'address-line1': 'address',
  'address-line2': 'address',
  'address-line3': 'address',
  'address-level1': 'address',
  'address-level2': 'address',
  'postal-code': 'address',
  country: 'address',
  'country-name': 'address',
  bday: 'birthdate',
  'bday-day': 'birthdate',
  'bday-month': 'birthdate',
  'bday-year': 'birthdate',
  sex: 'gender',
  url: 'website',
  photo: 'picture',
  language: 'locale',
} satisfies Record<string, Claim>

export type FieldName = keyof typeof FIELD_CLAIMS

/** The fields whose choices a page may change when one of these others is filled. */
export const DEPENDS_ON: Partial<Record<FieldName, FieldName[]>> = {
  'address-level1': ['country', 'country-name'],
  'address-level2': ['address-level1', 'country', 'country-name'],
  'bday-day': ['bday-month', 'bday-year'],
}

const MODES = ['shipping', 'billing']
const CONTACTS = ['home', 'work', 'mobile', 'fax', 'pager']

interface Purpose {
  name: FieldName
  section?: string
  mode?: string
  contact?: string
}

function isFieldName(token: string | undefined): token is FieldName {
  return token !== undefined && Object.hasOwn(FIELD_CLAIMS, token)
}

/** Nothing unless every token is in its place: `[section-*] [mode] [contact] name [webauthn]`. */
export function readPurpose(autocomplete: string): Purpose | undefined {
  // ASCII only: `toLowerCase` alone would turn the Kelvin sign into a k.
  const lowered = autocomplete.replace(/[A-Z]/g, (letter) => letter.toLowerCase())
  const tokens: string[] = lowered.match(/[^\t\n\f\r ]+/g) ?? []
  const take = (fits: (token: string) => boolean): string | undefined =>
    fits(tokens.at(-1) ?? '') ? tokens.pop() : undefined

  take((token) => token === 'webauthn')
  const name = tokens.pop()
  if (!isFieldName(name)) return undefined
  const isContact = name === 'email' || name.startsWith('tel')
  const contact = take((token) => isContact && CONTACTS.includes(token))
  const mode = take((token) => MODES.includes(token))
  const section = take((token) => token.startsWith('section-'))
  return tokens.length === 0 ? { name, section, mode, contact } : undefined
}
