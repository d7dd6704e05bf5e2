import type { Host } from './host'
import { Housekeeping } from './housekeeping'
import { DataKey } from './keys/data-key'
import { isSamePassword } from './keys/password'
import type { Secret } from './keys/secret'
import { fromBase64, toBase64 } from './messages/encoding'
import { mistyped } from './messages/errors'
import type { WalletState } from './messages/views'
import type { Chain } from './network/chain'
import { chainOnDemand } from './network/chain-on-demand'
import type { NetworkSettings } from './network/settings'
import { OpenWallet } from './open-wallet'
import { NO_SIGNAL } from './privacy/signal'
import {
  apiKeysWrite,
  hasApiKeys,
  loadApiKeys,
  type Networks,
  networksOf,
  withApiKeysSealed,
  withoutApiKeys,
} from './store/api-keys'
import type { Database } from './store/database'
import { clearLeftovers, dropEngines, eraseStorage } from './store/erase'
import { dropHandover } from './store/handover'
import { Lock } from './store/lock'
import type { PreferenceStore } from './store/preferences'
import { DEFAULT_PREFERENCES } from './store/read-preferences'
import { type Entry, Records } from './store/records'
import { finishRekeying, loadDataKey, rekeyVault, underNewKey } from './store/rekey'
import { StoredSession } from './store/stored-session'
import {
  alreadySetUp,
  createVault,
  hasVault,
  isDataKey,
  loadSecret,
  newContents,
  openVault,
  reopenVault,
  type VaultContents,
} from './store/vault'
import { locked } from './wallet/account'
import { postpone } from './wallet/postpone'

interface SetUpChoices {
  network: NetworkSettings
  /** Stored with the secret. */
  records: Entry[]
  privacySignal?: boolean
}

interface Open {
  wallet: OpenWallet
  /** The data key, as the stored session has it. */
  key: string
  dataKey: DataKey
  apiKeys: Networks
}

/**
 * Whether the wallet is set up and unlocked, and what is open while it is. One write decides each
 * change, and nothing after it can make the change fail. What is left to do follows from what is
 * stored, so it is done after every change and whenever a worker starts.
 */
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
  readonly #stored: StoredSession
  readonly #housekeeping: Housekeeping
  /** One change of state at a time, so that two accounts never work on the same storage. */
  readonly #changing = new Lock()
  #open: Open | undefined
  #chain: Chain
  /** Fires when the data key is erased or replaced. */
  #retirement = new AbortController()

  constructor(host: Host, database: Database, preferences: PreferenceStore) {
    this.#host = host
    this.#database = database
    this.#preferences = preferences
    this.#stored = new StoredSession(host)
    this.#housekeeping = new Housekeeping(host, preferences, this.#stored)
    this.#chain = chainOnDemand(preferences.current.network, host.fetch)
  }

  get chain(): Chain {
    return this.#chain
  }

  /** The settings that each network last had. Their API keys are known only while unlocked. */
  get networks(): Networks {
    return { ...networksOf(this.#preferences.current), ...this.#open?.apiKeys }
  }

  get network(): NetworkSettings {
    const { network } = this.#preferences.current
    return this.networks[network.name] ?? network
  }

  /** Takes up the session that an earlier worker left. It does not count as the user's action. */
  async resume(): Promise<void> {
    await this.#stored.load()
    await this.#changing.run(async () => {
      await this.#reopen()
      await this.#tidyStorage()
    })
    void this.#housekeeping.tellBrowser(this.#open !== undefined)
  }

  /** Nothing while locked. Alarms can be late, so the deadline is also checked here. */
  async wallet(): Promise<OpenWallet | undefined> {
    if (this.#changing.held) await this.#changing.run(async () => {})
    if (this.#isOver() || this.#host.now() >= this.#housekeeping.retryAt) {
      // An unlock that is ahead in the line moves the deadline.
      await this.#change(async () => (this.#isOver() ? this.#lock() : undefined))
    }
    this.#stored.noteTime().catch(postpone)
    return this.#open?.wallet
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
      const contents = newContents(secret, {
        ...this.#preferences.current,
        network,
        networks: { ...this.networks, [network.name]: network },
        privacySignal: { ...NO_SIGNAL, on },
      })
      contents.records.push(...records)
      await this.#install(contents, password)
    })
  }

  /** The backup's data key is not kept, or the file would open this profile. */
  restore(
    contents: VaultContents,
    password: string,
    fillEngines: (dataKey: DataKey) => Promise<void>,
  ): Promise<void> {
    return this.#change(async () => {
      if (await hasVault(this.#database)) throw alreadySetUp()
      const rekeyed = { ...contents, ...(await underNewKey(this.#database, contents)) }
      await this.#install(rekeyed, password, () => fillEngines(new DataKey(rekeyed.dataKey)))
    })
  }

  /** Replaces the data key too. The wallet is closed meanwhile, and calls wait for it. */
  changePassword(old: string, next: string): Promise<void> {
    return this.#change(async () => {
      if (this.#open === undefined) throw locked()
      if (await this.#hasChangedTo(next, old)) return
      const dataKey = await openVault(this.#database, old)
      if (isSamePassword(old, next)) {
        throw mistyped('password', 'This is your current password. Choose a different one.')
      }
      await dropHandover()
      await this.#stop()
      this.#retire()
      // A worker that stops from here on leaves both keys, and the next finds out which is in use.
      await rekeyVault(this.#database, dataKey, next, (nextKey) =>
        this.#stored.update({ dataKey: toBase64(dataKey), nextKey: toBase64(nextKey) }),
      ).finally(() => this.#reopen())
    })
  }

  /** Works while locked too, for a forgotten password. */
  erase(): Promise<void> {
    return this.#change(async () => {
      await this.onErase()
      await this.#lock()
      await this.#housekeeping.dropDrafts()
      this.#retire()
      await this.#preferences.replaceBy(DEFAULT_PREFERENCES, () => eraseStorage(this.#database))
      this.#reconnect()
    })
  }

  async unlock(password: string): Promise<void> {
    const dataKey = await openVault(this.#database, password)
    await this.#change(() => this.#unlockWith(dataKey))
  }

  lock(): Promise<void> {
    return this.#change(() => this.#lock())
  }

  /** Before set-up there is nothing to seal an API key with, so none is kept. */
  setNetwork(network: NetworkSettings): Promise<void> {
    return this.#change(async () => {
      if (this.#open === undefined && (await hasVault(this.#database))) throw locked()
      await this.#storeNetwork(network)
      await this.#stop()
      await this.#reopen()
    })
  }

  /** The user did something. Nothing else moves the auto-lock. */
  async touch(): Promise<void> {
    await this.wallet()
    await this.#stored.renew()
    await this.#housekeeping.scheduleAutoLock()
  }

  /** Never rejects. */
  scheduleUpkeep(): Promise<void> {
    return this.#housekeeping.scheduleUpkeep()
  }

  async #change(work: () => Promise<void>): Promise<void> {
    const tidy = async (): Promise<void> => {
      this.#housekeeping.retryAt = Infinity
      await this.#housekeeping.tellBrowser(this.#open !== undefined)
      await this.#tidyStorage()
    }
    await this.#changing.run(() => work().finally(tidy)).finally(() => this.onChange())
  }

  /** Never rejects. */
  async #tidyStorage(): Promise<void> {
    if (this.#open === undefined) {
      // Without a vault, an erase or a restore may have been cut short, and a draft is first run's.
      const drop = (has: boolean): Promise<void> =>
        has ? this.#housekeeping.dropDrafts() : dropEngines()
      return this.#housekeeping.finish(hasVault(this.#database).then(drop))
    }
    await this.#housekeeping.finish(finishRekeying(this.#open.wallet.records, this.#open.dataKey))
    // Release 0.1.0 kept API keys in the preferences.
    if (Object.values(networksOf(this.#preferences.current)).some(hasApiKeys)) {
      await this.#housekeeping.finish(this.#storeNetwork(this.network))
    }
  }

  #isOver(): boolean {
    return this.#stored.isOver(this.#preferences.current.autoLockMinutes)
  }

  /** A change that is sent again after the worker stopped finds its old password gone. */
  async #hasChangedTo(next: string, old: string): Promise<boolean> {
    if (this.#stored.current?.nextKey !== this.#open?.key || isSamePassword(old, next)) return false
    return openVault(this.#database, next).then(Boolean, () => false)
  }

  /** The vault comes last, so an attempt that is cut short leaves no wallet. */
  async #install(
    unsealed: VaultContents,
    password: string,
    fillEngines?: () => Promise<void>,
  ): Promise<void> {
    const contents = withApiKeysSealed(unsealed)
    await clearLeftovers(this.#database)
    await fillEngines?.()
    await this.#preferences.replaceBy(contents.preferences, () =>
      createVault(this.#database, contents, password),
    )
    this.#reconnect()
    // There is a wallet now. If it does not open at once, the password opens it.
    await this.#unlockWith(contents.dataKey).catch(postpone)
  }

  async #storeNetwork(network: NetworkSettings): Promise<void> {
    const open = this.#open
    const networks = { ...this.networks, [network.name]: network }
    const sealed = await open?.wallet.records.sealAll([apiKeysWrite(networks)])
    await this.#preferences.update((old) => withoutApiKeys({ ...old, network, networks }), sealed)
    if (open !== undefined) open.apiKeys = networks
  }

  /** A connection remembers the transactions that it sent and the headers that it was asked for. */
  #reconnect(): void {
    this.#chain = chainOnDemand(this.network, this.#host.fetch)
  }

  #retire(): void {
    this.#retirement.abort(locked())
    this.#retirement = new AbortController()
  }

  async #unlockWith(dataKey: Uint8Array): Promise<void> {
    if (this.#open !== undefined) return this.#stored.renew()
    await this.#start(toBase64(dataKey))
    await this.#stored.begin(toBase64(dataKey)).catch(async (error: unknown) => {
      await this.#stop()
      throw error
    })
  }

  async #lock(): Promise<void> {
    await this.#stored.end()
    await this.#stop()
    this.onLock()
  }

  /** Opens the stored session, if any. Damage leaves the wallet locked, and unlocking names it. */
  async #reopen(): Promise<void> {
    try {
      const key = await this.#stored.keyInUse((next) => isDataKey(this.#database, fromBase64(next)))
      if (key !== undefined) await this.#start(key)
    } catch (error) {
      postpone(error)
      await this.#lock().catch(postpone)
    }
  }

  async #start(key: string): Promise<void> {
    const bytes = fromBase64(key)
    const records = new Records(this.#database, new DataKey(bytes), this.#retirement.signal)
    records.damage.onFound = this.#host.changed
    // First, since every record would look damaged to a key that is not the wallet's.
    await loadSecret(records)
    const [dataKey, apiKeys] = await Promise.all([
      loadDataKey(records, bytes),
      loadApiKeys(records),
    ])
    const { network } = this.#preferences.current
    const chain = chainOnDemand(apiKeys[network.name] ?? network, this.#host.fetch)
    const wallet = await OpenWallet.open({
      host: this.#host,
      database: this.#database,
      preferences: this.#preferences,
      records,
      dataKey,
      chain,
      onFactsChange: () => this.onChange(),
    })
    this.#open = { wallet, key, dataKey, apiKeys }
    this.#chain = chain
  }

  /** Never rejects. */
  async #stop(): Promise<void> {
    const wallet = this.#open?.wallet
    this.#open = undefined
    this.#reconnect()
    await wallet?.close().catch(postpone)
  }
}
