import type { JSX } from 'preact'
import type { FactValue } from '../../src/facts/claims'
import type { Choice } from '../../src/permissions/decision'
import type { Item, Question } from '../../src/permissions/question'
import type { Words } from '../../src/permissions/words'

/** What the user has made of one item so far. What is absent is as the app asked for it. */
export interface Draft {
  ticked: boolean
  /** As typed. */
  amount?: string
  fields?: string[]
  newLimit?: boolean
  /** Of a fact: the key of the value that was picked, or that a typed one takes its place. */
  picked?: string
  typed?: FactValue
  /** The typed value is not to be saved to the persona. */
  appOnly?: boolean
}

/** What holds for all the items of a prompt. */
export interface Setting {
  now: number
  /** "Allow" has been pressed in vain, so it is time to point out what is missing. */
  insisting: boolean
  /** Only where there are several. */
  personaName?: string
}

/** One item of a prompt, with all that its view may depend on. */
export interface Asked<Subject> extends Setting {
  subject: Subject
  item: Item
  draft: Draft
  question: Question
  /** Seconds until the grants end. */
  lifetime?: number
}

export type ControlsProps<Subject> = Asked<Subject> & {
  edit: (change: Partial<Draft>) => void
  /** Technical names may be shown. */
  isOpen: boolean
}

export type Narrowing = Omit<Choice, 'index'>

/** How one kind of permission is shown, beyond the words that the worker gives for it. */
export interface KindView<Subject> {
  /** The name for all its grants, for a kind of which an app can have several. */
  group?: string
  /** Whether allowing the item leaves a grant behind. */
  isRemembered: (asked: Asked<Subject>) => boolean
  /** Words that follow the user's edits. */
  reword?: (asked: Asked<Subject>) => Partial<Words>
  Controls?: (props: ControlsProps<Subject>) => JSX.Element | null
  narrow?: (asked: Asked<Subject>) => Narrowing | 'invalid'
  /** Whether a ticked item has been narrowed so far that the waiting call will fail. */
  leavesOutNeed?: (asked: Asked<Subject>) => boolean
  /** What a grant covers that its title leaves out. */
  particulars?: (subject: Subject) => string
}
