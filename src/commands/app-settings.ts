import { changeWrites } from '../activity/deeds'
import type { Deed } from '../activity/events'
import { noting } from '../activity/inbox'
import type { Waiting } from '../activity/waiting'
import type { PromptQueue } from '../calls/prompt-queue'
import { announcing, deletionWrites } from '../facts/data-requests'
import type { Host } from '../host'
import { impossible } from '../messages/errors'
import type { OpenWallet } from '../open-wallet'
import { type App, isSameApp } from '../permissions/app'
import {
  type Connection,
  connect,
  isConnected,
  newConnection,
  newEpoch,
} from '../permissions/connection'
import type { Session } from '../session'
import type { PreferenceStore } from '../store/preferences'
import { type Account, locked } from '../wallet/account'
import { postpone } from '../wallet/postpone'

/**
 * Changing what an app has been given. One write decides each change, and it holds for every call
 * from then on. What is left to clean up follows from that write, so any later round can do it.
 */
export class AppSettings {
  readonly #host: Host
  readonly #session: Session
  readonly #preferences: PreferenceStore
  readonly #queue: PromptQueue
  readonly #waiting: Waiting

  constructor(
    host: Host,
    session: Session,
    preferences: PreferenceStore,
    queue: PromptQueue,
    waiting: Waiting,
  ) {
    this.#host = host
    this.#session = session
    this.#preferences = preferences
    this.#queue = queue
    this.#waiting = waiting
  }

  async change(
    wallet: OpenWallet,
    app: App,
    change: (connection: Connection) => Connection,
  ): Promise<void> {
    const account = await wallet.accountFor(app)
    const others = await account.connections.othersThan(app)
    await account.connections.update(app, (connection, writes) => {
      if (!isConnected(connection)) return connection
      const after = announcing(connection, change(connection), writes, this.#host.now())
      writes.push(...changeWrites({ before: connection, after, others }, this.#host.now()))
      return after
    })
    void wallet.tellApps()
    await this.#enforce([account], (other) => isSameApp(other, app))
  }

  /** Only the persona is kept, so that connecting again does not link it to another by accident. */
  disconnect(wallet: OpenWallet, app: App): Promise<void> {
    return this.#end(wallet, app, (old) => {
      if (old === undefined || !isConnected(old)) return old
      const { persona, network } = old
      return { ...newConnection(app, { persona, network }), knew: persona }
    })
  }

  async move(wallet: OpenWallet, app: App, persona: number): Promise<void> {
    const place = { persona: wallet.personas.get(persona).index, network: wallet.network.name }
    if ((await wallet.accountFor(app)).persona === persona) return
    await this.#end(wallet, app, (old) => {
      if (old === undefined || !isConnected(old)) throw impossible('The app is not connected.')
      return connect({ ...newConnection(app, place), name: old.name }, this.#host.now())
    })
  }

  /** Which persona an app that is not connected will be offered. It learns nothing of that. */
  offerPersona(wallet: OpenWallet, app: App, persona: number): Promise<void> {
    const { index } = wallet.personas.get(persona)
    const network = wallet.network.name
    return wallet.connections.update(network, app, (old) => {
      if (old !== undefined && isConnected(old)) throw impossible('The app is connected already.')
      return { ...(old ?? newConnection(app, { persona, network })), persona: index }
    })
  }

  /** The app's grants stay, unusable, so that unblocking undoes it. */
  async block(origin: string): Promise<void> {
    await this.#waiting.setBlocked(origin, true)
    const accounts = (await this.#session.wallet())?.accounts() ?? []
    await this.#enforce(accounts, (app) => this.#preferences.isBlocked(app))
  }

  /** A block is stored even while the wallet is locked, so what it ended is ended for good here. */
  async unblock(origin: string): Promise<void> {
    const wallet = await this.#session.wallet()
    if (wallet === undefined) throw locked()
    if (!this.#preferences.current.blocked.includes(origin)) return
    await wallet.connections.updateAll([], (connection) => {
      const { app } = connection
      const wasBlocked = isConnected(connection) && [app.origin, app.embedder].includes(origin)
      return wasBlocked ? newEpoch(connection) : connection
    })
    await this.#waiting.setBlocked(origin, false)
    await this.#enforce(wallet.accounts(), () => false)
  }

  /** Ends the app's connection, asks it to delete what it was given, and stores the successor. */
  async #end(
    wallet: OpenWallet,
    app: App,
    successor: (old: Connection | undefined) => Connection | undefined,
  ): Promise<void> {
    const account = await wallet.accountFor(app)
    await wallet.connections.update(wallet.network.name, app, (old, writes) => {
      const next = successor(old)
      if (old !== undefined && isConnected(old)) {
        const deed: Deed =
          next && isConnected(next)
            ? { type: 'moved', toPersona: next.persona }
            : { type: 'disconnected' }
        writes.push(noting(old, deed, this.#host.now()), ...deletionWrites(old, this.#host.now()))
      }
      return next
    })
    void wallet.tellApps()
    await this.#enforce([account], (other) => isSameApp(other, app))
  }

  async #enforce(accounts: Account[], affects: (app: App) => boolean): Promise<void> {
    this.#queue.withdraw(affects)
    for (const account of accounts) {
      await account
        .loadEngineSide()
        .then((side) => side.enforce())
        .catch(postpone)
    }
  }
}
