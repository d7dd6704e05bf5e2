import { changeWrites } from '../activity/deeds'
import type { App } from '../permissions/app'
import type { Connection } from '../permissions/connection'
import type { Change, ConnectionStore } from '../permissions/connection-store'
import type { Connections } from '../permissions/connections'
import type { RecordKey } from '../store/database'
import { Lock } from '../store/lock'
import type { Records, Write } from '../store/records'
import { type Book, withoutTwins } from './book'
import { announcing } from './data-requests'
import { following, type Shares } from './sharing'

interface Stored {
  version: 1
  facts: Book
}

interface Collaborators {
  records: Records
  connections: ConnectionStore
  now: () => number
  /** Apps' servers may have to be told, and waiting prompts show values that are out of date. */
  onChange: () => void
}

function keyOf(persona: number): RecordKey {
  return ['facts', persona]
}

function bookWrite(persona: number, facts: Book): Write {
  return { key: keyOf(persona), value: { version: 1, facts } satisfies Stored }
}

/** Every persona's facts. They are the same on all networks. */
export class Facts {
  readonly #with: Collaborators
  readonly #lock = new Lock()

  constructor(collaborators: Collaborators) {
    this.#with = collaborators
  }

  async book(persona: number): Promise<Book> {
    return (await this.#with.records.get<Stored>(keyOf(persona)))?.facts ?? []
  }

  /** One write stores an app's connection, the values that were added, and a request that is due. */
  async share(
    { persona, connections }: { persona: number; connections: Connections },
    app: App,
    change: (before: Shares, writes: Write[]) => Shares,
  ): Promise<void> {
    let isAboutFacts = false
    await this.#withBook(persona, (book) =>
      connections.update(app, (connection, writes) => {
        const after = change({ connection, book }, writes)
        isAboutFacts = after.connection.sharing !== connection.sharing
        if (after.book !== book) writes.push(bookWrite(persona, after.book))
        return announcing(connection, after.connection, writes, this.#with.now())
      }),
    )
    if (isAboutFacts) this.#with.onChange()
  }

  /**
   * One write stores the book, each app's copy of what it follows, and the requests that tell the
   * apps. `adjust` sees each of the persona's connections first, and `finish` sees it last.
   */
  async edit(
    persona: number,
    change: (book: Book) => Book,
    adjust: (connection: Connection) => Connection = (connection) => connection,
    finish: Change = (connection) => connection,
  ): Promise<void> {
    const { connections, now, onChange } = this.#with
    await this.#withBook(persona, (before) => {
      const book = change(before)
      // Refusing an app's proposal that makes a twin would tell it what else the persona holds.
      const stored = bookWrite(persona, withoutTwins(book))
      return connections.updateAll([stored], (connection, writes) => {
        if (connection.persona !== persona) return connection
        if (connection.sharing === undefined) return finish(connection, writes)
        const after = announcing(connection, following(adjust(connection), book), writes, now())
        writes.push(...changeWrites({ before: connection, after, others: [] }, now()))
        return finish(after, writes)
      })
    })
    onChange()
  }

  #withBook(persona: number, work: (book: Book) => Promise<void>): Promise<void> {
    return this.#lock.run(async () => work(await this.book(persona)))
  }
}
