import { parseBeef } from '../beef/parse'
import { RawTransaction } from '../beef/raw-transaction'
import type { ActionStatus, HistoryEntry, HistoryPage } from '../messages/money-views'
import { plainText } from '../messages/plain-text'
import { explainDelay, explainFailure, type Trouble } from '../messages/trouble'
import { inSlices } from '../slices'
import type { Account } from '../wallet/account'
import type { Engine } from '../wallet/engine'
import { isWorthSpending } from '../wallet/fees'
import type { TracedOutput } from '../wallet/history-lists'
import { ownerOfAction } from '../wallet/owner-labels'
import { findAction, outpointOf, totalOf } from '../wallet/rows'
import type { TableTransaction, TransactionStatus } from '../wallet/toolbox'
import { delayOf, failureOf, findTracked, noteOn, type Tracked } from '../wallet/tracked'
import { type Line, newestLines } from './history-order'
import { restoredTxids } from './restored-payments'
import { voidingOf } from './voiding'

const CANCELLED_BY_USER = 'You cancelled it.'

const STATUSES: Record<TransactionStatus, ActionStatus> = {
  unsigned: 'unsigned',
  nosend: 'held',
  nonfinal: 'held',
  unprocessed: 'unsent',
  sending: 'unsent',
  unproven: 'unconfirmed',
  completed: 'confirmed',
  failed: 'failed',
  unfail: 'failed',
}

/** Inputs less outputs. The values of an app's own inputs are in the sources stored with it. */
async function feeOf(
  { storage }: Engine,
  { transactionId }: TableTransaction,
  tracked: Tracked,
): Promise<number | undefined> {
  const transaction = new RawTransaction(tracked.txid, new Uint8Array(tracked.rawTx))
  const inputs = [...transaction.inputs()]
  const spent = await storage.findOutputs({ partial: { spentBy: transactionId }, noScript: true })
  const own = new Map(spent.map((output) => [outpointOf(output), output]))
  const sources =
    own.size < inputs.length && tracked.inputBEEF?.length
      ? await inSlices(parseBeef(new Uint8Array(tracked.inputBEEF)))
      : undefined
  let fee = 0
  for (const input of inputs) {
    const source = own.get(outpointOf(input)) ?? sources?.output(input)
    if (source === undefined) return undefined
    fee += source.satoshis
  }
  for (let vout = 0; vout < transaction.outputCount; vout++) {
    fee -= transaction.output(vout)?.satoshis ?? 0
  }
  return fee
}

function troubleOf(tracked: Tracked): Trouble | undefined {
  const [failure, delay] = [failureOf(tracked), delayOf(tracked)]
  if (failure !== undefined) return explainFailure(failure.reason)
  if (delay !== undefined) return explainDelay(delay)
  const { what, reason } = noteOn(tracked)
  const wasCancelled = what === 'failed' && reason && explainFailure(reason).detail === undefined
  return wasCancelled
    ? { words: 'It reached the network all the same, so it was too late to cancel or void it.' }
    : undefined
}

function singlesIn(coins: { satoshis: number }[]): number {
  return coins.filter(({ satoshis }) => satoshis === 1).length
}

/** `restored` are the txids that a backup held as unsent. */
export async function entryOf(
  engine: Engine,
  action: TableTransaction,
  restored: string[],
): Promise<HistoryEntry> {
  const { transactionId, reference, txid, isOutgoing } = action
  const { storage } = engine
  const tracked = txid === undefined ? undefined : await findTracked(engine, txid)
  const { origin: app } = await ownerOfAction(engine, action)
  const failure = tracked && failureOf(tracked)
  const trouble = tracked && troubleOf(tracked)
  // From the rows, because the engine's own figure leaves out what is added to an action later.
  const gained = await storage.findOutputs({
    partial: { transactionId, change: true },
    noScript: true,
  })
  const spent = await storage.findOutputs({
    partial: { spentBy: transactionId, change: true },
    noScript: true,
  })
  const counted = action.status === 'failed' ? [] : gained
  const dust = counted.filter(
    (coin) => coin.spendable && coin.satoshis > 1 && !isWorthSpending(coin),
  )
  // The app has the signed payment, or a service that the user stopped sending it to may have.
  const isOut = failure && isOutgoing && (app !== undefined || failure.reason === CANCELLED_BY_USER)
  const isRestored = action.status === 'nosend' && restored.includes(txid ?? '')
  return {
    reference,
    txid,
    at: action.created_at.getTime(),
    app,
    description: plainText(action.description),
    satoshis: action.status === 'failed' ? action.satoshis : totalOf(gained) - totalOf(spent),
    single: singlesIn(counted),
    dust: isOutgoing ? 0 : totalOf(dust),
    fee: isOutgoing && tracked && !failure ? await feeOf(engine, action, tracked) : undefined,
    status: isRestored ? 'restored' : STATUSES[action.status],
    reason: trouble?.words,
    detail: trouble?.detail,
    voiding: isOut ? await voidingOf(engine, tracked) : undefined,
  }
}

/** Dated by its creation, since it has no neighbours to stand between. */
export function entryFor(account: Account, txid: string): Promise<HistoryEntry | undefined> {
  return account.withEngine(async (engine) => {
    const action = await findAction(engine, { txid })
    return action && entryOf(engine, action, await restoredTxids(account))
  })
}

/** Change that came back from such a payment is netted, as it is in the wallet's own. */
function spentElsewhere(coins: TracedOutput[], change: HistoryEntry | undefined): HistoryEntry {
  const { outputId, spender, updated_at }: Partial<TracedOutput> = coins[0] ?? {}
  const isUnmined = spender?.txid !== undefined && spender.position === undefined
  return {
    reference: `spent elsewhere ${outputId}`,
    txid: spender?.txid,
    at: spender?.position?.[2] ?? updated_at?.getTime() ?? 0,
    description: 'Spent elsewhere',
    satoshis: (change?.satoshis ?? 0) - totalOf(coins),
    single: (change?.single ?? 0) - singlesIn(coins),
    dust: 0,
    status: isUnmined ? 'unconfirmed' : 'confirmed',
    reason:
      'Another wallet with your recovery phrase spent these coins, or this one did after a backup that you restored. If that was not you, move what is left to a wallet with a new phrase.',
  }
}

async function entryAt(
  engine: Engine,
  { actionId, spent, at }: Line,
  restored: string[],
): Promise<HistoryEntry> {
  const { storage } = engine
  const [action] = await storage.rows<TableTransaction>('transactions', actionId ? [actionId] : [])
  const own = action && (await entryOf(engine, action, restored))
  const ids = spent.map(({ id }) => id)
  const entry =
    own !== undefined && ids.length === 0
      ? own
      : spentElsewhere(await storage.rows<TracedOutput>('outputs', ids), own)
  return { ...entry, at: at ?? entry.at }
}

function keyOf({ actionId, spent, at, place }: Line): string {
  return [actionId, spent[0]?.id, spent.length, at, place].join(' ')
}

export function historyPage(
  account: Account,
  { offset, limit, known = [] }: { offset: number; limit: number; known?: string[] },
): Promise<HistoryPage> {
  return account.withEngine(async (engine) => {
    const lines = await newestLines(engine, offset + limit + 1)
    const page = lines.slice(offset, offset + limit)
    const restored = await restoredTxids(account)
    const skipped = new Set(known)
    const entries = page
      .filter((line) => !skipped.has(keyOf(line)))
      .map(async (line) => ({ ...(await entryAt(engine, line, restored)), key: keyOf(line) }))
    return {
      keys: page.map(keyOf),
      entries: await Promise.all(entries),
      more: lines.length > offset + limit,
    }
  })
}
