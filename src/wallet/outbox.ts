import type { Beef } from '../beef/beef'
import { toSend } from '../beef/to-send'
import { toList } from '../messages/bytes'
import { codeOf } from '../messages/errors'
import type { Chain, TransactionStatus } from '../network/chain'
import { tryEach } from '../network/try-each'
import { Lock } from '../store/lock'
import { beefFrom, type StoredTransaction, storedAncestry, storedTransactions } from './ancestry'
import { doubtfulAmong } from './doubtful'
import type { Engine, WithEngine } from './engine'
import { isOnNetwork, markFailed, spentInputs } from './failures'
import { failedAndDue, noteAbsence } from './given-up'
import { postpone } from './postpone'
import { findAction, findOutput } from './rows'
import { SendingOrder } from './sending-order'
import { type Note, sharingTurns, withLateWrites } from './shared-turns'
import { markAccepted, markProved, markWaiting } from './statuses'
import {
  FAILED_STATUSES,
  type Failure,
  findAllTracked,
  hasAncestors,
  hasFailed,
  oldestFirst,
  type Tracked,
  trackedWith,
} from './tracked'

/** After a payment, while the worker is still up. The alarm takes over from there. */
const FOLLOW_UP_DELAYS_MS = [1000, 2000, 5000, 15_000]

async function unsentAmong(engine: Engine, txids: string[]): Promise<string[]> {
  const rows = oldestFirst(await findAllTracked(engine, [...new Set(txids)]))
  return rows.filter(({ status }) => ['unsent', 'sending'].includes(status)).map(({ txid }) => txid)
}

interface Collaborators {
  withEngine: WithEngine
  chain: Chain
  now: () => number
  changed: () => void
  /** Coins have moved without this wallet, so there may be change that it does not know of. */
  onSurprise: () => Promise<void>
}

/**
 * Sends signed transactions and follows them until they are proved. It never holds the engine while
 * it waits for the network, and never takes an unknown outcome for a failure.
 */
export class Outbox {
  readonly #with: Collaborators
  readonly #order = new SendingOrder()
  readonly #following = new Lock()
  #next: { round: number; timer: ReturnType<typeof setTimeout> } | undefined

  constructor(collaborators: Collaborators) {
    this.#with = { ...collaborators, withEngine: sharingTurns(collaborators.withEngine) }
  }

  /**
   * Resolves when each of these that waits has been tried, or the network has stopped answering.
   * Others are left to `follow`, so that one that is stuck does not hold up every later payment.
   */
  send(txids: string[], party?: string): Promise<void> {
    const { withEngine } = this.#with
    return withLateWrites(withEngine, async (note) => {
      const [waiting, rows] = await withEngine(async (engine) => {
        const unsent = await unsentAmong(engine, txids)
        return [unsent, await storedAncestry(engine.storage, unsent)] as const
      })
      if (waiting.length > 0)
        await this.#attempt(waiting, rows, note, party).finally(() => this.followUp())
    })
  }

  /**
   * Sends an app's transactions, and resolves to their rows: at once, or when they have been tried.
   * It asks for the engine in the outbox's turn. In the app's, it would wait behind all its other calls.
   */
  async deliver(txids: string[], isDelayed: boolean, party: string): Promise<Tracked[]> {
    const { withEngine } = this.#with
    const look = (engine: Engine): Promise<Tracked[]> => findAllTracked(engine, txids)
    const first = withEngine((engine) => Promise.all([look(engine), doubtfulAmong(engine, txids)]))
    const sent = this.send(txids, party).catch(postpone)
    const [rows, doubtful] = await first
    // The change of a doubtful one cannot be spent until it is accepted, and the app's next call may need it.
    if (isDelayed && !txids.some((txid) => doubtful.has(txid))) return rows
    await sent
    return withEngine(look)
  }

  /**
   * Learns what became of every unproved transaction, and of the failed ones that are due or of all.
   * Resolves to whether any still waits.
   */
  follow(failed: 'due' | 'all' = 'due'): Promise<boolean> {
    const { withEngine, chain, now, changed } = this.#with
    return this.#following.run(async () => {
      const tracked = await withEngine(async (engine) => {
        await engine.storage.dropOldStatuses()
        return [
          // First, because one that is back takes its coins from those made since.
          ...(failed === 'all'
            ? await trackedWith(engine, FAILED_STATUSES)
            : await failedAndDue(engine, now())),
          ...(await trackedWith(engine, ['unsent', 'sending', 'unmined', 'nosend'])),
        ]
      })
      if (tracked.length === 0) return false
      const statuses = await chain.statuses(tracked.map(({ txid }) => txid))
      let waits = false
      // A received payment that lost its block can be a newer row than what was built on it.
      const inOrder = tracked.toSorted(
        (one, other) => Number(hasAncestors(one)) - Number(hasAncestors(other)),
      )
      let noted = false
      await withLateWrites(withEngine, (note) => {
        const noting: Note = (write) => {
          noted = true
          note(write)
        }
        return tryEach(inOrder, chain, async (row) => {
          if (await this.#advance(row, statuses.get(row.txid) ?? 'unknown', noting)) waits = true
        })
      }).finally(() => noted && changed())
      return waits
    })
  }

  followUp(round = 0): void {
    const delay = FOLLOW_UP_DELAYS_MS[round]
    // A stream of payments must not keep putting off the round that is due.
    if (delay === undefined || (this.#next !== undefined && this.#next.round <= round)) return
    this.stop()
    const timer = setTimeout(() => {
      this.#next = undefined
      void this.follow()
        .catch((error: unknown) => {
          postpone(error)
          return codeOf(error) === 'ERR_NETWORK_UNAVAILABLE'
        })
        .then((waits) => waits && this.followUp(round + 1))
    }, delay)
    this.#next = { round, timer }
  }

  stop(): void {
    clearTimeout(this.#next?.timer)
  }

  /** Resolves to whether it still waits. */
  async #advance(row: Tracked, status: TransactionStatus, note: Note): Promise<boolean> {
    const { withEngine, chain, now } = this.#with
    const { txid } = row
    if (status === 'unknown') {
      if (hasFailed(row)) await noteAbsence(row, withEngine, chain, now())
      if (hasFailed(row) || row.status === 'nosend' || !hasAncestors(row)) return false
      const rows = await withEngine(({ storage }) => storedAncestry(storage, [txid]))
      if (rows.length > 0) await this.#attempt([txid], rows, note)
      return true
    }
    if (hasAncestors(row) && row.status !== 'unmined') note((engine) => markAccepted(engine, txid))
    const proof = status === 'mined' ? await chain.proof(txid) : undefined
    if (proof !== undefined) note((engine) => markProved(engine, txid, proof))
    return proof === undefined
  }

  /** `rows` are those of the transactions and of their ancestors, as they were read just now. */
  #attempt(txids: string[], rows: StoredTransaction[], note: Note, party = ''): Promise<void> {
    const { withEngine } = this.#with
    const after = rows.map(({ txid }) => txid)
    return this.#order.run({ txids, after, party }, async (hasWaited) => {
      const beef = await beefFrom(rows)
      for (const [index, txid] of txids.entries()) {
        if (hasWaited || index > 0) {
          // It may have been cancelled meanwhile, or have failed with a parent.
          const live = await withEngine(({ storage }) => storedTransactions(storage, [txid]))
          if (live.length === 0) continue
        }
        if (!(await this.#broadcast(beef, txid, note))) break
      }
    })
  }

  /** Resolves to whether the network answered. */
  async #broadcast(beef: Beef, txid: string, note: Note): Promise<boolean> {
    const transaction = beef.transactions.get(txid)
    if (transaction === undefined) return true
    const result = await this.#with.chain.broadcast(toSend(beef, transaction))
    if (result.outcome === 'rejected') await this.#giveUp(txid, toList(transaction.bytes), result)
    else if (result.outcome === 'accepted') note((engine) => markAccepted(engine, txid))
    else note((engine) => markWaiting(engine, txid, result.reason))
    return result.outcome !== 'unknown'
  }

  async #giveUp(txid: string, rawTx: number[], failure: Failure): Promise<void> {
    const { withEngine, chain, changed, onSurprise } = this.#with
    const spent = await spentInputs(rawTx, chain)
    // One service's refusal counts for nothing if the transaction reached the network another way.
    // Asked second, or its own arrival in between would look like a rival's.
    if (await isOnNetwork(txid, chain)) {
      return withEngine((engine) => markAccepted(engine, txid))
    }
    await withEngine(async (engine) => {
      // Apps race for their own inputs all the time, and that moves none of the wallet's coins.
      let movedCoins = spent.length > 0 && !(await findAction(engine, { txid }))?.isOutgoing
      for (const input of spent)
        movedCoins ||= (await findOutput(engine, input))?.output.change === true
      if (movedCoins) await onSurprise()
      await markFailed(engine, txid, failure, spent)
    })
    changed()
  }
}
