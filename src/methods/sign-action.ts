import { z } from 'zod'
import { paymentWrites } from '../activity/deeds'
import { denied, invalid } from '../messages/errors'
import { base64, hex, uint32 } from '../messages/schemas'
import { build } from '../wallet/draft'
import type { Engine } from '../wallet/engine'
import { engineSide } from '../wallet/engine-side'
import { isStillAllowed } from '../wallet/open-actions'
import { recordOutcomes } from '../wallet/outcomes'
import { freeSpace } from '../wallet/quota'
import { noticeIfSent } from '../wallet/withdraw'
import { commitTask } from './commit-task'
import { type Context, method, storedResult } from './method'
import { type Dispatch, deliver, ownAction, prepare, sendOptions } from './sending'

const signActionArgs = z.object({
  reference: base64,
  spends: z
    .record(
      z.string().regex(/^(0|[1-9]\d{0,8})$/),
      z.object({ unlockingScript: hex, sequenceNumber: uint32.optional() }),
    )
    .default({}),
  options: sendOptions.default({}),
})

async function signWaiting(
  engine: Engine,
  args: z.output<typeof signActionArgs>,
  context: Context,
): Promise<Dispatch> {
  const { account, app } = context
  const { reference, spends } = args
  await ownAction(engine, { reference }, context)
  const action = await engineSide(account).openActions.get(reference)
  if (action?.waiting === undefined)
    throw invalid('reference', 'names an action that is already signed')
  const lapsed = denied('The permission that this action was made under has ended.')
  if (!isStillAllowed(action, await context.connection(), context.now())) {
    await engineSide(account).openActions.cancel(engine, action)
    throw lapsed
  }
  await context.require([])

  const { draft, knownTxids } = action.waiting
  const options = { ...action.waiting.options, ...args.options, knownTxids }
  for (const txid of options.sendWith ?? []) await ownAction(engine, { txid }, context)
  const built = build(engine, draft)
  const { signed, dispatch } = await prepare(
    engine,
    { draft, built, spends },
    options,
    context.callId,
  )
  const finished = { ...action, waiting: undefined, signed }
  await account.connections.update(app, (connection, writes) => {
    if (!isStillAllowed(action, connection, context.now())) throw lapsed
    const receipt = context.receipt(dispatch, signed.txid)
    writes.push(engineSide(account).openActions.write(finished), receipt)
    writes.push(...paymentWrites(connection, { draft, built }, signed, context.now()))
    return connection
  })
  await engineSide(account).openActions.complete(engine, finished, signed)
  return dispatch
}

export const signAction = method({
  args: signActionArgs,
  perform: async (args, context) =>
    deliver(await context.withEngine((engine) => signWaiting(engine, args, context)), context),
  resume: deliver,
})

const ABORTED = { aborted: true }

export const abortAction = method({
  args: z.object({ reference: base64 }),
  async perform({ reference }, context) {
    // A signed action is named by its transaction ID: `createAction` gave no other reference.
    const name = /^[0-9a-f]{64}$/i.test(reference)
      ? { txid: reference.toLowerCase() }
      : { reference }
    const { status, txid } = await context.withEngine((engine) => ownAction(engine, name, context))
    await context.require([])
    if (status === 'nosend' && txid !== undefined) await noticeIfSent(context.account, txid)
    return context.withEngine(async (engine) => {
      const { openActions } = engineSide(context.account)
      const row = await ownAction(engine, name, context)
      const action = await openActions.get(row.reference)
      if (action?.waiting !== undefined)
        await openActions.cancel(engine, action, context.receipt(ABORTED))
      else if (row.status === 'nosend' && row.txid !== undefined) {
        // The app has its signatures and could still send it, so nothing is refunded.
        await commitTask(engine, context, { type: 'abort', txid: row.txid }, ABORTED)
        await recordOutcomes(engine, context.account)
        await freeSpace(engine, context.account)
      } else throw invalid('reference', 'names an action that has been sent, or has failed')
      return ABORTED
    })
  },
  resume: storedResult,
})
