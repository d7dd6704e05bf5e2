/** Copies of a world, which are far quicker to make than the world itself. */
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { IDBFactory } from 'fake-indexeddb'
import { startChain } from '../../../kit/chain/server'
import { running } from '../support/worker'
import { World } from '../support/world'
import { dropTimers, idle, track } from './idle'
import { Internet } from './internet'

const HOUR = 3_600_000

/** Stored keys and values are never changed in place, so the copy shares them. */
function copyOf(original, copies = new Map()) {
  if (typeof original !== 'object' || original === null) return original
  if (copies.has(original)) return copies.get(original)
  if (Array.isArray(original)) return [...original]
  if (original instanceof Map) {
    return new Map([...original].map(([name, value]) => [name, copyOf(value, copies)]))
  }
  const copy = Object.create(Object.getPrototypeOf(original))
  copies.set(original, copy)
  for (const [name, value] of Object.entries(original)) {
    if (name === 'record') copy[name] = value && { ...value }
    else if (name === 'connections' || name === 'transactions') copy[name] = []
    else if (name === 'processTransactions') copy[name] = copy[name].bind(copy)
    else copy[name] = copyOf(value, copies)
  }
  return copy
}

/** fake-indexeddb has no interface for this. */
function copyDatabases(factory) {
  return Object.assign(new IDBFactory(), { _databases: copyOf(factory._databases) })
}

/** A browser without a wallet, at noon in the middle of a month, and a new chain. */
export function blankSnapshot() {
  const today = new Date()
  const now = Date.UTC(today.getUTCFullYear(), today.getUTCMonth() + 1, 15) + 12 * HOUR
  return { databases: new IDBFactory(), session: new Map(), now, journal: '' }
}

/** Holds one world at a time. It starts another chain only when the last one was changed. */
export class Stage {
  world
  internet
  #folder = mkdtempSync(join(tmpdir(), 'keyward-sweep-'))
  #file = join(this.#folder, 'chain.jsonl')
  #chain
  #journal

  async open(snapshot) {
    await this.#leave()
    const { journal } = snapshot
    if (journal !== this.#journal || statSync(this.#file).size !== journal.length) {
      await this.#chain?.close()
      writeFileSync(this.#file, journal)
      this.#chain = await startChain({ folder: this.#folder, autoMine: false })
      this.#journal = journal
    }
    this.internet = new Internet(this.#chain.address, snapshot.servers)
    return this.#start(snapshot)
  }

  /** A new worker on the same storage and chain. Every page has gone. */
  async restart({ keepsSession }) {
    await this.#leave()
    const { session, now } = this.world
    return this.#start({ databases: indexedDB, session: keepsSession ? session : [], now: now() })
  }

  async snapshot() {
    await this.#leave()
    const { session, now } = this.world
    const journal = readFileSync(this.#file, 'utf8')
    return { databases: indexedDB, session, now: now(), journal, servers: this.internet.servers }
  }

  async close() {
    await this.#leave()
    await this.#chain?.close()
    rmSync(this.#folder, { recursive: true })
  }

  async #leave() {
    await this.world?.close()
    await idle()
    dropTimers()
  }

  async #start({ databases, session, now }) {
    const world = new World({ ...this.#chain, close() {} }, copyDatabases(databases))
    world.session = new Map(session)
    world.clockOffset = now - Date.now()
    world.intercept = (url, init) => track(running.exit(() => this.internet.answer(url, init)))
    world.tabs.set(1, this.internet.tab)
    this.world = world
    await idle()
    return world
  }
}
