/** The part of a fact that a field name asks for. */
import type { Address, FactValue } from '../facts/claims'
import { findCountry } from './countries'
import { fold } from './options'
import { regionsOf } from './regions'
import type { FieldName } from './tokens'

/** First what is typed into a field, then what else a list may call it. Any may be absent. */
export type Spellings = (string | undefined)[]

const LINES: FieldName[] = ['address-line1', 'address-line2', 'address-line3']

/** The form's last line also takes the lines that it has no field for. */
function streetLine(street: string, name: FieldName, asked: FieldName[]): string {
  const index = LINES.indexOf(name)
  const next = LINES.findIndex((line, place) => place > index && asked.includes(line))
  return street
    .split('\n')
    .slice(index, next === -1 ? undefined : next)
    .join(', ')
}

function country(written: string, name: FieldName): Spellings {
  const { code, names = [] } = findCountry(written) ?? {}
  if (name === 'country') return [code, written, ...names]
  return [written.toUpperCase() === code ? names[0] : written, code, ...names]
}

function region({ region: written = '', country = '' }: Address): Spellings {
  const countryCode = findCountry(country)?.code ?? ''
  const known = regionsOf(countryCode).find(({ code, name }) =>
    [code, name].map(fold).includes(fold(written)),
  )
  if (known === undefined) return [written]
  const { code, name } = known
  return [written, name, code, `${countryCode}-${code}`, `${code} - ${name}`, `${name} (${code})`]
}

function addressPart(address: Address, name: FieldName, asked: FieldName[]): Spellings {
  if (LINES.includes(name)) return [streetLine(address.street_address ?? '', name, asked)]
  if (name === 'street-address') return [address.street_address]
  if (name === 'address-level1') return region(address)
  if (name === 'address-level2') return [address.locality]
  if (name === 'postal-code') return [address.postal_code]
  return country(address.country ?? '', name)
}

function monthNames(month: number): string[] {
  return ['en', undefined].flatMap((language) =>
    (['long', 'short'] as const).map((length) =>
      new Date(2000, month - 1, 15).toLocaleString(language, { month: length }),
    ),
  )
}

/** OpenID Connect lets the year stand alone, or be 0000 for "not given". */
function birthdatePart(date: string, name: FieldName): Spellings {
  const [year, month, day] = date.split('-')
  if (name === 'bday-year') return year === '0000' ? [] : [year]
  if (month === undefined || day === undefined) return []
  if (name === 'bday-day') return [String(Number(day)), day]
  if (name === 'bday-month') return [String(Number(month)), month, ...monthNames(Number(month))]
  return year === '0000' ? [] : [date]
}

function phonePart(phone: string, name: FieldName): Spellings {
  const [number, extension] = phone.split(';ext=')
  if (name === 'tel-extension') return [extension]
  // Where a country code ends, and what takes its place at home, differs by country.
  return name === 'tel-national' && phone.startsWith('+') ? [] : [number]
}

/** `asked` has the names of all the fields that are filled from this same value. */
export function spellings(value: FactValue, name: FieldName, asked: FieldName[]): Spellings {
  if (typeof value !== 'string') return addressPart(value, name, asked)
  if (name.startsWith('bday')) return birthdatePart(value, name)
  if (name.startsWith('tel')) return phonePart(value, name)
  return name === 'language' ? [value, value.split('-')[0]] : [value]
}
