/** Finds a value in a list. The page's script does so too, because a list can change while it fills. */
import type { SelectOption } from './form'

/** Without capitals, accents, spaces and full stops. */
export function fold(text: string): string {
  return text
    .normalize('NFD')
    .replace(/[\u0300-\u036f\s.'’]/g, '')
    .toLowerCase()
}

/** Labels come first: a list may number its months from 0. */
export function optionFor<Option extends SelectOption>(
  options: Option[],
  spellings: string[],
): Option | undefined {
  const choices = options.filter(({ value }) => value !== '')
  const by = (part: keyof SelectOption): Option[] =>
    spellings.map(fold).flatMap((text) => choices.filter((option) => fold(option[part]) === text))
  return by('label')[0] ?? by('value')[0]
}
