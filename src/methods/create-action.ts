import { paymentWrites } from '../activity/deeds'
import { untilChecked } from '../coins/settled'
import { CodedError } from '../messages/errors'
import { MAX_UNSIGNED_ACTIONS } from '../messages/limits'
import { isSameApp } from '../permissions/app'
import { isConnected } from '../permissions/connection'
import { isScope } from '../permissions/kinds'
import { charge } from '../permissions/ledger'
import { fitsAllowance } from '../permissions/needs'
import type { Write } from '../store/records'
import { atomicFor, withAncestors } from '../wallet/draft'
import type { Engine } from '../wallet/engine'
import { engineSide } from '../wallet/engine-side'
import { grantsFor, type OpenAction } from '../wallet/open-actions'
import { commitTask } from './commit-task'
import { type CreateArgs, createActionArgs } from './create-action-args'
import { readSources } from './inputs'
import { type Context, method } from './method'
import { admitIfLarge, checkCompanions, namedNeeds, type Order, type Quote, quote } from './quote'
import { changeOutpoints, type Dispatch, deliver, prepare } from './sending'
import { chargeQuote, refuseIfFull } from './stored-bytes'

type Outcome = Pick<OpenAction, 'signed' | 'waiting'> & { dispatch: Dispatch }

async function leaveUnsigned(
  engine: Engine,
  { draft, built }: Quote,
  args: CreateArgs,
  { account, app }: Context,
): Promise<Outcome> {
  const open = (await engineSide(account).openActions.list()).filter(
    (action) => action.app && isSameApp(action.app, app),
  )
  if (open.length >= MAX_UNSIGNED_ACTIONS) {
    const message = `${MAX_UNSIGNED_ACTIONS} actions already wait for signAction or abortAction.`
    throw new CodedError('ERR_LIMIT_EXCEEDED', message)
  }
  const { knownTxids, ...options } = args.options
  const { txid, beef } = await withAncestors(engine, draft, built.tx)
  const tx = await atomicFor(beef, txid, knownTxids)
  // Signing changes the transaction's ID, so `signAction` names the change again.
  const reply = {
    signableTransaction: { reference: draft.funded.reference, tx },
    noSendChange: changeOutpoints(draft, txid),
  }
  return { waiting: { draft, options, knownTxids }, dispatch: { reply, send: [], delayed: true } }
}

/** The last check, the charge, the action and the receipt: one step, which no other can enter. */
async function commit(
  { draft, built, needs }: Quote,
  { dispatch, ...state }: Outcome,
  usage: Write[],
  context: Context,
): Promise<OpenAction> {
  const { account, app } = context
  const now = context.now()
  const scopes = needs.filter(isScope)
  const action: OpenAction = {
    reference: draft.funded.reference,
    app,
    createdAt: now,
    scopes,
    ...state,
  }
  await account.connections.update(app, (connection, writes) => {
    context.check(connection, needs, now)
    // A payment that does not fit was allowed by itself, and leaves the allowance as it is.
    const charged = built.amount > 0 && fitsAllowance(connection, built.amount, now)
    const [ledger, entry] = charge(connection.ledger, built.amount, now)
    if (charged) action.charge = entry
    action.epoch = connection.epoch
    action.grantIds = grantsFor(connection, action, now)
    const receipt = context.receipt(dispatch, action.signed?.txid)
    writes.push(engineSide(account).openActions.write(action), receipt, ...usage)
    writes.push(...paymentWrites(connection, { draft, built }, action.signed, now))
    return charged ? { ...connection, ledger } : connection
  })
  return action
}

async function create(engine: Engine, order: Order, context: Context): Promise<Dispatch> {
  const { args } = order
  const { openActions } = engineSide(context.account)
  await refuseIfFull(engine, args, context)
  try {
    const quoted = await quote(engine, order, context)
    await context.require(quoted.needs)
    if (quoted.isBare) {
      // What it lacked was granted while it was being built.
      await openActions.eraseStrays(engine)
      return await create(engine, order, context)
    }
    const usage = await chargeQuote(engine, quoted, args, context)
    const signsLater =
      !args.options.signAndProcess ||
      args.inputs.some(({ unlockingScript }) => unlockingScript === undefined)
    const outcome: Outcome = signsLater
      ? await leaveUnsigned(engine, quoted, args, context)
      : await prepare(engine, { ...quoted, spends: {} }, args.options, context.callId)
    const action = await commit(quoted, outcome, usage, context)
    if (action.signed !== undefined) await openActions.complete(engine, action, action.signed)
    return outcome.dispatch
  } catch (error) {
    // Also on the way to a prompt, which therefore holds no coins.
    await openActions.eraseStrays(engine)
    throw error
  }
}

/** With `sendWith` and nothing else, there is no new transaction. */
async function sendOnly(engine: Engine, args: CreateArgs, context: Context): Promise<Dispatch> {
  await checkCompanions(engine, args, context)
  await context.require([])
  const { sendWith = [], acceptDelayedBroadcast = true } = args.options
  const dispatch = { reply: {}, send: sendWith, delayed: acceptDelayedBroadcast }
  return commitTask(engine, context, { type: 'send', txids: sendWith }, dispatch)
}

export const createAction = method({
  args: createActionArgs,
  async perform(args, context) {
    const isEmpty = args.inputs.length + args.outputs.length === 0
    const named = await namedNeeds(args, context)
    await admitIfLarge(args, named, context)
    if (isConnected(await context.connection())) await untilChecked(context.account)
    const sources = await readSources(args, context)
    const dispatch = await context.withEngine((engine) =>
      isEmpty && args.options.sendWith?.length
        ? sendOnly(engine, args, context)
        : create(engine, { args, named, sources }, context),
    )
    return deliver(dispatch, context)
  },
  resume: deliver,
})
