/** Gathers permissions into lines by what they mean to the user. Pure. */
import { lowerFirst } from '../messages/format'
import { bySeriousness, entryOf, type Meaning } from './well-known/meanings'
import { plainTitle, type Words } from './words'

/** An item of a prompt, or a grant. */
export interface Member {
  words: Words
  /** The purpose for which the wallet added it. */
  addedFor?: Meaning
}

export interface Line<Of extends Member> {
  title: string
  /** The sentences of what a purpose brings along and its own sentence leaves out. */
  also: string[]
  notes: string[]
  warnings: string[]
  /** That of its most serious member. */
  meaning: Meaning
  members: Of[]
}

/** What the lines of a screen may take up before they are gathered. */
export interface Room {
  lines: number
  words: number
}

/** Members for which it gives different values never share a line. */
type Divider<Of> = (member: Of) => unknown

function topicOf(meaning: Meaning): string | undefined {
  return entryOf(meaning)?.topic
}

/** Nothing for a member that must be named on a line of its own. */
function topicFor({ words, addedFor }: Member): string | undefined {
  const entry = entryOf(words.meaning)
  if (entry === undefined || (words.warnings?.length && !entry.namesWarning)) return undefined
  return topicOf(addedFor ?? words.meaning)
}

function unique<Value>(values: Value[]): Value[] {
  return [...new Set(values)]
}

/** The sentence of the most serious meaning of each topic, with that of `topic` first. */
function sentences(members: Member[], topic: string | undefined): string[] {
  const meanings = members
    .flatMap(({ words, addedFor }) => [words.meaning, addedFor ?? []].flat())
    .toSorted(bySeriousness)
  return unique([topic, ...meanings.map(topicOf)]).flatMap((each) => {
    const strongest = meanings.find((meaning) => topicOf(meaning) === each)
    return (strongest && entryOf(strongest)?.sentence) ?? []
  })
}

function lineOf<Of extends Member>(members: [Of, ...Of[]]): Line<Of> {
  const [first] = members
  const all = members.map(({ words }) => words)
  const isLone = members.length === 1 && !first.addedFor
  const [title = plainTitle(first.words), ...also] = isLone
    ? []
    : sentences(members, topicFor(first))
  return {
    title,
    also,
    notes: unique(all.flatMap(({ note }) => note ?? [])),
    warnings: unique(all.flatMap(({ warnings }) => warnings ?? [])),
    meaning: first.words.meaning,
    members,
  }
}

/** One line for each topic, most serious first. */
export function gather<Of extends Member>(members: Of[], divide?: Divider<Of>): Line<Of>[] {
  const groups = new Map<unknown, [Of, ...Of[]]>()
  const sorted = members.toSorted((one, other) =>
    bySeriousness(one.words.meaning, other.words.meaning),
  )
  for (const [place, member] of sorted.entries()) {
    const topic = topicFor(member)
    const key = topic === undefined ? place : JSON.stringify([topic, divide?.(member)])
    const group = groups.get(key)
    if (group === undefined) groups.set(key, [member])
    else group.push(member)
  }
  return [...groups.values()].map(lineOf)
}

/** All that a line says under its title, but for its warnings. */
export function notesOn({ also, notes }: Line<Member>): string {
  const rest = also.length > 0 ? [`Also: ${also.map(lowerFirst).join('; ')}.`] : []
  return [...rest, ...notes].join(' ')
}

export function countWords(...texts: string[]): number {
  return texts.join(' ').split(/\s+/).filter(Boolean).length
}

function speaksForTopic({ words, addedFor }: Member): boolean {
  return addedFor !== undefined || plainTitle(words) === entryOf(words.meaning)?.sentence
}

/**
 * A line for each member, but one for a purpose. Nothing if two of them would read the same, or
 * if they do not fit the room. `textUnder` is what each has under its title, beside its notes.
 */
export function lineEach<Of extends Member>(
  members: Of[],
  room: Room,
  divide?: Divider<Of>,
  textUnder: (member: Of) => string = () => '',
): Line<Of>[] | undefined {
  if (members.filter(({ addedFor }) => !addedFor).length > room.lines) return undefined
  const purposes = members.filter(speaksForTopic).map(topicFor)
  const isInPurpose = (member: Of): boolean => purposes.includes(topicFor(member))
  const lines = gather(members, (member) => [
    divide?.(member),
    isInPurpose(member) || [plainTitle(member.words), textUnder(member)],
  ])
  const areAlike = lines.some((line) => line.members.length > 1 && !line.members.some(isInPurpose))
  const texts = lines.flatMap((line) => [line.title, notesOn(line), ...line.warnings])
  return areAlike || countWords(...texts, ...members.map(textUnder)) > room.words
    ? undefined
    : lines
}
