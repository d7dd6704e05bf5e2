import type { Activity } from '../activity/activity'
import type { Facts } from '../facts/facts'
import type { Host } from '../host'
import type { DataKey } from '../keys/data-key'
import { privilegedKey } from '../keys/derive'
import { KeyTree } from '../keys/key-tree'
import { Manifests } from '../manifest/manifests'
import { CodedError } from '../messages/errors'
import type { Chain } from '../network/chain'
import type { NetworkSettings } from '../network/settings'
import { onDemand } from '../on-demand'
import type { App } from '../permissions/app'
import type { ConnectionStore } from '../permissions/connection-store'
import { Connections } from '../permissions/connections'
import type { Place } from '../store/engines'
import { Lock } from '../store/lock'
import type { PreferenceStore } from '../store/preferences'
import type { Records } from '../store/records'
import type { Engine } from './engine'
import type { EngineSide } from './engine-side'
import { isUnexpected } from './refusals'

export interface AccountSettings {
  host: Host
  preferences: PreferenceStore
  records: Records
  dataKey: DataKey
  connections: ConnectionStore
  facts: Facts
  activity: Activity
  persona: number
  key: Uint8Array
  network: NetworkSettings
  chain: Chain
}

const engineCode = onDemand(() => import('./engine-side'))

export function locked(): CodedError {
  return new CodedError('ERR_LOCKED', 'The wallet is locked.')
}

/** One persona on one network, while the wallet is unlocked. Its keys work without the engine. */
export class Account {
  readonly persona: number
  readonly network: NetworkSettings
  readonly place: Place
  readonly chain: Chain
  readonly fetch: Host['fetch']
  readonly now: Host['now']
  readonly records: Records
  readonly facts: Facts
  readonly activity: Activity
  /** The persona's private key. */
  readonly key: Uint8Array
  readonly identityKey: string
  readonly connections: Connections
  readonly manifests: Manifests

  readonly #settings: AccountSettings
  readonly #tree: KeyTree
  readonly #lock = new Lock()
  #side: EngineSide | undefined
  #closed = false

  constructor(settings: AccountSettings) {
    const { host, records, connections, facts, persona, key, network, chain } = settings
    this.#settings = settings
    this.#tree = new KeyTree(key)
    this.persona = persona
    this.network = network
    this.place = { persona, network: network.name }
    this.chain = chain
    this.fetch = host.fetch
    this.now = host.now
    this.records = records
    this.facts = facts
    this.activity = settings.activity
    this.key = key
    this.identityKey = this.#tree.identity.toHex()
    this.connections = new Connections(connections, this.place)
    this.manifests = new Manifests(host.fetch, this.identityKey)
  }

  get isClosed(): boolean {
    return this.#closed
  }

  isBlocked(app: App): boolean {
    return this.#settings.preferences.isBlocked(app)
  }

  /** The privileged one is not kept: each use of it waits for the user anyway. */
  keyTree(privileged: boolean): KeyTree {
    return privileged ? new KeyTree(privilegedKey(this.key)) : this.#tree
  }

  /** For `engineSide`. A closed account gets none, since nothing would close it. */
  sideFrom(make: (settings: AccountSettings) => EngineSide): EngineSide {
    if (this.#side === undefined && this.#closed) throw locked()
    return (this.#side ??= make(this.#settings))
  }

  /** `engineSide`, for code that must not import the engine side, or is a part of it. */
  async loadEngineSide(): Promise<EngineSide> {
    return this.#side ?? (await engineCode()).engineSide(this)
  }

  /** The engine's steps are not atomic, so one piece of work has it at a time. */
  withEngine<Result>(work: (engine: Engine) => Promise<Result>, party?: string): Promise<Result> {
    return this.#lock.run(async () => {
      const side = await this.loadEngineSide()
      if (this.#closed) throw locked()
      try {
        return await work(await side.open())
      } catch (error) {
        if (isUnexpected(error)) side.mustRecover = true
        throw error
      }
    }, party)
  }

  /** Rejects unless all that was stored at a point of no return has reached the engine. */
  finishStoredWork(): Promise<void> {
    return this.withEngine(async (engine) => {
      if (this.#side?.mustRecover) await this.#side.recover(engine)
    })
  }

  /** Lets the work in hand finish, and refuses the rest with `ERR_LOCKED`. */
  close(): Promise<void> {
    this.#closed = true
    this.#side?.outbox.stop()
    return this.#lock.run(async () => {
      await this.#side?.close(locked())
      this.#tree.forgetSharedSecrets()
    })
  }
}
