import type { Host } from '../host'
import type { OpenWallet } from '../open-wallet'
import type { App } from '../permissions/app'
import type { RecordKey } from '../store/database'
import { Lock } from '../store/lock'
import type { PreferenceStore } from '../store/preferences'
import { postpone } from '../wallet/postpone'
import type { Deed } from './events'
import { type Note, newNote, nextOrder, noteWrite } from './inbox'

const SESSION_KEY = 'waiting activity'
export const DELIVERED_TABLE = 'activity delivered'
const DELIVERED: RecordKey = [DELIVERED_TABLE]

interface Waiter {
  id: string
  note: Note
}

interface Delivered {
  version: 1
  ids: string[]
}

interface Collaborators {
  host: Host
  preferences: PreferenceStore
  wallet: () => Promise<OpenWallet | undefined>
}

/**
 * Decisions whose effect is no sealed record, and which can be made while the wallet is locked.
 * Until they can be sealed they wait where their effect is: a block in the preferences, and a
 * refusal in session storage.
 */
export class Waiting {
  readonly #with: Collaborators
  readonly #lock = new Lock()
  #waiters: Waiter[] = []

  constructor(collaborators: Collaborators) {
    this.#with = collaborators
  }

  /** Takes up what an earlier worker left. */
  async resume(): Promise<void> {
    // Only this class writes the key.
    this.#waiters = ((await this.#with.host.session.get(SESSION_KEY)) ?? []) as Waiter[]
  }

  /** One write blocks or unblocks the origin, and notes that for the record. */
  async setBlocked(origin: string, isBlocked: boolean): Promise<void> {
    const { host, preferences } = this.#with
    if (preferences.current.blocked.includes(origin) === isBlocked) return
    await preferences.update(({ blocked, network, unrecordedBlocks = [] }) => {
      // An equal decision may have been ahead in the line.
      if (blocked.includes(origin) === isBlocked) return {}
      const [id, at, order] = [crypto.randomUUID(), host.now(), nextOrder()]
      const unrecorded = { id, origin, isBlocked, network: network.name, at, order }
      return {
        blocked: isBlocked ? [...blocked, origin] : blocked.filter((other) => other !== origin),
        unrecordedBlocks: [...unrecordedBlocks, unrecorded],
      }
    })
    await this.deliver().catch(postpone)
  }

  /** The note is stored before the effect. A decision that comes again under its `id` counts once. */
  async add(
    apps: App[],
    deed: Deed,
    effect: () => Promise<void>,
    id: string = crypto.randomUUID(),
  ): Promise<void> {
    const { host, preferences } = this.#with
    const network = preferences.current.network.name
    await this.#lock.run(async () => {
      const before = this.#waiters
      const added = apps.map((app) => ({ id, note: newNote({ app, network }, deed, host.now()) }))
      await this.#keep([...before.filter((waiter) => waiter.id !== id), ...added])
      await effect().catch(async (error: unknown) => {
        await this.#keep(before)
        throw error
      })
    })
    await this.deliver().catch(postpone)
  }

  /** Moves them to the inbox, if the wallet is unlocked. */
  async deliver(): Promise<void> {
    if (this.#all().length === 0) return
    const wallet = await this.#with.wallet()
    await this.#lock.run(async () => {
      const waiters = this.#all()
      if (wallet === undefined || waiters.length === 0) return
      const [delivered] = await wallet.records.salvage<Delivered>(DELIVERED)
      const fresh = waiters.filter(({ id }) => !delivered?.value?.ids.includes(id))
      const notes = await Promise.all(fresh.map(({ note }) => withPersona(note, wallet)))
      const value: Delivered = { version: 1, ids: waiters.map(({ id }) => id) }
      await wallet.records.write(...notes.map(noteWrite), { key: DELIVERED, value })
      // They are delivered. If they stay, the next delivery knows them by their IDs.
      await this.#drop(value.ids).catch(postpone)
    })
  }

  clear(): Promise<void> {
    return this.#lock.run(() => this.#keep([]))
  }

  #all(): Waiter[] {
    const { unrecordedBlocks = [] } = this.#with.preferences.current
    const blocks = unrecordedBlocks.map(({ id, origin, isBlocked, network, at, order }): Waiter => {
      const type = isBlocked ? 'blocked' : 'unblocked'
      return { id, note: { ...newNote({ app: { origin }, network }, { type }, at), order } }
    })
    return [...this.#waiters, ...blocks]
  }

  async #drop(ids: string[]): Promise<void> {
    const { preferences } = this.#with
    if (this.#waiters.length > 0) await this.#keep([])
    if (preferences.current.unrecordedBlocks === undefined) return
    await preferences.update(({ unrecordedBlocks = [] }) => {
      const left = unrecordedBlocks.filter(({ id }) => !ids.includes(id))
      return { unrecordedBlocks: left.length > 0 ? left : undefined }
    })
  }

  async #keep(waiters: Waiter[]): Promise<void> {
    await this.#with.host.session.set(SESSION_KEY, waiters.length > 0 ? waiters : undefined)
    this.#waiters = waiters
  }
}

async function withPersona(note: Note, { connections }: OpenWallet): Promise<Note> {
  const { app, network } = note.event
  const connection = app && network ? await connections.find(network, app) : undefined
  return { ...note, event: { ...note.event, persona: connection?.persona } }
}
