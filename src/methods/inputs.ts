/** The inputs that an app names in `createAction`, and what the wallet may tell it about them. */
import { Beef } from '../beef/beef'
import { readBeef, verifyBeef } from '../beef/read'
import { Unmet } from '../calls/unmet'
import { denied, invalid } from '../messages/errors'
import { appKey } from '../permissions/app'
import { holds, isConnected } from '../permissions/connection'
import { basketNeed } from '../permissions/kinds/basket'
import { fitsAllowance } from '../permissions/needs'
import { beefFrom, storedAncestry } from '../wallet/ancestry'
import { COINS_BASKET, type Engine } from '../wallet/engine'
import { findOwnAction, heldBackByOthers, isOut } from '../wallet/ownership'
import { broughtBy, leastPayment } from '../wallet/payment'
import { hasLabel } from '../wallet/rows'
import type { CreateArgs } from './create-action-args'
import type { Context } from './method'
import { ownerOf } from './sending'

/** How long funding takes tells what the wallet can afford, so a sure refusal comes first (D6). */
export async function refuseIfOverLimit(
  args: CreateArgs,
  sources: Beef,
  context: Context,
): Promise<void> {
  // With `sendWith` alone there is no new transaction, and so no fee.
  const sendsOnly = args.inputs.length + args.outputs.length === 0 && args.options.sendWith?.length
  if (context.mayAsk || sendsOnly) return
  const total = leastPayment(args, broughtBy(args, sources))
  if (total > 0 && !fitsAllowance(await context.connection(), total, context.now()))
    throw new Unmet(context.account, [])
}

async function verifiedSources(
  { inputBEEF, inputs }: CreateArgs,
  { account: { chain }, app, connection }: Context,
): Promise<Beef> {
  if (inputBEEF === undefined || inputs.length === 0) return new Beef()
  const beef = await readBeef(inputBEEF, 'inputBEEF', appKey(app))
  // Any site gets this far before the user is asked.
  await verifyBeef(beef, isConnected(await connection()) ? chain : chain.forVisitors, 'inputBEEF')
  return beef
}

/** Done before the engine is taken, because it may wait for the network. */
export async function readSources(args: CreateArgs, context: Context): Promise<Beef> {
  const sources = await verifiedSources(args, context)
  if (missingSources(args, sources).size === 0) await refuseIfOverLimit(args, sources, context)
  return sources
}

/** The transactions that the call rests on and does not bring. */
export function missingSources({ inputs }: CreateArgs, sources: Beef): Set<string> {
  const named = [...sources.named, ...inputs.map(({ outpoint }) => outpoint.slice(0, 64))]
  return new Set(named.filter((txid) => !sources.transactions.has(txid)))
}

/** An input that the wallet has a row for. */
interface KnownInput {
  index: number
  txid: string
  basket?: string
  spentBy?: number
}

export interface Inputs {
  /** Only those whose transaction the app has or may see. Of the others it is told nothing. */
  known: KnownInput[]
  /** The first missing transaction that the app may not see, or that does not exist. */
  withheld?: string
}

/**
 * A missing source goes back to the app in the reply. So it must be the app's own action, or hold an
 * input in a basket that the call then needs, and not be a payment that another app holds back.
 */
export async function inspectInputs(
  engine: Engine,
  { inputs }: CreateArgs,
  missing: Set<string>,
  context: Context,
): Promise<Inputs> {
  const owner = ownerOf(context)
  const connection = await context.connection()
  const rows = await engine.storage.outputsAt(inputs.map(({ outpoint }) => outpoint))
  const heldBack = missing.size > 0 ? await heldBackByOthers(engine, owner) : new Set()
  const withheld = new Set(missing)
  for (const txid of missing) {
    if (await findOwnAction(engine, { txid }, owner)) withheld.delete(txid)
  }
  const known = inputs.flatMap(({ outpoint }, index) => {
    const row = rows[index]
    const basket = row?.change ? COINS_BASKET : row?.basket
    return row ? [{ ...row, index, basket, txid: outpoint.slice(0, 64) }] : []
  })
  for (const { txid, basket, transactionId } of known) {
    if (basket === undefined || basket === COINS_BASKET || heldBack.has(transactionId)) continue
    if (context.mayAsk || holds(connection, basketNeed(basket), context.now()))
      withheld.delete(txid)
  }
  return { known: known.filter(({ txid }) => !withheld.has(txid)), withheld: [...withheld][0] }
}

export function basketsOf({ known }: Inputs): string[] {
  return known.flatMap(({ basket }) => (basket === COINS_BASKET ? [] : (basket ?? [])))
}

function lacksSource(txid: string): Error {
  return invalid('inputBEEF', `must hold the transaction ${txid}`)
}

export async function checkInputs(
  engine: Engine,
  { known, withheld }: Inputs,
  context: Context,
): Promise<void> {
  // Without a prompt, an output in another app's basket is refused just as one that does not exist.
  if (withheld) throw context.mayAsk ? lacksSource(withheld) : new Unmet(context.account, [])
  for (const { index, basket, spentBy } of known) {
    if (basket === COINS_BASKET) throw denied(`inputs[${index}] is one of the wallet’s own coins.`)
    const rival = spentBy && (await engine.storage.findTransactionById(spentBy, undefined, true))
    if (!rival || (basket !== undefined && isOut(rival))) continue
    // The engine's error would carry the conflicting transaction, which is another app's.
    if (!(await hasLabel(engine, rival, ownerOf(context))))
      throw invalid(`inputs[${index}]`, 'is already spent')
  }
}

/** Adds the sources that the app left out. Only after `checkInputs`, which says that it may see them. */
export async function completeSources(
  { storage }: Engine,
  sources: Beef,
  missing: Set<string>,
): Promise<void> {
  sources.merge(await beefFrom(await storedAncestry(storage, missing)))
  for (const txid of missing) if (!sources.transactions.has(txid)) throw lacksSource(txid)
}
