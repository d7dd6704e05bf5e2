import type { Choice, Decision } from '../../src/permissions/decision'
import type { FactScope } from '../../src/permissions/kinds/fact'
import { type Held, isUnpayable, type Question } from '../../src/permissions/question'
import { type Subject, viewOf } from '../kinds'
import type { Asked, Draft, Setting } from '../kinds/kind-view'

export type Lifetime = Extract<Decision, { answer: 'allow' }>['lifetime']

/** All that the user has changed in one prompt. */
export interface Edits {
  /** By what the item asks for: with another persona, its place in the question may differ. */
  drafts: Record<string, Draft>
  lifetime?: Lifetime
}

export const NO_EDITS: Edits = { drafts: {} }

export type Entry = Asked<Subject> & { index: number }
export type FactEntry = Entry & { subject: FactScope }

export function isFact(entry: Entry): entry is FactEntry {
  return entry.subject.kind === 'fact'
}

/** A payment's fee and shortfall depend on the persona's coins, and its outputs are shuffled. */
function keyOf(subject: Subject): string {
  if (subject.kind !== 'payment') return JSON.stringify(subject)
  const outputs = subject.outputs.map((output) => JSON.stringify(output)).toSorted()
  return JSON.stringify([subject.description, subject.brought, outputs])
}

export function entriesOf(question: Question, edits: Edits, setting: Setting): Entry[] {
  const { drafts, lifetime } = edits
  return question.items.map((item, index) => {
    const { subject, ticked, amount } = item
    const draft = drafts[keyOf(subject)] ?? { ticked, amount: amount?.toString() }
    return { ...setting, item, index, subject, draft, question, lifetime }
  })
}

export function withDraft(edits: Edits, { subject, draft }: Entry, change: Partial<Draft>): Edits {
  return { ...edits, drafts: { ...edits.drafts, [keyOf(subject)]: { ...draft, ...change } } }
}

/** Amounts and values stay as the user made them. */
export function withAll(edits: Edits, entries: Entry[], ticked: boolean): Edits {
  const drafts = entries.map(({ subject, draft }): [string, Draft] => [
    keyOf(subject),
    { ...draft, ticked, fields: undefined },
  ])
  return { ...edits, drafts: { ...edits.drafts, ...Object.fromEntries(drafts) } }
}

export function remembersAnything(entries: Entry[]): boolean {
  return entries.some(
    (entry) => entry.draft.ticked && viewOf(entry.subject.kind).isRemembered(entry),
  )
}

/** Whether the waiting call fails because of what is unticked in this item. */
export function failsCall(entry: Entry): boolean {
  if (!entry.item.needed) return false
  return !entry.draft.ticked || (viewOf(entry.subject.kind).leavesOutNeed?.(entry) ?? false)
}

function givesLimit(entry: Entry): boolean {
  return ['spending', 'payment'].includes(entry.subject.kind) && remembersAnything([entry])
}

/** The app's grants that "Allow" would leave as they are. */
export function keptGrants({ held }: Question, entries: Entry[]): Held[] {
  return entries.some(givesLimit) ? held.filter(({ scope }) => scope.kind !== 'spending') : held
}

/** A monthly limit that a second button adds to the payment with this index. */
export interface Limit {
  index: number
  amount: number
}

/** Offered while the payment is ticked and the user is setting no other limit. */
export function suggestedLimit(
  { suggestedLimit: amount }: Question,
  entries: Entry[],
): Limit | undefined {
  const paying = entries.find(({ subject, draft }) => subject.kind === 'payment' && draft.ticked)
  if (amount === undefined || paying === undefined || entries.some(givesLimit)) return undefined
  return { index: paying.index, amount }
}

export function withLimit(approval: Decision, limit: Limit | undefined): Decision {
  if (approval.answer !== 'allow' || limit === undefined) return approval
  const choices = approval.choices.map((choice) =>
    choice.index === limit.index ? { ...choice, newLimit: limit.amount } : choice,
  )
  return { ...approval, choices }
}

/** What "Allow" would send. Absent while a ticked item holds something that cannot be read. */
export function approvalOf(entries: Entry[], lifetime: Lifetime): Decision | undefined {
  const choices: Choice[] = []
  for (const entry of entries.filter(({ draft, item }) => draft.ticked && !isUnpayable(item))) {
    const narrowing = viewOf(entry.subject.kind).narrow?.(entry)
    if (narrowing === 'invalid') return undefined
    choices.push({ index: entry.index, ...narrowing })
  }
  return { answer: 'allow', choices, lifetime: remembersAnything(entries) ? lifetime : undefined }
}
