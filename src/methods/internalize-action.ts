import { z } from 'zod'
import { denied, outcomeUnknown } from '../messages/errors'
import { base64, byteArray, list, publicKey, text, uint32 } from '../messages/schemas'
import { appKey } from '../permissions/app'
import { isActive } from '../permissions/connection'
import { basketNeed } from '../permissions/kinds/basket'
import { basketName } from '../permissions/names'
import type { Need } from '../permissions/scope'
import { findReceipt } from '../store/receipts'
import { COINS_BASKET, type Engine } from '../wallet/engine'
import { engineSide } from '../wallet/engine-side'
import { findIncoming, finishIncoming, type Incoming, incomingWrite } from '../wallet/incoming'
import { checkReceived, readAtomic } from '../wallet/receive'
import { findAction, findOutput, hasLabel } from '../wallet/rows'
import { description, FEW_TAGS, hasFewTags, labelNames } from './arguments'
import { needsToLabel } from './labels'
import { type Context, method } from './method'
import { ownerOf, walletLabels } from './sending'
import { chargeIncoming } from './stored-bytes'

const output = z.discriminatedUnion('protocol', [
  z.object({
    protocol: z.literal('wallet payment'),
    outputIndex: uint32,
    paymentRemittance: z.object({
      derivationPrefix: base64,
      derivationSuffix: base64,
      senderIdentityKey: publicKey,
    }),
  }),
  z.object({
    protocol: z.literal('basket insertion'),
    outputIndex: uint32,
    insertionRemittance: z.object({
      basket: basketName,
      customInstructions: text(0, 1000).optional(),
      tags: labelNames,
    }),
  }),
])

const internalizeArgs = z.object({
  tx: byteArray,
  description,
  labels: labelNames,
  outputs: list(output)
    .refine(
      (all) =>
        hasFewTags(
          all.map((one) => ('insertionRemittance' in one ? one.insertionRemittance : undefined)),
        ),
      FEW_TAGS,
    )
    .refine((all) => all.length > 0, 'must name at least one output')
    .refine(
      (all) => new Set(all.map((one) => one.outputIndex)).size === all.length,
      'must each be named once',
    ),
})

type Args = z.output<typeof internalizeArgs>

const ACCEPTED = { accepted: true }
/** A longer transaction is read only once the user has connected its app. */
const SMALL_TRANSACTION_BYTES = 10_000

function basketsIn({ outputs }: Args): string[] {
  return outputs.flatMap((one) =>
    'insertionRemittance' in one ? one.insertionRemittance.basket : [],
  )
}

/** The engine moves an output that it holds to wherever it is told, so where it is now counts too. */
async function checkNeeds(
  engine: Engine,
  txid: string,
  args: Args,
  toLabel: Need[],
  context: Context,
): Promise<string[]> {
  const baskets = basketsIn(args)
  let takesCoin = false
  for (const { outputIndex, protocol } of args.outputs) {
    const from = (await findOutput(engine, `${txid}.${outputIndex}`))?.basket
    if (from === COINS_BASKET) takesCoin ||= protocol === 'basket insertion'
    else if (from !== undefined) baskets.push(from)
  }
  await context.require([...toLabel, ...baskets.map(basketNeed)])
  if (takesCoin)
    throw denied('An output that is one of the wallet’s own coins cannot go in a basket.')
  return baskets
}

/** An app may deliver again a payment that the wallet received, and spent, before a restore. */
async function spentPayments(
  txid: string,
  { outputs }: Args,
  { account, withEngine }: Context,
): Promise<number[]> {
  const spent: number[] = []
  for (const { protocol, outputIndex } of outputs) {
    if (protocol !== 'wallet payment') continue
    const known = await withEngine((engine) => findOutput(engine, `${txid}.${outputIndex}`))
    if (!known?.output.change && (await account.chain.isSpent(txid, outputIndex)))
      spent.push(outputIndex)
  }
  return spent
}

/** Another app's action gets no labels: they would put it in this app's lists. */
async function labelsFor(
  engine: Engine,
  txid: string,
  args: Args,
  context: Context,
): Promise<string[]> {
  const known = await findAction(engine, { txid })
  const isOwn = known === undefined || (await hasLabel(engine, known, ownerOf(context)))
  return isOwn ? [...walletLabels(context), ...args.labels] : []
}

export const internalizeAction = method({
  args: internalizeArgs,
  async perform(args, context) {
    const { account, callId, withEngine } = context
    const toLabel = await needsToLabel(args.labels, context)
    const isLong = args.tx.length > SMALL_TRANSACTION_BYTES
    if (!context.mayAsk || (isLong && !isActive(await context.connection())))
      await context.require([...toLabel, ...basketsIn(args).map(basketNeed)])
    const atomic = await readAtomic(args.tx, appKey(context.app))
    const { txid } = atomic.transaction
    await withEngine((engine) => checkNeeds(engine, txid, args, toLabel, context))
    const received = await checkReceived(engineSide(account).wallet, atomic, args.outputs)
    const spent = await spentPayments(txid, args, context)
    const outputs = args.outputs.filter(({ outputIndex }) => !spent.includes(outputIndex))

    const incoming = await withEngine(async (engine) => {
      const baskets = await checkNeeds(engine, txid, args, toLabel, context)
      const labels = await labelsFor(engine, txid, args, context)
      const toStore = { ...args, outputs, labels }
      const next: Incoming = { version: 1, callId, txid, args: toStore, baskets, at: context.now() }
      const usage = await chargeIncoming(engine, next, received, context)
      await account.records.write(incomingWrite(account, next), context.receipt({}, txid), ...usage)
      return next
    })
    await finishIncoming(account, incoming, received)
    return ACCEPTED
  },
  async resume(_: object, { account, callId }) {
    const incoming = await findIncoming(account, callId)
    if (incoming !== undefined) await finishIncoming(account, incoming)
    // A round of background work may have dropped it just now, and has then dropped its receipt too.
    else if (!(await findReceipt(account.records, callId))) throw outcomeUnknown()
    return ACCEPTED
  },
})
