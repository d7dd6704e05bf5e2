import { PrivateKey } from '@bsv/sdk'
import { CoinKeys } from '../coins/coin-keys'
import { Finder } from '../coins/finder'
import { Keychain } from '../coins/keychain'
import { holdRestoredPayments, isFreshlyRestored } from '../coins/restored-payments'
import { Upkeep } from '../coins/upkeep'
import { privilegedKey } from '../keys/derive'
import type { CodedError } from '../messages/errors'
import { createLookupResolver } from '../network/lookup'
import type { Account, AccountSettings } from './account'
import { createWallet, type Engine, openEngine, type WithEngine, withKey } from './engine'
import { finishAllIncoming } from './incoming'
import { Journal } from './journal'
import { OpenActions } from './open-actions'
import { Outbox } from './outbox'
import { recordOutcomes } from './outcomes'
import { postpone } from './postpone'
import { QuickDeriver } from './quick-keys'
import { freeSpace } from './quota'
import type { SealedStorage } from './sealed-storage'
import { servicesFor } from './services'
import type { Wallet } from './toolbox'
import { withdrawOrphans } from './withdraw'

/** The parts of an account that need the engine or the SDK. */
export class EngineSide {
  /** For keys only. Whatever touches storage goes through the account's `withEngine`. */
  readonly wallet: Wallet
  readonly openActions: OpenActions
  readonly journal: Journal
  readonly outbox: Outbox
  readonly keychain: Keychain
  readonly finder: Finder
  readonly upkeep: Upkeep

  /** The last worker, or a step that failed, may have left work half done. */
  mustRecover = true

  readonly #account: Account
  readonly #settings: AccountSettings
  readonly #storage: SealedStorage
  #engine: Engine | undefined

  constructor(account: Account, settings: AccountSettings) {
    const { host, records, dataKey, persona, key, network, chain } = settings
    const { wallet, storage } = createWallet({
      keyDeriver: new QuickDeriver(new PrivateKey([...key]), account.keyTree(false)),
      persona,
      network: network.name,
      dataKey,
      damage: records.damage,
      services: servicesFor(chain, host.now),
      lookupResolver: createLookupResolver(network, host.fetch),
    })
    this.#account = account
    this.#settings = settings
    this.#storage = storage
    this.wallet = wallet
    this.openActions = new OpenActions(account, () => void (this.mustRecover = true))
    this.journal = new Journal(records, account.place)
    const withEngine: WithEngine = (work) => account.withEngine(work)
    const { now, changed } = host
    const coinKeys = new CoinKeys(key, network.name, account.keyTree(false))
    const keychain = new Keychain(coinKeys, records, [persona, network.name])
    const onSurprise = async (): Promise<void> => {
      await this.finder.restart()
      this.upkeep.soon()
    }
    this.keychain = keychain
    const onOutcome = (): void => {
      void withEngine((engine) => recordOutcomes(engine, account))
        .catch(postpone)
        .finally(changed)
    }
    this.outbox = new Outbox({ withEngine, chain, now, changed: onOutcome, onSurprise })
    this.finder = new Finder({ withEngine, chain, keychain, outbox: this.outbox, changed })
    this.upkeep = new Upkeep(account, host)
  }

  keys(privileged: boolean): Wallet {
    if (!privileged) return this.wallet
    const key = new PrivateKey([...privilegedKey(this.#settings.key)])
    return withKey(this.wallet, new QuickDeriver(key))
  }

  /** Only for the holder of the account's lock, as are `recover` and `close`. */
  async open(): Promise<Engine> {
    // The browser may close the database at any time, and abort what was under way.
    if (this.#storage.forgetIfClosed()) [this.#engine, this.mustRecover] = [undefined, true]
    const engine = (this.#engine ??= await openEngine(this.wallet, this.#storage))
    if (!this.mustRecover) return engine
    // A full disk must not keep the user from their balance or a backup. It must keep a restored
    // payment from the outbox, though.
    await this.recover(engine).catch(async (error: unknown) => {
      if (await isFreshlyRestored(this.#account)) throw error
      postpone(error)
    })
    this.outbox.followUp()
    return engine
  }

  /** Brings the engine into line with the stored records. Safe to repeat. */
  async recover(engine: Engine): Promise<void> {
    this.mustRecover = true
    await this.openActions.completeAll(engine)
    await this.journal.recover(engine)
    await holdRestoredPayments(engine, this.#account)
    await this.openActions.cancelDisallowed(engine)
    await this.openActions.eraseStrays(engine)
    await recordOutcomes(engine, this.#account)
    this.mustRecover = false
  }

  /** Ends the unfinished actions whose permission has ended. */
  async enforce(): Promise<void> {
    await this.#account.withEngine((engine) => this.recover(engine))
    await withdrawOrphans(this.#account)
    await this.#account.withEngine((engine) => freeSpace(engine, this.#account))
  }

  /** Finishes all that calls and commands have left, also where that needs the network. */
  async catchUp(): Promise<void> {
    await this.enforce()
    await finishAllIncoming(this.#account)
  }

  async close(reason: CodedError): Promise<void> {
    await this.keychain.close(reason)
    await this.#storage.destroy()
  }
}

export function engineSide(account: Account): EngineSide {
  return account.sideFrom((settings) => new EngineSide(account, settings))
}
