/** The facts of one persona, and pure functions over them. */
import { impossible, mistyped } from '../messages/errors'
import { MAX_VALUES_PER_CLAIM } from '../messages/limits'
import { type Claim, type FactValue, isSameValue } from './claims'

export interface Fact {
  id: string
  claim: Claim
  value: FactValue
}

/** Oldest first. The first value of a claim is the one that a prompt starts with. */
export type Book = Fact[]

export function valuesOf(book: Book, claim: Claim): Fact[] {
  return book.filter((fact) => fact.claim === claim)
}

export function findFact(book: Book, factId: string): Fact {
  const fact = book.find(({ id }) => id === factId)
  if (fact === undefined) throw impossible('That value has been removed.')
  return fact
}

/** A value that is there already is not added again. */
export function addFact(book: Book, claim: Claim, value: FactValue): [Book, Fact] {
  const values = valuesOf(book, claim)
  const known = values.find((fact) => isSameValue(fact.value, value))
  if (known !== undefined) return [book, known]
  if (values.length >= MAX_VALUES_PER_CLAIM) {
    throw mistyped('value', `A persona keeps ${MAX_VALUES_PER_CLAIM} of these. Remove one first.`)
  }
  const fact = { id: crypto.randomUUID(), claim, value }
  return [[...book, fact], fact]
}

/** Another value of the same claim that reads the same. */
export function twinOf(book: Book, { id, claim, value }: Fact): Fact | undefined {
  return valuesOf(book, claim).find((other) => other.id !== id && isSameValue(other.value, value))
}

/** Of values that read the same, the oldest stays. */
export function withoutTwins(book: Book): Book {
  return book.filter((fact, place) => twinOf(book.slice(0, place), fact) === undefined)
}

export function changeFact(book: Book, factId: string, value: FactValue): Book {
  return book.map((fact) => (fact.id === factId ? { ...fact, value } : fact))
}
