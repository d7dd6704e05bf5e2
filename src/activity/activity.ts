import type { Host } from '../host'
import type { DataKey } from '../keys/data-key'
import type { ActivityPage, Checked, ExportStep, VerifyStep } from '../messages/activity-views'
import { canonical } from '../messages/canonical'
import type { Filter } from '../messages/commands/activity'
import type { Connection } from '../permissions/connection'
import type { ConnectionStore } from '../permissions/connection-store'
import type { Need } from '../permissions/scope'
import type { Database, NumberedRow } from '../store/database'
import { Lock } from '../store/lock'
import { Recent } from '../store/recent'
import type { Records, Write } from '../store/records'
import { locked } from '../wallet/account'
import { postpone } from '../wallet/postpone'
import { ActivityChain } from './chain'
import { type Day, Days, dayName, marksOf, usesOf } from './days'
import { drain } from './drain'
import { type Counted, type Disclosure, isRepeatable, type Parties } from './events'
import { HeadKey } from './head'
import { INBOX, newNote, noteWrite } from './inbox'
import { LastUse } from './last-use'
import { filtersFor, Rows } from './rows'
import { checkEnd, checkLines, NOTHING_CHECKED } from './verify'

const PAGE_SIZE = 50
/** Of verifying or exporting. A step is over in a moment, and is far smaller than a message may be. */
const STEP_SIZE = 500
/** Far less than the 30 seconds after which the browser stops an idle worker. */
const SETTLE_DELAY_MS = 2000
const MAX_REMEMBERED = 2000

interface Collaborators {
  host: Host
  database: Database
  records: Records
  dataKey: DataKey
  connections: ConnectionStore
  key: Uint8Array
}

/** The record of all personas and networks, while the wallet is unlocked. */
export class Activity {
  readonly #with: Collaborators
  readonly #key: HeadKey
  readonly #rows: Rows
  readonly #chain: ActivityChain
  readonly #lastUse: LastUse
  readonly #lock = new Lock()
  /** Marks of stored disclosures, with their digests. It only saves writes: the drain finds repeats too. */
  readonly #disclosed = new Recent<string, string>(MAX_REMEMBERED)
  /** The marks of a disclosure, until its write is stored. */
  readonly #marks = new WeakMap<Write, Map<string, string>>()
  #counted = new Days()
  #timer: ReturnType<typeof setTimeout> | undefined
  #closed = false

  constructor(collaborators: Collaborators) {
    const { database, records, dataKey, connections, key } = collaborators
    this.#with = collaborators
    this.#key = new HeadKey(key)
    this.#rows = new Rows(database, dataKey)
    this.#chain = new ActivityChain(this.#rows, records, this.#key)
    this.#lastUse = new LastUse(connections)
    records.onWrite = (writes) => {
      for (const write of writes) {
        for (const [mark, digest] of this.#marks.get(write) ?? []) this.#disclosed.set(mark, digest)
      }
      if (writes.some((write) => write.value && write.key[0] === INBOX)) this.#settleSoon()
    }
  }

  /** To be awaited before the data leaves: a stop may overstate what was given, but not hide it. */
  async disclose(parties: Parties, disclosure: Disclosure): Promise<void> {
    const writes = this.disclosureWrites(parties, disclosure)
    if (writes.length > 0) await this.#with.records.write(...writes)
  }

  /** The same, for a caller that stores what it gave. A repeat is counted, and needs no write. */
  disclosureWrites(parties: Parties, { values = {}, ...disclosure }: Disclosure): Write[] {
    const { host, dataKey } = this.#with
    const at = host.now()
    const digests = Object.fromEntries(
      Object.entries(values).map(([field, value]) => [field, dataKey.stableId(canonical([value]))]),
    )
    const note = { ...newNote(parties, disclosure, at), digests }
    const day = dayName(parties, at)
    const marks = new Map(marksOf(note).map(({ mark, digest = '' }) => [day + mark, digest]))
    const isRepeat = [...marks].every(([mark, digest]) => this.#disclosed.get(mark) === digest)
    if (isRepeat && isRepeatable(disclosure)) {
      this.count(parties, disclosure.type)
      return []
    }
    const write = noteWrite(note)
    this.#marks.set(write, marks)
    return [write]
  }

  /** In memory only, as is `noteUse`. */
  count(parties: Parties, what: Counted): void {
    this.#counted.count(parties, what, this.#with.host.now())
    this.#settleSoon()
  }

  noteUse(connection: Connection, needs: Need[], now: number): void {
    if (this.#lastUse.note(connection, needs, now)) this.#settleSoon()
  }

  /** Stores when grants were last used. */
  storeUses(): Promise<void> {
    return this.#lock.run(() => this.#lastUse.store())
  }

  /** Brings the chain up to date. Never rejects. */
  settle(): Promise<void> {
    return this.#settled(async () => {}).catch(postpone)
  }

  page(filter: Filter, before?: number): Promise<ActivityPage> {
    return this.#settled(async (days) => {
      const [lines, { origins, count }] = await Promise.all([
        this.#rows.before(filter, PAGE_SIZE + 1, before),
        this.#chain.summary(),
      ])
      const today = (before === undefined ? days : [])
        .flatMap(usesOf)
        .filter((event) => filtersFor(event).map(canonical).includes(canonical(filter)))
      return {
        lines: lines.slice(0, PAGE_SIZE),
        hasOlder: lines.length > PAGE_SIZE,
        today: today.toSorted((one, other) => other.at - one.at),
        origins: origins.toSorted(),
        total: count,
      }
    })
  }

  verify(after: Checked = NOTHING_CHECKED): Promise<VerifyStep> {
    return this.#settled(async () => {
      const lines = await this.#rows.after(after.number, STEP_SIZE)
      const end = await this.#chain.signedEnd()
      const { damage, last } = checkLines(lines, after, end)
      const total = 'count' in end ? end.count : (await this.#chain.summary()).count
      if (lines.length === STEP_SIZE) return { damage, total, next: last }
      return { damage: [...damage, ...checkEnd(last, end)], total }
    })
  }

  export(after: number): Promise<ExportStep> {
    return this.#settled(async (days) => {
      const read = await this.#rows.after(after, STEP_SIZE)
      const lines = read.map(({ number, entry }) => ({ number, entry }))
      const total = (await this.#chain.summary()).count
      if (lines.length === STEP_SIZE) return { lines, total }
      const stored = await this.#rows.head()
      const head = typeof stored === 'string' ? undefined : stored
      const today = days.flatMap(usesOf).toSorted((one, other) => one.at - other.at)
      return { lines, total, end: { head, publicKey: this.#key.publicKey, today } }
    })
  }

  /** The sealed rows, and what `read` finds while the chain stands still. */
  snapshot<Read>(read: () => Promise<Read>): Promise<[NumberedRow[], Read]> {
    return this.#settled(() => Promise.all([this.#rows.all(), read()]))
  }

  async close(): Promise<void> {
    await this.settle()
    await this.#lock.run(async () => (this.#closed = true))
  }

  #settleSoon(): void {
    this.#timer ??= setTimeout(() => void this.settle(), SETTLE_DELAY_MS)
  }

  #settled<Result>(read: (days: Day[]) => Promise<Result>): Promise<Result> {
    const { host, records, dataKey } = this.#with
    return this.#lock.run(async () => {
      if (this.#closed) throw locked()
      clearTimeout(this.#timer)
      this.#timer = undefined
      const counted = this.#counted
      this.#counted = new Days()
      const { days, hasGrown } = await drain(
        { records, dataKey, chain: this.#chain },
        counted,
        host.now(),
      )
      await this.#lastUse.store()
      if (hasGrown) host.changed()
      return read(days)
    })
  }
}
