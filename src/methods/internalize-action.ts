import type { Transaction } from '@bsv/sdk'
import { z } from 'zod'
import { CodedError, denied, invalid } from '../messages/errors'
import { base64, bytes, list, publicKey, text, uint32 } from '../messages/schemas'
import { basketNeed } from '../permissions/kinds/basket'
import { basketName } from '../permissions/names'
import type { Need } from '../permissions/scope'
import { readBeef, verifyBeef } from '../wallet/beef'
import { COINS_BASKET, type Engine } from '../wallet/engine'
import { engineSide } from '../wallet/engine-side'
import { internalize } from '../wallet/receive'
import { findAction, findOutput, hasLabel } from '../wallet/rows'
import { markAccepted } from '../wallet/statuses'
import { description, FEW_TAGS, hasFewTags, labelNames } from './arguments'
import { needsToLabel } from './labels'
import { type Context, method } from './method'
import { ownerOf, walletLabels } from './sending'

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
  tx: bytes,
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

interface Receipt {
  txid: string
  labels: string[]
  /** The indexes of the payments that were spent before they came. */
  spent: number[]
}

/** The engine moves an output that it holds to wherever it is told, so where it is now counts too. */
async function checkNeeds(
  engine: Engine,
  txid: string,
  args: Args,
  toLabel: Need[],
  context: Context,
): Promise<void> {
  const needs = [...toLabel]
  let takesCoin = false
  for (const named of args.outputs) {
    const from = (await findOutput(engine, `${txid}.${named.outputIndex}`))?.basket
    const to = named.protocol === 'basket insertion' ? named.insertionRemittance.basket : undefined
    if (to !== undefined) needs.push(basketNeed(to))
    if (from === COINS_BASKET) takesCoin ||= to !== undefined
    else if (from !== undefined) needs.push(basketNeed(from))
  }
  await context.require(needs)
  if (takesCoin)
    throw denied('An output that is one of the wallet’s own coins cannot go in a basket.')
}

/** The engine would count a payment before the network has seen it, or run its scripts. */
async function confirm(transaction: Transaction, { account }: Context): Promise<void> {
  const result = await account.chain.broadcast(transaction)
  if (result.outcome === 'rejected') throw invalid('tx', `the network refuses it: ${result.reason}`)
  if (result.outcome === 'unknown') {
    throw new CodedError(
      'ERR_NETWORK_UNAVAILABLE',
      `The transaction could not be checked: ${result.reason}`,
    )
  }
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

async function store(engine: Engine, { txid, labels, spent }: Receipt, args: Args): Promise<void> {
  const outputs = args.outputs.filter(({ outputIndex }) => !spent.includes(outputIndex))
  if (outputs.length > 0) await internalize(engine, txid, { ...args, outputs, labels })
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
    const { account, withEngine } = context
    const beef = readBeef(args.tx, 'tx')
    const txid = beef.atomicTxid
    const transaction = txid && beef.findAtomicTransaction(txid)
    if (!txid || !transaction) throw invalid('tx', 'must be Atomic BEEF (BRC-95)')
    const toLabel = await needsToLabel(args.labels, context)
    const known = await withEngine(async (engine) => {
      await checkNeeds(engine, txid, args, toLabel, context)
      return findAction(engine, { txid })
    })
    await verifyBeef(beef, account.chain, 'tx')
    const mustConfirm =
      known === undefined ? !beef.findBump(txid) : ['sending', 'failed'].includes(known.status)
    const absent = args.outputs.find(({ outputIndex }) => outputIndex >= transaction.outputs.length)
    if (absent) throw invalid('outputIndex', `the transaction has no output ${absent.outputIndex}`)
    if (mustConfirm) await confirm(transaction, context)
    const spent = await spentPayments(txid, args, context)

    await withEngine(async (engine) => {
      await checkNeeds(engine, txid, args, toLabel, context)
      if (mustConfirm) await markAccepted(engine, txid)
      const receipt = { txid, labels: await labelsFor(engine, txid, args, context), spent }
      await account.records.write(context.receipt(receipt))
      await store(engine, receipt, args)
    })
    engineSide(account).outbox.followUp()
    // A payment is on a key that the phrase alone would not find, until it is swept.
    if (args.outputs.some(({ protocol }) => protocol === 'wallet payment'))
      engineSide(account).upkeep.soon()
    return { accepted: true }
  },
  async resume(receipt: Receipt, args, { withEngine }) {
    await withEngine((engine) => store(engine, receipt, args))
    return { accepted: true }
  },
})
