import { Activity } from './activity/activity'
import { DataRights } from './facts/data-rights'
import { Facts } from './facts/facts'
import type { Host } from './host'
import type { DataKey } from './keys/data-key'
import { activityKey, personaKey } from './keys/derive'
import type { Chain } from './network/chain'
import type { NetworkSettings } from './network/settings'
import type { App } from './permissions/app'
import { ConnectionStore } from './permissions/connection-store'
import { followClock } from './permissions/ledger'
import { Personas } from './personas/personas'
import { PersonaSearch } from './personas/search'
import type { Database } from './store/database'
import type { PreferenceStore } from './store/preferences'
import type { Records } from './store/records'
import { loadSecret } from './store/vault'
import { Account, locked } from './wallet/account'
import { postpone } from './wallet/postpone'

interface Settings {
  host: Host
  database: Database
  preferences: PreferenceStore
  records: Records
  dataKey: DataKey
  chain: Chain
  onFactsChange: () => void
}

/** All that exists only while the wallet is unlocked, on one network. */
export class OpenWallet {
  readonly network: NetworkSettings
  readonly records: Records
  readonly dataKey: DataKey
  readonly personas: Personas
  readonly connections: ConnectionStore
  readonly activity: Activity
  readonly facts: Facts
  readonly dataRights: DataRights
  readonly search: PersonaSearch

  readonly #settings: Settings
  readonly #rootKey: string
  readonly #accounts = new Map<number, Account>()
  #closed = false

  static async open(settings: Settings): Promise<OpenWallet> {
    const { records } = settings
    const [{ rootKey }, personas] = await Promise.all([loadSecret(records), Personas.load(records)])
    return new OpenWallet(settings, rootKey, personas)
  }

  private constructor(settings: Settings, rootKey: string, personas: Personas) {
    const { host, preferences, records, dataKey, chain } = settings
    this.#settings = settings
    this.#rootKey = rootKey
    this.network = preferences.current.network
    this.records = records
    this.dataKey = dataKey
    this.personas = personas
    this.connections = new ConnectionStore(records, dataKey)
    this.activity = new Activity({
      ...settings,
      connections: this.connections,
      key: activityKey(rootKey),
    })
    this.dataRights = new DataRights({
      host,
      records,
      connections: this.connections,
      async keyOf({ persona, salt }) {
        const { contextKey } = await import('./keys/token-key')
        return contextKey(personaKey(rootKey, persona), salt)
      },
      isBlocked: (app) => preferences.isBlocked(app),
    })
    this.facts = new Facts({
      records,
      connections: this.connections,
      now: host.now,
      onChange: () => {
        void this.tellApps()
        settings.onFactsChange()
      },
    })
    this.search = new PersonaSearch({
      records,
      personas,
      network: this.network.name,
      chain,
      privateKeyOf: (persona) => personaKey(rootKey, persona),
      onFound: (persona) => void this.keepUp(persona),
      changed: host.changed,
    })
  }

  /** By default, the one that the wallet's pages show. */
  account(persona = this.personas.selected): Account {
    let account = this.#accounts.get(persona)
    if (account === undefined) {
      if (this.#closed) throw locked()
      account = this.#newAccount(this.personas.get(persona).index)
      this.#accounts.set(persona, account)
    }
    return account
  }

  accounts(): Account[] {
    return this.personas.all.map(({ index }) => this.account(index))
  }

  /** The one account that an app can reach. A stranger gets `offered`, or else the one on show. */
  async accountFor(app: App, offered?: number): Promise<Account> {
    return this.account((await this.connections.find(this.network.name, app))?.persona ?? offered)
  }

  /** While `work` runs, no account has a payment half made. */
  withAllEngines<Result>(work: () => Promise<Result>): Promise<Result> {
    const nested = this.accounts().reduce((inner, account) => () => account.withEngine(inner), work)
    return nested()
  }

  /** A round of one account's upkeep. Never rejects. */
  async keepUp(persona: number): Promise<void> {
    try {
      const { upkeep } = await this.account(persona).loadEngineSide()
      await upkeep.run()
    } catch (error) {
      postpone(error)
    }
  }

  /** A round of each account's upkeep, and then what is left of the search. Never rejects. */
  async refresh(): Promise<void> {
    try {
      await Promise.all(this.personas.all.map(({ index }) => this.keepUp(index)))
      await this.search.run()
    } catch (error) {
      postpone(error)
    }
  }

  /** Sends the data requests that are due. Never rejects. */
  tellApps(): Promise<void> {
    return this.dataRights.send().catch(postpone)
  }

  /** All the work that no call waits for. Never rejects. */
  async upkeep(): Promise<void> {
    const ledgers = this.followClock().catch(postpone)
    await Promise.all([this.refresh(), this.tellApps(), this.activity.settle(), ledgers])
  }

  async close(): Promise<void> {
    this.#closed = true
    this.search.stop()
    this.dataRights.stop()
    await Promise.all([...this.#accounts.values()].map((account) => account.close()))
    await this.activity.close()
  }

  /** A ledger must learn that the clock was set back, or it would not see the next month begin. */
  async followClock(): Promise<void> {
    const now = this.#settings.host.now()
    for (const { network, app, ledger } of await this.connections.list()) {
      if (followClock(ledger, now) === ledger) continue
      await this.connections.update(
        network,
        app,
        (old) => old && { ...old, ledger: followClock(old.ledger, now) },
      )
    }
  }

  #newAccount(persona: number): Account {
    const { network, connections, facts, activity } = this
    const key = personaKey(this.#rootKey, persona)
    return new Account({ ...this.#settings, network, connections, facts, activity, persona, key })
  }
}
