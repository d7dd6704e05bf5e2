import { z } from 'zod'
import type { Host } from './host'
import { DataKey } from './keys/data-key'
import type { Secret } from './keys/secret'
import { DRAFT_KEYS } from './messages/drafts'
import { fromBase64, toBase64 } from './messages/encoding'
import type { WalletState } from './messages/views'
import type { Chain } from './network/chain'
import { chainOnDemand } from './network/chain-on-demand'
import type { NetworkSettings } from './network/settings'
import { OpenWallet } from './open-wallet'
import type { App } from './permissions/app'
import { NO_SIGNAL } from './privacy/signal'
import type { Database, Preferences } from './store/database'
import { clearLeftovers, dropEngines, eraseStorage } from './store/erase'
import { dropHandover } from './store/handover'
import { Lock } from './store/lock'
import type { PreferenceStore } from './store/preferences'
import { type Entry, Records } from './store/records'
import {
  alreadySetUp,
  createVault,
  hasVault,
  newContents,
  openVault,
  reopenVault,
  rewrapVault,
  type VaultContents,
} from './store/vault'
import { type Account, locked } from './wallet/account'

const SESSION_KEY = 'unlocked'
const UPKEEP_INTERVAL_MS = 60_000

const unlockedSchema = z.object({ dataKey: z.string(), lastActionAt: z.number() })
type Unlocked = z.output<typeof unlockedSchema>

interface SetUpChoices {
  network: NetworkSettings
  /** Stored with the secret. */
  records: Entry[]
  privacySignal?: boolean
}

function onNetwork(preferences: Preferences, network: NetworkSettings): Preferences {
  const { networks, network: previous } = preferences
  const kept = { ...networks, [previous.name]: previous, [network.name]: network }
  return { ...preferences, network, networks: kept }
}

/** Whether the wallet is set up and unlocked, and what is open while it is. */
export class Session {
  /** Called when the wallet is locked, unlocked or moved to another network, or facts change. */
  onChange: () => void = () => {}
  /** Called when the wallet has been locked. */
  onLock: () => void = () => {}
  /** Called before the wallet is erased. */
  onErase: () => Promise<void> = async () => {}

  readonly #host: Host
  readonly #database: Database
  readonly #preferences: PreferenceStore
  /** One change of state at a time, so that two accounts never work on the same storage. */
  readonly #changing = new Lock()
  /** Orders the writes of the stored session, so that a renewal cannot undo a lock. */
  readonly #storing = new Lock()
  #open: (Unlocked & { wallet: OpenWallet }) | undefined
  #chain: Chain
  #erasure = new AbortController()

  constructor(host: Host, database: Database, preferences: PreferenceStore) {
    this.#host = host
    this.#database = database
    this.#preferences = preferences
    this.#chain = chainOnDemand(preferences.current.network, host.fetch)
  }

  get chain(): Chain {
    return this.#chain
  }

  /** Takes up the session that an earlier worker left. It does not count as the user's action. */
  async resume(): Promise<void> {
    void this.#tellBrowser()
    const { data } = unlockedSchema.safeParse(await this.#host.session.get(SESSION_KEY))
    if (data === undefined) {
      // The last worker may have stopped in the middle of an erase or a restore.
      if (!(await hasVault(this.#database))) await dropEngines()
      return
    }
    // Damaged storage leaves the wallet locked, and unlocking then names the damage.
    await this.#changing.run(() => this.#start(data)).catch(() => this.lock())
  }

  /** Nothing while locked. Alarms can be late, so the deadline is also checked here. */
  async wallet(): Promise<OpenWallet | undefined> {
    if (this.#changing.held) await this.#changing.run(async () => {})
    if (this.#isOverdue()) {
      // An unlock that is ahead in the line moves the deadline.
      await this.#change(async () => (this.#isOverdue() ? this.#lock() : undefined))
    }
    return this.#open?.wallet
  }

  /** Nothing while locked. */
  async accountFor(app: App): Promise<Account | undefined> {
    for (;;) {
      const wallet = await this.wallet()
      const finding = wallet?.accountFor(app)
      await Promise.allSettled([finding])
      // It may have been locked, or moved to another network, meanwhile.
      if (wallet === this.#open?.wallet) return finding
    }
  }

  async status(): Promise<WalletState['status']> {
    if ((await this.wallet()) !== undefined) return 'unlocked'
    return (await hasVault(this.#database)) ? 'locked' : 'new'
  }

  setUp(secret: Secret, password: string, choices: SetUpChoices): Promise<void> {
    const { network, records, privacySignal: on = false } = choices
    return this.#change(async () => {
      if (await hasVault(this.#database)) {
        return this.#unlockWith(await reopenVault(this.#database, secret, password))
      }
      const preferences = { ...this.#preferences.current, privacySignal: { ...NO_SIGNAL, on } }
      const contents = newContents(secret, onNetwork(preferences, network))
      contents.records.push(...records)
      await this.#install(contents, password)
    })
  }

  restore(
    contents: VaultContents,
    password: string,
    fillEngines: () => Promise<void>,
  ): Promise<void> {
    return this.#change(async () => {
      if (await hasVault(this.#database)) throw alreadySetUp()
      await this.#install(contents, password, fillEngines)
    })
  }

  changePassword(old: string, next: string): Promise<void> {
    return this.#changing.run(async () => {
      await rewrapVault(this.#database, old, next)
      await dropHandover()
    })
  }

  /** Works while locked too, for a forgotten password. */
  erase(): Promise<void> {
    return this.#change(async () => {
      await this.onErase()
      await this.#lock()
      this.#erasure.abort(locked())
      this.#erasure = new AbortController()
      await this.#replaceStorage(() => eraseStorage(this.#database))
    })
  }

  async unlock(password: string): Promise<void> {
    const dataKey = await openVault(this.#database, password)
    await this.#change(() => this.#unlockWith(dataKey))
  }

  lock(): Promise<void> {
    return this.#change(() => this.#lock())
  }

  setNetwork(network: NetworkSettings): Promise<void> {
    return this.#change(async () => {
      const unlocked = this.#open
      await this.#useNetwork(network)
      await this.#stop()
      if (unlocked === undefined) return
      await this.#start(unlocked)
      await this.scheduleUpkeep()
    })
  }

  /** The user did something. Nothing else moves the auto-lock. */
  async touch(): Promise<void> {
    await this.wallet()
    await this.#renew()
  }

  /** Not when a worker resumes: the alarm outlives it, and frequent restarts would put it off. */
  scheduleUpkeep(): Promise<void> {
    return this.#host.setAlarm('upkeep', this.#host.now() + UPKEEP_INTERVAL_MS)
  }

  async #change(work: () => Promise<void>): Promise<void> {
    await this.#changing.run(work).finally(() => this.onChange())
  }

  #isOverdue(): boolean {
    return this.#open !== undefined && this.#host.now() >= this.#lockTime(this.#open)
  }

  #lockTime({ lastActionAt }: Unlocked): number {
    return lastActionAt + this.#preferences.current.autoLockMinutes * 60_000
  }

  /** The vault comes last, so an attempt that is cut short leaves no wallet. */
  async #install(
    contents: VaultContents,
    password: string,
    fillEngines?: () => Promise<void>,
  ): Promise<void> {
    await clearLeftovers(this.#database)
    await fillEngines?.()
    await this.#replaceStorage(() => createVault(this.#database, contents, password))
    await this.#unlockWith(contents.dataKey)
  }

  async #replaceStorage(work: () => Promise<void>): Promise<void> {
    await this.#preferences.replaceBy(work)
    this.#reconnect()
    await this.#tellBrowser()
  }

  /** A failure must not keep the wallet shut. The next worker tries again. */
  async #tellBrowser(): Promise<void> {
    const { privacySignal, answersForDesktop } = this.#preferences.current
    await Promise.all([
      this.#host.setPrivacySignal(privacySignal).catch(console.error),
      this.#host.setAnswersForDesktop(answersForDesktop).catch(console.error),
    ])
  }

  async #useNetwork(network: NetworkSettings): Promise<void> {
    await this.#preferences.update((current) => onNetwork(current, network))
    this.#reconnect()
  }

  /** A connection remembers the transactions that it sent and the headers that it was asked for. */
  #reconnect(): void {
    this.#chain = chainOnDemand(this.#preferences.current.network, this.#host.fetch)
  }

  async #unlockWith(dataKey: Uint8Array): Promise<void> {
    if (this.#open === undefined) {
      await this.#start({ dataKey: toBase64(dataKey), lastActionAt: this.#host.now() })
      await this.scheduleUpkeep()
    }
    await this.#renew()
  }

  async #lock(): Promise<void> {
    await this.#storing.run(async () => {
      await this.#host.session.set(SESSION_KEY, undefined)
      await this.#stop()
      await Promise.all(DRAFT_KEYS.map((key) => this.#host.session.set(key, undefined)))
    })
    this.#reconnect()
    this.onLock()
    await Promise.all([this.#host.setAlarm('auto-lock'), this.#host.setAlarm('upkeep')])
  }

  #renew(): Promise<void> {
    return this.#storing.run(async () => {
      if (this.#open === undefined) return
      this.#open.lastActionAt = this.#host.now()
      const unlocked = { dataKey: this.#open.dataKey, lastActionAt: this.#open.lastActionAt }
      await this.#host.session.set(SESSION_KEY, unlocked)
      await this.#host.setAlarm('auto-lock', this.#lockTime(unlocked))
    })
  }

  async #start(unlocked: Unlocked): Promise<void> {
    const dataKey = new DataKey(fromBase64(unlocked.dataKey))
    const records = new Records(this.#database, dataKey, this.#erasure.signal)
    const wallet = await OpenWallet.open({
      host: this.#host,
      database: this.#database,
      preferences: this.#preferences,
      records,
      dataKey,
      chain: this.#chain,
      onFactsChange: () => this.onChange(),
    })
    this.#open = { ...unlocked, wallet }
  }

  async #stop(): Promise<void> {
    const wallet = this.#open?.wallet
    this.#open = undefined
    await wallet?.close()
  }
}
