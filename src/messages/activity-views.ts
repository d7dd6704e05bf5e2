import type { ActivityEntry, ActivityEvent, Damage, Head } from '../activity/events'

export interface Line {
  /** Where it is stored. */
  number: number
  /** Absent if it cannot be read. */
  entry?: ActivityEntry
}

export interface ActivityPage {
  /** Newest first. */
  lines: Line[]
  hasOlder: boolean
  /** On the first page: today's counts, which become entries when the day is over. */
  today: ActivityEvent[]
  /** Every app that the record names. */
  origins: string[]
  total: number
}

/** How far a verification has come. */
export interface Checked {
  number: number
  /** Of that entry. Absent after damage. */
  hash?: string
}

export interface VerifyStep {
  damage: Damage[]
  total: number
  /** Absent after the last step. */
  next?: Checked
}

export interface ExportStep {
  /** Oldest first. */
  lines: Line[]
  total: number
  /** With the last step. The head is absent if it cannot be read. */
  end?: { head?: Head; publicKey: string; today: ActivityEvent[] }
}
