/**
 * Whoever holds a cancelled payment can still send it. Voiding spends one of its coins back to the
 * wallet, after which the network will not take it.
 */
import { impossible } from '../messages/errors'
import type { Voiding } from '../messages/money-views'
import { explainFailure } from '../messages/trouble'
import type { Account } from '../wallet/account'
import type { Coin } from '../wallet/coin-pool'
import type { Engine } from '../wallet/engine'
import { isOnNetwork } from '../wallet/failures'
import { feeToMerge } from '../wallet/fees'
import { findFunds } from '../wallet/funds'
import { postpone } from '../wallet/postpone'
import { findAction, findOutput, inputsOf, outpointOf } from '../wallet/rows'
import { markAccepted, rivalsOf } from '../wallet/statuses'
import type { TableOutput } from '../wallet/toolbox'
import { failureOf, findTracked, hasFailed, type Tracked } from '../wallet/tracked'
import { changeKeys } from './change-keys'
import { pay, withFunded } from './own-payment'
import { countAsChange } from './sweep'

/** An output of one satoshi would not be a coin. */
const SMALLEST_COIN = 2
/** A chain of cancelled payments is followed no further back, since each step reads rows. */
const MAX_PARENTS = 20

const TOO_LATE = 'It is too late to void this payment: the network already has it.'

interface Call {
  id: string
  onSigned: (txid: string) => void
}

type Plan = Voiding & { coins?: Coin[] }

/** The coin alone, or with another if it is too small to pay the fee. */
async function planFor(engine: Engine, coin: Coin): Promise<Plan> {
  if (coin.satoshis >= feeToMerge(1) + SMALLEST_COIN) {
    return { state: 'possible', fee: feeToMerge(1), coins: [coin] }
  }
  const lacking = feeToMerge(2) + SMALLEST_COIN - coin.satoshis
  const funds = await findFunds(engine)
  const other = (await funds.near(lacking, funds.unsent.size + 2)).find(
    ({ outputId, satoshis }) => outputId !== coin.outputId && satoshis >= lacking,
  )
  if (other === undefined) return { state: 'unaffordable' }
  return { state: 'possible', fee: feeToMerge(2), coins: [coin, other] }
}

async function ownInputs(engine: Engine, { rawTx }: Tracked): Promise<TableOutput[]> {
  const outputs: TableOutput[] = []
  for (const input of inputsOf(rawTx)) {
    const held = await findOutput(engine, outpointOf(input))
    if (held !== undefined) outputs.push(held.output)
  }
  return outputs
}

async function planOf(engine: Engine, tracked: Tracked, parents = 0): Promise<Plan | undefined> {
  const rivals = (await rivalsOf(engine, tracked)).map(({ status }) => status)
  const coins = (await ownInputs(engine, tracked)).filter(({ change }) => change)
  const isGone = coins.some(({ spendable, spentBy }) => !spendable && spentBy === undefined)
  if (tracked.notified || isGone || rivals.includes('completed')) return { state: 'done' }
  if (rivals.includes('unproven') || rivals.includes('sending')) return { state: 'under way' }
  if (coins.length === 0) return { state: 'no coins' }

  const sources = await engine.storage.statusesOf(coins)
  const isFrom = (coin: TableOutput, ...statuses: string[]): boolean =>
    statuses.includes(sources.get(coin.transactionId) ?? '')
  const fromFailed = coins.find((coin) => isFrom(coin, 'failed'))
  const parent = fromFailed?.txid && (await findTracked(engine, fromFailed.txid))
  if (parent && parents < MAX_PARENTS) {
    const inherited = await planOf(engine, parent, parents + 1)
    if (inherited?.state === 'done' || inherited?.state === 'under way') return inherited
    // A payment to the wallet that the network has lost leaves nothing to send or to void.
    if (inherited === undefined || inherited.state === 'no coins') return undefined
  }
  const [free] = coins
    .filter((coin) => coin.spendable && isFrom(coin, 'completed', 'unproven'))
    .toSorted((one, other) => other.satoshis - one.satoshis)
  if (free !== undefined) return planFor(engine, free)
  return { state: fromFailed === undefined ? 'coins held' : 'with its parent' }
}

/** How a failed payment stands. Nothing, if the wallet has nothing to say of it. */
export async function voidingOf(engine: Engine, tracked: Tracked): Promise<Voiding | undefined> {
  const plan = await planOf(engine, tracked)
  return plan?.state === 'possible' ? { state: plan.state, fee: plan.fee } : plan
}

async function failedPayment(engine: Engine, reference: string): Promise<Tracked> {
  const { txid, isOutgoing, status } = (await findAction(engine, { reference })) ?? {}
  const tracked = isOutgoing && txid ? await findTracked(engine, txid) : undefined
  if (tracked !== undefined && hasFailed(tracked)) return tracked
  const isSent = status === 'unproven' || status === 'completed'
  throw impossible(tracked && isSent ? TOO_LATE : 'Only a cancelled payment can be voided.')
}

/** Resolves to whether the network has it, in which case it counts again. */
async function noticeSent(account: Account, txid: string): Promise<boolean> {
  if (!(await isOnNetwork(txid, account.chain))) return false
  await account.withEngine((engine) => markAccepted(engine, txid))
  return true
}

async function spendBack(
  engine: Engine,
  account: Account,
  coins: Coin[],
  call: Call,
): Promise<string> {
  const { keychain } = await account.loadEngineSide()
  const key = (await changeKeys(engine, keychain))()
  const description = 'Moved a coin back to you, to void a cancelled payment'
  const order = { description, lockingScript: keychain.keys.lockingScript(key), pay: coins }
  return withFunded(engine, account, order, async (funded) => {
    await countAsChange(engine, funded, key)
    return pay(engine, account, funded, { ...call, now: account.now(), toSelf: true })
  })
}

/** It is stored, and the outbox finishes it, so only an outcome is reported, and no other error. */
async function deliver(account: Account, txid: string, cancelled: string): Promise<void> {
  const { outbox } = await account.loadEngineSide()
  await outbox.send([txid]).catch(postpone)
  const sent = await account.withEngine((engine) => findTracked(engine, txid)).catch(postpone)
  if (!sent || sent.status === 'unmined' || sent.status === 'completed') return
  const failure = failureOf(sent)
  const message = (await noticeSent(account, cancelled).catch(postpone))
    ? TOO_LATE
    : failure && `It was not voided. ${explainFailure(failure.reason).words}`
  if (message !== undefined) throw Object.assign(impossible(message), { txid })
}

/** Pays at most `fee`, which is what the user was shown. Safe to repeat. */
export async function voidPayment(
  account: Account,
  { reference, fee }: { reference: string; fee: number },
  call: Call,
): Promise<void> {
  const cancelled = await account.withEngine((engine) => failedPayment(engine, reference))
  if (await noticeSent(account, cancelled.txid)) throw impossible(TOO_LATE)
  const txid = await account.withEngine(async (engine) => {
    const plan = await planOf(engine, await failedPayment(engine, reference))
    if (plan?.state === 'done' || plan?.state === 'under way') return undefined
    if (plan?.state !== 'possible' || plan.coins === undefined || plan.fee > fee) {
      throw impossible('It cannot be voided as was shown, and nothing was paid. History says why.')
    }
    return spendBack(engine, account, plan.coins, call)
  })
  if (txid !== undefined) await deliver(account, txid, cancelled.txid)
}
