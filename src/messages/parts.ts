/** Chromium's ports carry a megabyte about four times as fast in parts as in one message. */

const PART_LENGTH = 60_000
/** So many go at a time, and then other messages get their turn. */
export const PARTS_AT_ONCE = 4

/** Goes directly before the message whose text it begins. */
export interface Part {
  type: 'part'
  text: string
}

/** The parts to send first, and the rest, which goes in the message itself. Past `max` parts, no more is given. */
export function split(text: string, max = Infinity): { parts: Part[]; rest: string } {
  const parts: Part[] = []
  let start = 0
  while (text.length - start > PART_LENGTH) {
    if (parts.length >= max) return { parts, rest: '' }
    const last = start + PART_LENGTH - 1
    // Half of a surrogate pair is not text, and a browser may replace it.
    const end = (text.codePointAt(last) ?? 0) > 0xffff ? last : last + 1
    parts.push({ type: 'part', text: text.slice(start, end) })
    start = end
  }
  return { parts, rest: text.slice(start) }
}
