/**
 * Transactions that apps hand to the wallet. Only the app knows the keys of a payment, so they are
 * stored before the transaction is broadcast, and any later round can finish without the page.
 */
import type { InternalizeActionArgs } from '@bsv/sdk'
import { toSend } from '../beef/to-send'
import { CodedError, codeOf, impossible, invalid } from '../messages/errors'
import { tryEach } from '../network/try-each'
import type { RecordKey } from '../store/database'
import { receiptKey } from '../store/receipts'
import type { Write } from '../store/records'
import type { Account } from './account'
import { COINS_BASKET, type Engine } from './engine'
import { isOnNetwork } from './failures'
import { forgetLooseTags } from './ownership'
import { checkReceived, internalize, type Received, readAtomic } from './receive'
import { isRefusal } from './refusals'
import { findAction, findOutput } from './rows'
import { markAccepted } from './statuses'

export interface Incoming {
  version: 1
  callId: string
  txid: string
  /** With the wallet's own labels, and without payments that were spent before they came. */
  args: InternalizeActionArgs
  /** The baskets that the call was allowed to take outputs from. */
  baskets: string[]
  at: number
}

/** For so long it is broadcast again, while the network neither takes nor refuses it. */
const PATIENCE_MS = 7 * 24 * 60 * 60 * 1000

function prefixOf({ place }: Account): RecordKey {
  return ['incoming', place.persona, place.network]
}

function keyOf(account: Account, callId: string): RecordKey {
  return [...prefixOf(account), callId]
}

export function incomingWrite(account: Account, incoming: Incoming): Write {
  return { key: keyOf(account, incoming.callId), value: incoming }
}

export function findIncoming(account: Account, callId: string): Promise<Incoming | undefined> {
  return account.records.get<Incoming>(keyOf(account, callId))
}

async function broadcast({ chain }: Account, { beef, transaction }: Received): Promise<void> {
  const result = await chain.broadcast(toSend(beef, transaction))
  if (result.outcome === 'rejected') throw invalid('tx', `the network refuses it: ${result.reason}`)
  if (result.outcome === 'unknown') throw new CodedError('ERR_NETWORK_UNAVAILABLE', result.reason)
}

/** D2: another call may have stored one of the outputs while this one waited for the network. */
async function checkStillFree(engine: Engine, { txid, args, baskets }: Incoming): Promise<void> {
  for (const { outputIndex, protocol } of args.outputs) {
    const from = (await findOutput(engine, `${txid}.${outputIndex}`))?.basket
    const isOwnCoin = from === COINS_BASKET && protocol === 'wallet payment'
    if (from !== undefined && !isOwnCoin && !baskets.includes(from)) {
      throw impossible(`Another call has stored output ${outputIndex} meanwhile.`)
    }
  }
}

/** No payment counts before the network has it. Not even one that the wallet has signed itself. */
async function mustBroadcast(
  engine: Engine,
  { txid, args }: Incoming,
  { proof }: Received,
): Promise<boolean> {
  const known = await findAction(engine, { txid })
  if (known === undefined) return proof === undefined
  if (known.status !== 'nosend') return ['sending', 'failed'].includes(known.status)
  return args.outputs.some(({ protocol }) => protocol === 'wallet payment')
}

/** Safe to repeat. What the network or the engine refuses is dropped, together with its receipt. */
export async function finishIncoming(
  account: Account,
  incoming: Incoming,
  checked?: Received,
): Promise<void> {
  const { callId, txid, args } = incoming
  const key = keyOf(account, callId)
  try {
    const { wallet } = await account.loadEngineSide()
    const received =
      checked ?? (await checkReceived(wallet, await readAtomic(args.tx), args.outputs))
    const store = (isBroadcast: boolean): Promise<boolean> =>
      account.withEngine(async (engine) => {
        await checkStillFree(engine, incoming)
        if (isBroadcast) await markAccepted(engine, txid)
        else if (await mustBroadcast(engine, incoming, received)) return false
        // Without labels it is another's action, whose tags this app must not read.
        if (args.labels?.length === 0) await forgetLooseTags(engine, txid, args.outputs)
        if (args.outputs.length > 0) await internalize(engine, txid, args, received)
        await account.records.write({ key })
        return true
      })
    if (!(await store(false))) {
      await broadcast(account, received)
      await store(true)
    }
  } catch (error) {
    if (isRefusal(error)) await account.records.write({ key }, { key: receiptKey(callId) })
    throw error
  }
  const { outbox, upkeep } = await account.loadEngineSide()
  outbox.followUp()
  // A payment is on a key that the phrase alone would not find, until it is swept.
  if (args.outputs.some(({ protocol }) => protocol === 'wallet payment')) upkeep.soon()
}

export async function finishAllIncoming(account: Account): Promise<void> {
  const waiting = await account.records.list<Incoming>(prefixOf(account))
  await tryEach(waiting, account.chain, (incoming) =>
    finishIncoming(account, incoming).catch(async (error: unknown) => {
      if (isRefusal(error)) return
      if (codeOf(error) !== 'ERR_NETWORK_UNAVAILABLE') throw error
      // This throws in an outage. Otherwise the fault is the transaction's, and no news for the user.
      if (await isOnNetwork(incoming.txid, account.chain)) return
      if (account.now() - incoming.at > PATIENCE_MS)
        await account.records.write({ key: keyOf(account, incoming.callId) })
    }),
  )
}
