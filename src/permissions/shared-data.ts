/** Data that another connected app uses is not an app's own, and its words must not say so. */
import type { Connection } from './connection'
import { covers } from './kinds'
import { wordsFor } from './need-words'
import type { Question } from './question'
import type { Need, Scope } from './scope'
import { sentenceOf } from './well-known/meanings'
import type { Words } from './words'

/** Only for a protocol or basket that is not well known: the words of the others say whose it is. */
function asShared(words: Words, subject: Scope | Need, others: Connection[]): Words {
  if (subject.kind !== 'protocol' && subject.kind !== 'basket') return words
  if (words.meaning !== 'own' && words.meaning !== 'peers') return words
  // A grant that has ended counts too: the data that the app made with it is still there.
  const sharer = others.find(({ grants }) => grants.some(({ scope }) => covers(scope, subject)))
  if (sharer === undefined) return words
  return {
    ...words,
    meaning: 'shared',
    plain: sentenceOf('shared'),
    note: `${sharer.app.origin} uses it too.`,
  }
}

/** `others` are the persona's other connections. `endsAt` is when the grant ends, if there is one. */
export function wordsAmong(
  others: Connection[],
  subject: Scope | Need,
  now: number,
  endsAt?: number,
): Words {
  return asShared(wordsFor(subject, now, endsAt), subject, others)
}

/** The items keep their places, so the question's ID does not depend on what other apps hold. */
export function withSharers(question: Question, others: Connection[]): Question {
  const sharers = others.filter(({ persona }) => persona === question.persona)
  const items = question.items.map((item) => ({
    ...item,
    words: asShared(item.words, item.subject, sharers),
  }))
  const held = question.held.map((grant) => ({
    ...grant,
    words: asShared(grant.words, grant.scope, sharers),
  }))
  return { ...question, items, held }
}
