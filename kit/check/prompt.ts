import { composeQuestion } from '../../src/permissions/compose'
import { newConnection } from '../../src/permissions/connection'
import type { Declaration } from '../../src/permissions/declaration'
import type { Item, Question } from '../../src/permissions/question'
import { route } from '../../src/permissions/routing'
import type { Words } from '../../src/permissions/words'

export interface PromptItem
  extends Omit<Words, 'meaning' | 'plain'>,
    Pick<Item, 'description' | 'ticked'> {
  kind: Item['subject']['kind']
  /** Of a certificate. Each has a checkbox. */
  fields?: string[]
  /** Of a fact. */
  optional?: true
}

/** The prompt in `--json`. Its items are those that the app asks for. */
export interface Prompt extends Pick<Question, 'name' | 'icon' | 'description' | 'warnings'> {
  items: PromptItem[]
}

export function promptItem({ subject, words, description, ticked }: Item): PromptItem {
  const { meaning: _meaning, plain: _plain, ...shown } = words
  return {
    kind: subject.kind,
    ...shown,
    fields: subject.kind === 'certificate' ? subject.fields : undefined,
    optional: subject.kind === 'fact' ? subject.optional : undefined,
    description,
    ticked,
  }
}

export function promptOf({ name, icon, description, warnings, items }: Question): Prompt {
  const asked = items.filter(({ addedFor }) => addedFor === undefined)
  return { name, icon, description, warnings, items: asked.map(promptItem) }
}

/** What a user with a new wallet is asked when the app first calls. */
export function firstQuestion(declaration: Declaration, origin: string, now: number): Question {
  const connection = newConnection({ origin }, { persona: 0, network: 'mainnet' })
  return composeQuestion({
    route: route([], declaration, connection, now),
    lacking: [],
    declaration,
    connection,
    book: [],
    now,
  })
}
