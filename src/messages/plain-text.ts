/**
 * Control, format (which holds the direction-changing), private-use and unpaired characters, and
 * those that draw nothing, such as the Hangul fillers and the blank Braille pattern.
 */
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Co}\p{Cs}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}\u2800]/gu
/** Spaces that would be drawn as one plain space, and the quotes that the wallet puts round names. */
const MISLEADING_IN_NAME = /[^\S ]|(?<= ) |[“”]/g
/** Marks stacked high enough to draw over neighbouring lines. */
const STACKED_MARKS = /(\p{M}{3})\p{M}+/gu

const MAX_LENGTH = 300

function tidy(text: string, max: number): string {
  const characters = Array.from(text.replace(STACKED_MARKS, '$1').replace(/\s+/g, ' ').trim())
  return characters.length <= max
    ? characters.join('')
    : `${characters.slice(0, max - 1).join('')}…`
}

/** An app's prose as one line of visible text. */
export function plainText(text: string, max = MAX_LENGTH): string {
  const start = text.slice(0, Math.max(max, MAX_LENGTH) * 10)
  return tidy(start.replace(/[\t-\r\u2028\u2029]/g, ' ').replace(INVISIBLE, ''), max)
}

/**
 * A name that an app chose. What is invisible or misleading shows as U+FFFD, so that it passes
 * neither for another name nor for the wallet's words around it.
 */
export function plainName(name: string): string {
  const start = name.slice(0, MAX_LENGTH * 10)
  const marked = start.replace(INVISIBLE, '\uFFFD').replace(MISLEADING_IN_NAME, '\uFFFD')
  return tidy(marked, MAX_LENGTH * 2)
}

/** Whether text can be shown as it is. */
export function isPlain(text: string): boolean {
  return text.search(INVISIBLE) < 0 && text.search(STACKED_MARKS) < 0
}
