/** How much of a question its first screen can say. The prompt and `keyward check` both follow it. */
import { countWords, gather, type Line, lineEach, type Room } from './lines'
import { type Item, isUnpayable, type Question } from './question'

/** What a window of 480 by 700 pixels has left for the lines, within 130 words in all. */
const ROOM: Room = { lines: 7, words: 55 }
/** So few lines also have room for their details and the app's words. */
const MAX_EXPLAINED = 3
/** A payment's bill takes the height of about so many lines. */
const BILL_LINES = 4

export interface FirstScreen {
  lines: Line<Item>[]
  /** Each line is one item, with its detail and the app's words under it. */
  isExplained: boolean
}

/** Items that the user refused before stand apart, so that "You said no before" is true of a whole line. */
function divide({ ticked, history }: Item): unknown {
  return history === 'declined' && [ticked]
}

function appSays(text: string | undefined): string {
  return text ? `The app says: ${text}` : ''
}

/** A line for each of a few items, if there is room to explain them all. */
function explained({ description, items }: Question): Line<Item>[] | undefined {
  const room = { lines: MAX_EXPLAINED, words: ROOM.words - countWords(appSays(description)) }
  const explanation = (item: Item): string =>
    `${item.words.detail ?? ''} ${appSays(item.description)}`
  const lines = lineEach(items, room, divide, explanation)
  return lines?.length === items.length ? lines : undefined
}

export function firstScreen(question: Question): FirstScreen {
  const lines = explained(question)
  if (lines !== undefined) return { lines, isExplained: true }
  const { items } = question
  const hasBill = items.some((item) => item.subject.kind === 'payment' && !isUnpayable(item))
  const room = { ...ROOM, lines: ROOM.lines - (hasBill ? BILL_LINES : 0) }
  return { lines: lineEach(items, room, divide) ?? gather(items, divide), isExplained: false }
}
