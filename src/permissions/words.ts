import type { Meaning } from './well-known/meanings'

/** What a permission allows, in the wallet's own words. */
export interface Words {
  meaning: Meaning
  /** Tells it from an app's other permissions, and may hold a name that the app chose. */
  title: string
  /** For a first screen, where the title would not do. It never holds a technical name. */
  plain?: string
  /** What a first screen must say as well, such as who gets the details. */
  note?: string
  /**
   * The protocol's name, where the title is a plain sentence without it. It is shown small, and
   * follows the title in the accessible name.
   */
  term?: string
  /** It holds no technical name either. */
  detail?: string
  /** Long identifiers, to be shown shortened, and in full on request. */
  keys?: { label: string; value: string }[]
  warnings?: string[]
}

export function plainTitle({ plain, title }: Words): string {
  return plain ?? title
}
