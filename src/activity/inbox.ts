import type { Write } from '../store/records'
import type { ActivityEvent, Deed, Parties } from './events'

export const INBOX = 'activity inbox'

/** An event that is stored, and not yet in the chain. */
export interface Note {
  version: 1
  event: ActivityEvent
  /** Finer than the event's time, and never set back. */
  order: number
  /** Of the values that a disclosure gave, by field. They never reach the chain. */
  digests?: Record<string, string>
}

/** Anything that has these, such as a connection. The rest of it is left out. */
export function partiesOf({ app, persona, network }: Parties): Parties {
  return { app, persona, network }
}

export function nextOrder(): number {
  return performance.timeOrigin + performance.now()
}

export function newNote(parties: Parties, deed: Deed, at: number): Note {
  return { version: 1, event: { ...deed, ...partiesOf(parties), at }, order: nextOrder() }
}

export function noteWrite(note: Note): Write {
  return { key: [INBOX, crypto.randomUUID()], value: note }
}

/** To be stored in one write with the effect, so that neither exists without the other. */
export function noting(parties: Parties, deed: Deed, at: number): Write {
  return noteWrite(newNote(parties, deed, at))
}
