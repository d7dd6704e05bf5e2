/** Reads a value as it was typed or proposed. The popup uses it too, so it imports no zod. */
import { isRecord } from '../messages/encoding'
import { mistyped } from '../messages/errors'
import { MAX_FACT_LENGTH } from '../messages/limits'
import { isWebsite, parseUrl } from '../messages/origins'
import { isPlain, plainText } from '../messages/plain-text'
import {
  ADDRESS_LABELS,
  ADDRESS_PARTS,
  type Address,
  CLAIM_LABELS,
  type Claim,
  type FactValue,
} from './claims'

/** Persian and Indic names need the two joiners to be spelt right. */
const JOINERS = /(?<=\p{L}\p{M}*)[\u200c\u200d](?=\p{L})/gu
const TOO_LONG = `Use at most ${MAX_FACT_LENGTH} characters.`

function refuse(message: string): never {
  throw mistyped('value', message)
}

function line(input: unknown): string {
  if (typeof input !== 'string') refuse('The value must be text.')
  // Normalising is quadratic in a run of combining marks.
  if (input.length > 10 * MAX_FACT_LENGTH) refuse(TOO_LONG)
  const text = input.replace(/\s+/g, ' ').trim().normalize('NFC')
  if (text.length > MAX_FACT_LENGTH) refuse(TOO_LONG)
  if (!isPlain(text.replace(JOINERS, ''))) refuse('This holds invisible characters. Type it anew.')
  return text
}

function email(text: string): string {
  if (/^[^\s@]+@[^\s@.]+(?:\.[^\s@.]+)+$/.test(text)) return text
  return refuse('An email address looks like name@example.com.')
}

function phoneNumber(text: string): string {
  if (/^\+?[\d ()./-]+(?:;ext=\d+)?$/.test(text) && /(?:\d\D*){3}/.test(text)) return text
  return refuse('A phone number has digits, and may start with + and the country code.')
}

/** The year may stand alone, or be 0000 for "not given". */
function birthdate(text: string): string {
  if (/^(?!0000)\d{4}$/.test(text)) return text
  if (!/^\d{4}-\d\d-\d\d$/.test(text)) refuse('Write the date as year-month-day: 1990-12-31.')
  // A day past the month's end would roll over into the next.
  return new Date(text).toJSON()?.startsWith(text) ? text : refuse('There is no such date.')
}

function webAddress(text: string): string {
  const url = parseUrl(/^[a-z][a-z0-9+-]*:/i.test(text) ? text : `https://${text}`)
  const isWeb = url !== undefined && isWebsite(url) && !text.includes(' ')
  if (!isWeb) refuse('A web address looks like https://example.com.')
  return line(url.href)
}

function locale(text: string): string {
  try {
    return new Intl.Locale(text.replaceAll('_', '-')).toString()
  } catch {
    return refuse('Write the language as a code, such as en or fr-CA.')
  }
}

function timeZone(text: string): string {
  try {
    const known = new Intl.DateTimeFormat('en', { timeZone: text }).resolvedOptions().timeZone
    // Only for the capitals: engines also swap a name for an older one, Kyiv for Kiev.
    return known.toLowerCase() === text.toLowerCase() ? known : text
  } catch {
    return refuse('Write the time zone like Europe/Paris.')
  }
}

function address(input: unknown): Address {
  if (!isRecord(input)) refuse(`An address has the parts ${ADDRESS_PARTS.join(', ')}.`)
  // `formatted` only repeats the parts.
  const stray = Object.keys(input).find(
    (name) => !Object.hasOwn(ADDRESS_LABELS, name) && name !== 'formatted',
  )
  if (stray !== undefined)
    refuse(`“${plainText(stray, 40)}” is none of ${ADDRESS_PARTS.join(', ')}.`)
  const read: Address = {}
  for (const part of ADDRESS_PARTS) {
    const given = input[part] ?? ''
    const whole = line(given)
    // Only the street may have several lines.
    const lines = part === 'street_address' && typeof given === 'string' && given.split(/[\r\n]/)
    if (whole !== '') read[part] = lines ? lines.map(line).filter(Boolean).join('\n') : whole
  }
  return Object.keys(read).length > 0 ? read : refuse('Enter at least one part of the address.')
}

const READERS: Partial<Record<Claim, (text: string) => string>> = {
  email,
  phone_number: phoneNumber,
  birthdate,
  picture: webAddress,
  website: webAddress,
  profile: webAddress,
  locale,
  zoneinfo: timeZone,
}

/** The value in its normal form, or an error whose message is a sentence for the user. */
export function readFact(claim: Claim, input: unknown): FactValue {
  if (claim === 'address') return address(input)
  const text = line(input)
  if (text === '') refuse(`Enter your ${CLAIM_LABELS[claim].toLowerCase()}.`)
  return READERS[claim]?.(text) ?? text
}
