/**
 * Limits what each app can make the wallet store at no cost. Its usage is a record of its own, which is
 * written with what it counts and outlives the connection. Every function needs the engine's lock.
 */
import { CodedError } from '../messages/errors'
import { MAX_KEPT_BYTES, MAX_UNSENT_BYTES } from '../messages/limits'
import type { App } from '../permissions/app'
import { isConnected } from '../permissions/connection'
import type { RecordKey } from '../store/database'
import type { Write } from '../store/records'
import type { Account } from './account'
import type { Engine } from './engine'
import { dropAncestors, freeFailed } from './free-space'
import { inGroups } from './inserts'
import type { TableTransaction } from './toolbox'
import type { Weight } from './weights'

const TABLE = 'stored bytes'
/** However small it is, each unfinished action is a row that every round of background work reads. */
const LEAST_BYTES = 16 * 1024
/** A smaller reply makes no entry by itself. */
const SMALL_REPLY_BYTES = 64 * 1024
/** So that the record stays short while an app pays faster than background work comes round. */
const SETTLE_EVERY = 100

/** An action that is not settled: neither mined, nor failed and freed. */
export interface Entry extends Weight {
  /** The app's own actions have a reference, and those that it hands over a txid. */
  action: { reference: string } | { txid: string }
  /** The call's receipt, or the transaction that it handed over, for as long as that is stored. */
  record?: RecordKey
  /** When last looked at, the network had it. */
  isSent?: boolean
}

interface Usage {
  version: 1
  app: App
  /** Of all that is settled. */
  kept: number
  open: Entry[]
}

interface Parties {
  account: Account
  app: App
}

function keyOf({ account, app }: Parties): RecordKey {
  return [TABLE, account.persona, account.network.name, account.connections.keyPartOf(app)]
}

async function usageOf(parties: Parties): Promise<Usage> {
  const stored = await parties.account.records.get<Usage>(keyOf(parties))
  return stored ?? { version: 1, app: parties.app, kept: 0, open: [] }
}

function counted({ passing }: Weight): number {
  return passing > 0 ? Math.max(passing, LEAST_BYTES) : 0
}

function refusal({ kept, open }: Usage, added: Weight): CodedError | undefined {
  let [unsent, lasting] = [counted(added), kept + added.lasting]
  for (const entry of open) {
    unsent += (entry.reply ?? 0) + (entry.isSent ? 0 : counted(entry))
    lasting += Math.max(entry.lasting, entry.isSent ? counted(entry) : 0)
  }
  const past = (limit: number, what: string, remedy: string): CodedError =>
    new CodedError(
      'ERR_LIMIT_EXCEEDED',
      `This app would have the wallet store more than ${limit / 2 ** 20} MiB ${what}. ${remedy}`,
    )
  if (unsent > MAX_UNSENT_BYTES && added.passing + (added.reply ?? 0) > 0) {
    const remedy = 'Send or abort those actions, or wait until they are sent, and then try again.'
    return past(MAX_UNSENT_BYTES, 'for actions that the network has not taken', remedy)
  }
  if (lasting > MAX_KEPT_BYTES && added.passing + added.lasting > 0) {
    const what = 'of instructions, tags, ancestors, received transactions and certificates'
    const remedy = 'Keep such data on the app’s own server. Ancestors are freed at the next block.'
    return past(MAX_KEPT_BYTES, what, remedy)
  }
  return undefined
}

type Action = Pick<TableTransaction, 'transactionId' | 'txid' | 'status'>

function actionOf({ storage }: Engine, { action }: Entry): Promise<Action | undefined> {
  const [column, value] = 'txid' in action ? ['txid', action.txid] : ['reference', action.reference]
  return storage.stores(['transactions']).objectStore('transactions').index(column).get(value)
}

/** The bytes that stay for good, once nothing more can become of the action. Safe to repeat. */
async function remainsOf(
  engine: Engine,
  entry: Entry,
  action: Action | undefined,
  freesAll: boolean,
): Promise<number | undefined> {
  if (action === undefined) return 0
  const { transactionId, txid, status } = action
  if (txid === undefined) return undefined
  if (status === 'completed') {
    if (entry.passing > LEAST_BYTES)
      await engine.storage.transaction((batch) => dropAncestors(batch, txid))
    return entry.lasting
  }
  if (status !== 'failed') return undefined
  // What was handed over may be another app's action.
  if ('txid' in entry.action) return entry.passing
  if (!freesAll && entry.passing <= LEAST_BYTES) return undefined
  return Math.max(0, entry.passing - (await freeFailed(engine, { transactionId, txid })))
}

/** Looks at what has become of each entry. Small failed actions are freed only with `freesAll`. */
async function settle(
  engine: Engine,
  parties: Parties,
  usage: Usage,
  freesAll: boolean,
): Promise<Usage> {
  const { records } = parties.account
  const states = await inGroups(usage.open, async (entry) => ({
    entry,
    action: await actionOf(engine, entry),
    hasRecord: entry.record !== undefined && (await records.has(entry.record)),
  }))
  const settled: Usage = { ...usage, open: [] }
  for (const { entry, action, hasRecord } of states) {
    const isOnItsWay = hasRecord && 'txid' in entry.action
    const isDone = entry.passing + entry.lasting === 0
    const remains = isDone
      ? 0
      : isOnItsWay
        ? undefined
        : await remainsOf(engine, entry, action, freesAll)
    const left = hasRecord ? entry : { ...entry, record: undefined, reply: undefined }
    if (remains === undefined) settled.open.push({ ...left, isSent: action?.status === 'unproven' })
    else if (hasRecord) settled.open.push({ ...left, passing: 0, lasting: 0 })
    settled.kept += remains ?? 0
  }
  if (JSON.stringify(settled) !== JSON.stringify(usage)) {
    const isEmpty = settled.kept === 0 && settled.open.length === 0
    await records.write({ key: keyOf(parties), value: isEmpty ? undefined : settled })
  }
  return settled
}

/** The app's usage, if it has room for this. Old entries are looked at only when it seems to have none. */
async function withRoom(engine: Engine, parties: Parties, added: Weight): Promise<Usage> {
  let usage = await usageOf(parties)
  const isDue = usage.open.length % SETTLE_EVERY === SETTLE_EVERY - 1
  if (isDue || refusal(usage, added)) usage = await settle(engine, parties, usage, false)
  if (refusal(usage, added)) usage = await settle(engine, parties, usage, true)
  const error = refusal(usage, added)
  if (error !== undefined) throw error
  return usage
}

/** Throws if the app has no room. The writes belong with those that store the action. */
export async function chargeAction(
  engine: Engine,
  parties: Parties,
  entry: Entry,
): Promise<Write[]> {
  if (entry.passing + entry.lasting === 0 && (entry.reply ?? 0) <= SMALL_REPLY_BYTES) return []
  const usage = await withRoom(engine, parties, entry)
  return [{ key: keyOf(parties), value: { ...usage, open: [...usage.open, entry] } }]
}

/** The same for what stays from the start. */
export async function chargeKept(
  engine: Engine,
  parties: Parties,
  bytes: number,
): Promise<Write[]> {
  if (bytes === 0) return []
  const usage = await withRoom(engine, parties, { passing: 0, lasting: bytes })
  return [{ key: keyOf(parties), value: { ...usage, kept: usage.kept + bytes } }]
}

/** Frees the large parts of mined and failed actions, and all failed ones of apps that have gone. */
export async function freeSpace(engine: Engine, account: Account): Promise<void> {
  for (const usage of await account.records.list<Usage>([
    TABLE,
    account.persona,
    account.network.name,
  ])) {
    if (usage.open.length === 0) continue
    const { app } = usage
    const hasGone = !isConnected(await account.connections.get(app))
    await settle(engine, { account, app }, usage, hasGone)
  }
}
