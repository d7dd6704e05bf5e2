/** How much of a question its first screen can say. The prompt and `keyward check` both follow it. */
import { countWords, gather, type Line, linesFor, type Room, wordsOn } from './lines'
import type { Item, Question } from './question'
import { plainTitle } from './words'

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

export function firstScreen({ description, items }: Question): FirstScreen {
  // A line starts wholly ticked or unticked, and a refusal is never told of another item.
  const divide = ({ ticked, history }: Item): unknown => [ticked, history === 'declined']
  const alone = gather(items, (item) => [divide(item), plainTitle(item.words), item.description])
  const words = alone.reduce(
    (sum, line) => sum + wordsOn(line) + countWords(...line.members.flatMap(explanationOf)),
    countWords(description),
  )
  const isExplained =
    items.length <= MAX_EXPLAINED &&
    alone.length === items.length &&
    !items.some(({ addedFor }) => addedFor) &&
    words <= ROOM.words
  if (isExplained) return { lines: alone, isExplained }
  const hasBill = items.some(({ subject }) => subject.kind === 'payment')
  const room = { ...ROOM, lines: ROOM.lines - (hasBill ? BILL_LINES : 0) }
  return { lines: linesFor(items, room, divide), isExplained }
}

function explanationOf({ words, description }: Item): (string | undefined)[] {
  return [words.detail, description && `The app says: ${description}`]
}
