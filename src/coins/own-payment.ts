/** Payments that the user or the wallet makes, with no app behind them. */

import { paymentWrites } from '../activity/deeds'
import { Beef } from '../beef/beef'
import { receiptWrite } from '../store/receipts'
import type { Account } from '../wallet/account'
import type { Coin } from '../wallet/coin-pool'
import { type Built, build, type Draft, fundDraft, sign } from '../wallet/draft'
import type { Engine } from '../wallet/engine'
import { maxPossibleSatoshis } from '../wallet/toolbox'

/** The wallet sweeps by itself, so the activity record leaves that out. */
export const SWEEP_DESCRIPTION = 'Moved received payments to your recovery phrase'

interface Order {
  description: string
  lockingScript: string
  /** An amount, or all that these coins hold after the fee. */
  pay: number | Coin[]
}

export interface Funded {
  draft: Draft
  built: Built
  /** What the recipient gets. */
  satoshis: number
}

interface Terms {
  id: string
  now: number
  /** It costs only its fee. */
  toSelf?: true
  onSigned?: (txid: string) => void
}

async function fund(engine: Engine, account: Account, order: Order): Promise<Funded> {
  const { keychain } = await account.loadEngineSide()
  const { description, lockingScript, pay } = order
  const satoshis = typeof pay === 'number' ? pay : maxPossibleSatoshis
  const outputs = [{ lockingScript, satoshis, outputDescription: description }]
  const coins = typeof pay === 'number' ? undefined : pay
  const draft = await fundDraft(engine, { description, outputs }, new Beef(), keychain, coins)
  const paid = draft.funded.outputs.find(({ purpose }) => purpose !== 'change')
  return { draft, built: build(engine, draft), satoshis: paid?.satoshis ?? 0 }
}

/** Funds an order for `use`, and frees its coins again unless that has paid it. */
export async function withFunded<Result>(
  engine: Engine,
  account: Account,
  order: Order,
  use: (funded: Funded) => Promise<Result>,
): Promise<Result> {
  const { openActions } = await account.loadEngineSide()
  try {
    return await use(await fund(engine, account, order))
  } finally {
    await openActions.eraseStrays(engine)
  }
}

/** Signs and stores it, with a receipt under `id`, in the one write that an app's payment has. */
export async function pay(
  engine: Engine,
  account: Account,
  { draft, built, satoshis }: Funded,
  { id, now, toSelf, onSigned }: Terms,
): Promise<string> {
  const { records, place } = account
  const { openActions } = await account.loadEngineSide()
  const { txid, rawTx } = await sign(engine, draft, built, {})
  onSigned?.(txid)
  const signed = { txid, rawTx, send: [txid], callId: id }
  const action = { reference: draft.funded.reference, createdAt: now, scopes: [], signed }
  const cost = { ...built, amount: built.amount - (toSelf ? satoshis : 0) }
  const isSweep = draft.args.description === SWEEP_DESCRIPTION
  const noted = isSweep ? [] : paymentWrites(place, { draft, built: cost }, signed, now)
  await records.write(openActions.write(action), receiptWrite(id, { txid }, now), ...noted)
  await openActions.complete(engine, action, signed)
  return txid
}
