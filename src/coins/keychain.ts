import type { Pending, ReceiveView } from '../messages/money-views'
import type { NetworkName } from '../network/settings'
import type { RecordKey } from '../store/database'
import { Lock } from '../store/lock'
import type { Entry, Records } from '../store/records'
import { toAddress } from './addresses'
import type { Branch, CoinKey, CoinKeys } from './coin-keys'

/** A search ends after this many unused keys in a row. */
export const GAP_LIMIT: Record<Branch, number> = { change: 90, receive: 40 }
/**
 * No key is given out further than this beyond the last one in a block. So actions that are aborted,
 * held back, refused, or accepted and then dropped cannot open a gap, however many there are. The
 * rest of `GAP_LIMIT` allows for blocks that are dropped.
 */
export const LOOKAHEAD: Record<Branch, number> = { change: 30, receive: 20 }

/** The table of the records below. Without its record, an account checks and searches anew. */
export const KEYCHAIN_TABLE = 'keychain'

export type Scan = {
  /** False after a restore or an import: what is stored is not known to match the network. */
  trusted: boolean
} & ({ stage: 'checking' } | Search)

export interface Search {
  stage: 'searching'
  searched: Record<Branch, number>
  /** One more than the highest index that was found paid, in a block or not. */
  reached: Record<Branch, number>
}

/** All that waits on one key. */
export interface Incoming extends Pending {
  branch: Branch
  index: number
}

export interface KeychainState {
  /** One more than the highest index that is known to have been paid in a block. */
  used: Record<Branch, number>
  /** The index of the address on the Receive screen, unless `used` has passed it. */
  shown: number
  /** Seen on the network, and not added yet. */
  incoming: Incoming[]
  scan?: Scan
  /** The index of the address that the local chain's faucet was last asked to pay. */
  testCoinsAt?: number
  /** The newest proof that was found to be in the chain. */
  anchor?: { provenTxId: number; height: number; blockHash: string }
}

const FIRST_STATE: KeychainState = {
  used: { receive: 0, change: 0 },
  shown: 0,
  incoming: [],
  scan: { stage: 'checking', trusted: false },
}

/** For the first persona of a phrase that has just been made, which has nothing to scan for. */
export function unusedKeychain(network: NetworkName): Entry {
  return { key: [KEYCHAIN_TABLE, 0, network], value: { ...FIRST_STATE, scan: undefined } }
}

export function withUsed(
  state: KeychainState,
  seen: Pick<CoinKey, 'branch' | 'index'>[],
): KeychainState {
  const used = { ...state.used }
  for (const { branch, index } of seen) used[branch] = Math.max(used[branch], index + 1)
  return { ...state, used }
}

/** Moves the Receive screen on to this address, or as near to it as the lookahead allows. */
export function withShown(state: KeychainState, index: number): KeychainState {
  const last = state.used.receive + LOOKAHEAD.receive - 1
  return { ...state, shown: Math.max(state.shown, Math.min(index, last)) }
}

/** Which of an account's coin keys are in use, and which to give out next. */
export class Keychain {
  readonly keys: CoinKeys
  readonly #records: Records
  readonly #recordKey: RecordKey
  readonly #network: NetworkName
  readonly #lock = new Lock()
  #state: KeychainState | undefined
  #refusal: Error | undefined

  constructor(keys: CoinKeys, records: Records, place: [persona: number, NetworkName]) {
    this.#network = place[1]
    this.keys = keys
    this.#records = records
    this.#recordKey = [KEYCHAIN_TABLE, ...place]
  }

  async state(): Promise<KeychainState> {
    return this.#state ?? this.update((state) => state)
  }

  update(change: (state: KeychainState) => KeychainState): Promise<KeychainState> {
    return this.#lock.run(async () => {
      if (this.#refusal !== undefined) throw this.#refusal
      this.#state ??= (await this.#records.get<KeychainState>(this.#recordKey)) ?? FIRST_STATE
      const next = change(this.#state)
      if (JSON.stringify(next) !== JSON.stringify(this.#state)) {
        await this.#records.write({ key: this.#recordKey, value: next })
      }
      this.#state = next
      return next
    })
  }

  /** A round that is still running must not write over a later account's record, or after an erase. */
  close(refusal: Error): Promise<void> {
    return this.#lock.run(async () => {
      this.#refusal = refusal
    })
  }

  async receiveKey(): Promise<CoinKey> {
    const { shown, used } = await this.state()
    return this.keys.at('receive', Math.max(shown, used.receive))
  }

  async receiveView(): Promise<ReceiveView> {
    const key = await this.receiveKey()
    const { used } = await this.state()
    return {
      address: toAddress(this.keys.lockingScript(key), this.#network === 'mainnet') ?? '',
      hasNext: key.index + 1 < used.receive + LOOKAHEAD.receive,
    }
  }

  async nextAddress(): Promise<void> {
    await this.update((state) => withShown(state, Math.max(state.shown, state.used.receive) + 1))
  }
}
