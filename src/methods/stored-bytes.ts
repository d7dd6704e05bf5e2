/** What each call counts against its app's quota. Each throws `ERR_LIMIT_EXCEEDED` if there is no room. */
import { receiptKey } from '../store/receipts'
import type { Write } from '../store/records'
import { ancestorBytes } from '../wallet/draft'
import type { Engine } from '../wallet/engine'
import { type Incoming, incomingWrite } from '../wallet/incoming'
import { chargeAction, chargeKept } from '../wallet/quota'
import type { Received } from '../wallet/receive'
import type { TableCertificateX } from '../wallet/toolbox'
import { weighAction, weighCertificate, weighReceived } from '../wallet/weights'
import type { CreateArgs } from './create-action-args'
import type { Context } from './method'
import type { Quote } from './quote'

/** Refuses a call that cannot fit whatever it pays, before its megabytes are sealed and stored. */
export async function refuseIfFull(
  engine: Engine,
  args: CreateArgs,
  context: Context,
): Promise<void> {
  const least = weighAction(args, Infinity, { stored: 0, all: 0 })
  await chargeAction(engine, context, { ...least, action: { reference: '' } })
}

/** The writes belong with the call's receipt. */
export async function chargeQuote(
  engine: Engine,
  { draft, built }: Quote,
  args: CreateArgs,
  context: Context,
): Promise<Write[]> {
  const weight = weighAction(args, built.amount, await ancestorBytes(engine, draft))
  const action = { reference: draft.funded.reference }
  return chargeAction(engine, context, { ...weight, action, record: receiptKey(context.callId) })
}

/** The writes belong with the call's receipt. */
export async function chargeIncoming(
  engine: Engine,
  incoming: Incoming,
  received: Received,
  context: Context,
): Promise<Write[]> {
  const { txid, args } = incoming
  const weight = { ...(await weighReceived(engine, received, args)), reply: args.tx.length }
  const record = incomingWrite(context.account, incoming).key
  return chargeAction(engine, context, { ...weight, action: { txid }, record })
}

export async function chargeCertificate(
  engine: Engine,
  row: TableCertificateX,
  context: Context,
): Promise<void> {
  const writes = await chargeKept(engine, context, await weighCertificate(engine, row))
  if (writes.length > 0) await context.account.records.write(...writes)
}
