/** Chromium's ports carry a megabyte about four times as fast in parts as in one message. */

const PART_LENGTH = 60_000

/** Goes directly before the message whose text it begins. */
export interface Part {
  type: 'part'
  text: string
}

/** The parts to send first, and the rest, which goes in the message itself. */
export function split(text: string): { parts: Part[]; rest: string } {
  const parts: Part[] = []
  let start = 0
  while (text.length - start > PART_LENGTH) {
    const last = start + PART_LENGTH - 1
    // Half of a surrogate pair is not text, and a browser may replace it.
    const end = (text.codePointAt(last) ?? 0) > 0xffff ? last : last + 1
    parts.push({ type: 'part', text: text.slice(start, end) })
    start = end
  }
  return { parts, rest: text.slice(start) }
}

/** For one text at a time. */
export class Joiner {
  readonly #limit: number
  #text = ''

  /** A text past the limit is cut short, but stays past it, so that its receiver refuses it. */
  constructor(limit: number) {
    this.#limit = limit
  }

  add({ text }: Part): void {
    if (this.#text.length <= this.#limit) this.#text += text
  }

  finish(rest: string): string {
    const text = this.#text + rest
    this.#text = ''
    return text
  }
}
