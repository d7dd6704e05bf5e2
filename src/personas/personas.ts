import { impossible, mistyped } from '../messages/errors'
import { MAX_PERSONA_NAME_LENGTH, MAX_PERSONAS } from '../messages/limits'
import { plainText } from '../messages/plain-text'
import type { RecordKey } from '../store/database'
import { listEngines } from '../store/engines'
import { Lock } from '../store/lock'
import type { Entry, Records } from '../store/records'
import { postpone } from '../wallet/postpone'
import { COLOURS, type Colour, nextColour, type Persona } from './persona'
import { PERSONA_SEARCH_TABLE } from './search'

export const PERSONAS_TABLE = 'personas'
const KEY: RecordKey = [PERSONAS_TABLE]

interface Stored {
  version: 1
  /** In the order of their indexes, which may have gaps after a restore from the phrase. */
  personas: Persona[]
  selected: number
}

const FIRST: Stored = {
  version: 1,
  personas: [{ index: 0, name: 'Main', colour: COLOURS[0] }],
  selected: 0,
}

function isTaken(name: string, personas: Persona[]): boolean {
  return personas.some((other) => other.name.toLowerCase() === name.toLowerCase())
}

function readName(typed: string, others: Persona[]): string {
  const name = plainText(typed)
  if (name === '') throw mistyped('name', 'Give the persona a name. Only you see it.')
  if (Array.from(name).length > MAX_PERSONA_NAME_LENGTH) {
    throw mistyped('name', `Use at most ${MAX_PERSONA_NAME_LENGTH} characters.`)
  }
  if (isTaken(name, others)) throw mistyped('name', `You already have a persona called “${name}”.`)
  return name
}

function withPersona(stored: Stored, persona: Persona): Stored {
  const others = stored.personas.filter(({ index }) => index !== persona.index)
  return { ...stored, personas: [...others, persona].toSorted((a, b) => a.index - b.index) }
}

/** For one whose name is not known. */
function withUnnamed(stored: Stored, index: number): Stored {
  const { personas } = stored
  if (personas.some((persona) => persona.index === index)) return stored
  let number = index + 1
  while (isTaken(`Persona ${number}`, personas)) number++
  return withPersona(stored, { index, name: `Persona ${number}`, colour: nextColour(personas) })
}

/** The record of the first persona and these, whose names are not known. */
export function personasWrite(indexes: number[]): Entry & { value: Stored } {
  return { key: KEY, value: indexes.toSorted((a, b) => a - b).reduce(withUnnamed, FIRST) }
}

/** Brings back every persona that has left a trace here, and has the networks searched for more. */
async function recover(records: Records): Promise<Stored> {
  const [engines, connections, books, searches] = await Promise.all([
    listEngines(),
    records.list<{ persona: number }>(['connections']),
    records.salvage(['facts']),
    records.salvage([PERSONA_SEARCH_TABLE]),
  ])
  const write = personasWrite([
    ...[...engines, ...connections].map(({ persona }) => persona),
    ...books.flatMap(({ key, value }) => (value ? Number(key[1]) : [])),
  ])
  // If this fails, the record is still damaged, and the next worker does the same.
  await records.write(write, ...searches.map(({ key }) => ({ key }))).catch(postpone)
  return write.value
}

/** The personas' names and colours, and which one the wallet's pages show. */
export class Personas {
  readonly #records: Records
  readonly #lock = new Lock()
  #stored: Stored

  static async load(records: Records): Promise<Personas> {
    const [found] = await records.salvage<Stored>(KEY)
    return new Personas(records, found ? (found.value ?? (await recover(records))) : FIRST)
  }

  private constructor(records: Records, stored: Stored) {
    this.#records = records
    this.#stored = stored
  }

  get all(): Persona[] {
    return this.#stored.personas
  }

  get selected(): number {
    return this.#stored.selected
  }

  /** The indexes that no persona has, lowest first. */
  get unused(): number[] {
    const indexes = Array.from({ length: MAX_PERSONAS }, (_, index) => index)
    return indexes.filter((index) => !this.all.some((persona) => persona.index === index))
  }

  get(index: number): Persona {
    const persona = this.all.find((one) => one.index === index)
    if (persona === undefined) throw impossible('There is no such persona.')
    return persona
  }

  add(name: string, colour?: Colour): Promise<Persona> {
    return this.#lock.run(async () => {
      const [index] = this.unused
      if (index === undefined) throw impossible(`A wallet has at most ${MAX_PERSONAS} personas.`)
      const { all } = this
      const persona = { index, name: readName(name, all), colour: colour ?? nextColour(all) }
      await this.#store(withPersona(this.#stored, persona))
      return persona
    })
  }

  /** For one that a search has found. Its name was never on the chain. */
  adopt(index: number): Promise<void> {
    return this.#lock.run(async () => {
      if (this.unused.includes(index)) await this.#store(withUnnamed(this.#stored, index))
    })
  }

  edit({ index, name, colour }: Persona): Promise<void> {
    return this.#lock.run(() => {
      const old = this.get(index)
      const others = this.all.filter((other) => other !== old)
      return this.#store(withPersona(this.#stored, { index, name: readName(name, others), colour }))
    })
  }

  select(index: number): Promise<void> {
    return this.#lock.run(() => this.#store({ ...this.#stored, selected: this.get(index).index }))
  }

  async #store(next: Stored): Promise<void> {
    await this.#records.write({ key: KEY, value: next })
    this.#stored = next
  }
}
