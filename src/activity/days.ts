/** What one app does in one UTC day is counted, so that no app can grow the record by itself. */
import { canonical } from '../messages/canonical'
import { type ActivityEvent, type Counted, type Counts, isRepeatable, type Parties } from './events'
import { type Note, partiesOf } from './inbox'

export const DAY_MS = 24 * 60 * 60 * 1000

export interface Day {
  version: 1
  parties: Parties
  /** Of the latest thing that it counts. */
  at: number
  counts: Counts
  /** The marks of what the day's entries have disclosed. */
  shown: string[]
  /** By mark, the digest of the value that was last disclosed under it. */
  digests?: Record<string, string>
}

function dayOf(time: number): number {
  return Math.floor(time / DAY_MS)
}

export function dayName({ app, persona, network }: Parties, at: number): string {
  return JSON.stringify([dayOf(at), app?.origin, app?.embedder, persona, network])
}

type Noted = Pick<Note, 'event' | 'digests'>

/** One for each field, or an app could make an entry of every subset of its fields. */
export function marksOf({ event, digests }: Noted): { mark: string; digest?: string }[] {
  const same = { ...event, at: undefined, app: undefined, persona: undefined, network: undefined }
  const parts = 'fields' in event && event.fields.length > 0 ? event.fields : [undefined]
  return parts.map((field) => ({
    mark: canonical({ ...same, fields: field }),
    digest: field && digests?.[field],
  }))
}

/** A day's counts as an event. There is none if it counted nothing. */
export function usesOf({ parties, at, counts }: Day): ActivityEvent[] {
  return Object.keys(counts).length === 0 ? [] : [{ type: 'used', counts, ...parties, at }]
}

export class Days {
  readonly #days: Map<string, Day>
  /** The days that are to be stored, or deleted if they have no value, by name. */
  readonly changed = new Map<string, Day | undefined>()

  constructor(days: Day[] = []) {
    this.#days = new Map(days.map((day) => [dayName(day.parties, day.at), day]))
  }

  get open(): Day[] {
    return [...this.#days.values()]
  }

  count(parties: Parties, what: Counted, at: number, times = 1): void {
    const day = this.#change(parties, at)
    day.counts[what] = (day.counts[what] ?? 0) + times
    day.at = Math.max(day.at, at)
  }

  add(others: Days): void {
    for (const { parties, at, counts } of others.open) {
      // `Object.entries` forgets the names that `Counts` has.
      for (const [what, times] of Object.entries(counts) as [Counted, number][]) {
        this.count(parties, what, at, times)
      }
    }
  }

  /** Gives the events to append: these, less repeats, and the counts of the days that are over. */
  fold(notes: Noted[], now: number): ActivityEvent[] {
    const news = notes.filter((note) => this.#isNews(note)).map(({ event }) => event)
    const over = [...this.#days].filter(([, { at }]) => dayOf(at) !== dayOf(now))
    for (const [name] of over) {
      this.#days.delete(name)
      this.changed.set(name, undefined)
    }
    const isEarlier = ({ at }: ActivityEvent): boolean => dayOf(at) < dayOf(now)
    return [
      ...news.filter(isEarlier),
      ...over.flatMap(([, day]) => usesOf(day)).toSorted((one, other) => one.at - other.at),
      ...news.filter((event) => !isEarlier(event)),
    ]
  }

  #isNews(note: Noted): boolean {
    const { event } = note
    if (!isRepeatable(event)) return true
    const day = this.#change(event, event.at)
    const unseen = marksOf(note).filter(
      ({ mark, digest }) => !day.shown.includes(mark) || day.digests?.[mark] !== digest,
    )
    for (const { mark, digest } of unseen) {
      if (!day.shown.includes(mark)) day.shown.push(mark)
      if (digest !== undefined) day.digests = { ...day.digests, [mark]: digest }
    }
    if (unseen.length === 0) this.count(event, event.type, event.at)
    return unseen.length > 0
  }

  #change(parties: Parties, at: number): Day {
    const name = dayName(parties, at)
    const day = this.#days.get(name) ?? {
      version: 1,
      parties: partiesOf(parties),
      at,
      counts: {},
      shown: [],
    }
    this.#days.set(name, day)
    this.changed.set(name, day)
    return day
  }
}
