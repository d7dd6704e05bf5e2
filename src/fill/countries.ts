/** An address names its country in the user's words, and a form may want the ISO 3166 code. */
import { fold } from './options'

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'.split('')
const COMMON_NAMES: Record<string, string[]> = {
  US: ['USA', 'United States of America'],
  GB: ['UK', 'Great Britain'],
}

interface Country {
  code: string
  names: string[]
}

let countries: Map<string, Country> | undefined

/** By code, and by name in English and in the browser's language. */
function listCountries(): Map<string, Country> {
  const languages = ['en', undefined].map(
    (language) => new Intl.DisplayNames(language, { type: 'region', fallback: 'none' }),
  )
  const known = new Map<string, Country>()
  for (const code of LETTERS.flatMap((first) => LETTERS.map((second) => first + second))) {
    const names = languages.flatMap((language) => language.of(code) ?? [])
    // Withdrawn codes have their successor's name: DD is "Germany" too.
    if (names.length === 0 || new Intl.Locale(`und-${code}`).region !== code) continue
    names.push(...(COMMON_NAMES[code] ?? []))
    for (const name of [code, ...names]) known.set(fold(name), { code, names })
  }
  return known
}

export function findCountry(text: string): Country | undefined {
  countries ??= listCountries()
  return countries.get(fold(text))
}
