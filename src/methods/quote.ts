/** Builds the transaction of a `createAction`, to learn what it needs. */
import type { Beef } from '../beef/beef'
import { codeOf } from '../messages/errors'
import { isActive, isConnected } from '../permissions/connection'
import { basketNeed } from '../permissions/kinds/basket'
import { fitsAllowance, tooLittle, unmetNeeds } from '../permissions/needs'
import type { Need } from '../permissions/scope'
import { type Built, build, type Draft, fundDraft } from '../wallet/draft'
import type { Engine } from '../wallet/engine'
import { engineSide } from '../wallet/engine-side'
import { noteNamedInputs } from '../wallet/named-inputs'
import { broughtBy, describePayment } from '../wallet/payment'
import type { CreateArgs } from './create-action-args'
import {
  basketsOf,
  checkInputs,
  completeSources,
  inspectInputs,
  missingSources,
  refuseIfOverLimit,
} from './inputs'
import { needsToLabel } from './labels'
import type { Context } from './method'
import { ownAction, walletLabels } from './sending'

/** A call, with what can be found out before the engine is taken. */
export interface Order {
  args: CreateArgs
  /** What it needs whatever the wallet holds. */
  named: Need[]
  sources: Beef
}

export interface Quote {
  draft: Draft
  built: Built
  /** Baskets, labels and, if anything leaves the wallet's coins, the payment. */
  needs: Need[]
  /** Built only to show the user, without its baskets, labels and tags. */
  isBare: boolean
}

/** A call that is not allowed yet is quoted only up to this size, so that no site can keep the engine busy. */
const SMALL_CALL = { inputsAndOutputs: 20, beefBytes: 10_000 }

export async function namedNeeds(
  { labels, outputs }: CreateArgs,
  context: Context,
): Promise<Need[]> {
  const baskets = outputs.flatMap(({ basket }) => basket ?? []).map(basketNeed)
  return [...(await needsToLabel(labels, context)), ...baskets]
}

/**
 * A large call gets the prompt for what it names first, and one for its payment afterwards. A call
 * that may not ask is refused for what it names before the wallet is looked at (D6).
 */
export async function admitIfLarge(
  args: CreateArgs,
  named: Need[],
  context: Context,
): Promise<void> {
  const { inputs, outputs, inputBEEF = [], options } = args
  const size =
    inputs.length + outputs.length + options.noSendChange.length + (options.sendWith?.length ?? 0)
  const isSmall = size <= SMALL_CALL.inputsAndOutputs && inputBEEF.length <= SMALL_CALL.beefBytes
  if (!isSmall || !context.mayAsk) await context.require(named)
  // Or a site could stall its manifest, time the quote, and leave before the user has seen a prompt.
  else if (!isActive(await context.connection())) await context.manifest()
}

/** The same transaction without the names that the engine would store for good. */
function withoutNames(args: CreateArgs): CreateArgs {
  const outputs = args.outputs.map((output) => ({
    ...output,
    basket: undefined,
    tags: [],
    customInstructions: undefined,
  }))
  return { ...args, outputs, labels: [] }
}

export async function checkCompanions(
  engine: Engine,
  { options }: CreateArgs,
  context: Context,
): Promise<void> {
  const { sendWith = [], noSendChange } = options
  for (const txid of new Set([...sendWith, ...noSendChange.map((coin) => coin.slice(0, 64))])) {
    await ownAction(engine, { txid }, context)
  }
}

/**
 * Any error here may tell something about the wallet, so the app gets it only once it has all that
 * the call was found to need until then. The caller erases what is left in storage.
 */
export async function quote(
  engine: Engine,
  { args, named, sources }: Order,
  context: Context,
): Promise<Quote> {
  const { chain } = engine.wallet
  const needs = [...named]
  const connection = await context.connection()
  const isAllowed =
    isConnected(connection) && unmetNeeds(connection, needs, [], context.now()).length === 0
  let brought = 0
  try {
    const missing = missingSources(args, sources)
    const inputs = await inspectInputs(engine, args, missing, context)
    needs.push(...basketsOf(inputs).map(basketNeed))
    if (!context.mayAsk) await context.require(needs)
    await checkCompanions(engine, args, context)
    await checkInputs(engine, inputs, context)
    await completeSources(engine, sources, missing)
    if (missing.size > 0) await refuseIfOverLimit(args, sources, context)
    brought = broughtBy(args, sources)
    const draft = await fundDraft(
      engine,
      isAllowed
        ? { ...args, labels: [...args.labels, ...walletLabels(context)] }
        : withoutNames(args),
      sources,
      engineSide(context.account).keychain,
    )
    if (isAllowed) await noteNamedInputs(engine, draft)
    const built = build(engine, draft)
    if (built.amount > 0) needs.push(describePayment(args, chain, { total: built.amount, brought }))
    return { draft, built, needs, isBare: !isAllowed }
  } catch (error) {
    if (codeOf(error) !== 'WERR_INSUFFICIENT_FUNDS') {
      await context.require(needs)
      throw error
    }
    // That code always comes with these fields.
    const figures = error as { totalSatoshisNeeded: number; moreSatoshisNeeded: number }
    const total = Math.max(1, figures.totalSatoshisNeeded - brought)
    const shortfall = figures.moreSatoshisNeeded
    await context.require([...needs, describePayment(args, chain, { total, brought, shortfall })])
    // The figures give the balance away. Inside its allowance, the app could have spent it anyway.
    if (fitsAllowance(await context.connection(), total, context.now())) throw error
    throw tooLittle()
  }
}
