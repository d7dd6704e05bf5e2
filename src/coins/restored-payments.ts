/**
 * A payment that a backup holds as unsent may have been cancelled since. It is held back as a
 * `noSend` action, which the outbox watches for and never sends, until the user decides.
 */
import { type RestoredPayments, restoredPaymentsKey } from '../backup/after-restore'
import { impossible } from '../messages/errors'
import type { Account } from '../wallet/account'
import type { Engine } from '../wallet/engine'
import { labelAction } from '../wallet/names'
import { RESTORED_LABEL } from '../wallet/ownership'
import { postpone } from '../wallet/postpone'
import { findAction, inputsOf } from '../wallet/rows'
import { release } from '../wallet/statuses'
import { actionIds, findAllTracked, findTracked, hasFailed, trackedWith } from '../wallet/tracked'

/** If the record is damaged, whatever is unsent is held back anew. */
async function stored({ records, place }: Account): Promise<RestoredPayments | undefined> {
  const [found] = await records.salvage<RestoredPayments>(restoredPaymentsKey(place))
  return found && (found.value ?? { version: 1, txids: [], isFresh: true })
}

/** Also those that have been sent or cancelled since. */
export async function restoredTxids(account: Account): Promise<string[]> {
  return (await stored(account))?.txids ?? []
}

export async function isFreshlyRestored(account: Account): Promise<boolean> {
  return (await stored(account))?.isFresh === true
}

/** Does its work the first time that the engine is opened after a restore. */
export async function holdRestoredPayments(engine: Engine, account: Account): Promise<void> {
  const before = await stored(account)
  if (!before?.isFresh) return
  const { storage } = engine
  const write = (value: RestoredPayments): Promise<void> =>
    account.records.write({ key: restoredPaymentsKey(account.place), value })
  // One that the network had may have left it since, and the outbox would send that again too.
  const unproved = await trackedWith(engine, ['unsent', 'sending', 'unmined'])
  const payments = []
  for (const tracked of unproved) {
    if ((await findAction(engine, { txid: tracked.txid }))?.isOutgoing) payments.push(tracked)
  }
  const txids = [...new Set([...before.txids, ...payments.map(({ txid }) => txid)])]
  if (payments.length > 0) await write({ ...before, txids })
  for (const tracked of payments) {
    await storage.transaction(async (trx) => {
      await storage.updateProvenTxReq(tracked.provenTxReqId, { status: 'nosend' }, trx)
      await storage.updateTransaction(actionIds(tracked), { status: 'nosend' }, trx)
      for (const id of actionIds(tracked)) await labelAction(engine, trx, id, [RESTORED_LABEL])
    })
  }
  await write({ version: 1, txids })
}

async function waiting(engine: Engine, account: Account): Promise<string[]> {
  const rows = await findAllTracked(engine, await restoredTxids(account))
  return rows.filter(({ status }) => status === 'nosend').map(({ txid }) => txid)
}

/** The txids of the restored payments that wait for the user. */
export function restoredPayments(account: Account): Promise<string[]> {
  return account.withEngine((engine) => waiting(engine, account))
}

/** Safe to repeat. A payment that spends another's change goes after that one, never with it. */
export async function sendRestored(account: Account, txid: string): Promise<void> {
  await account.withEngine(async (engine) => {
    const tracked = await findTracked(engine, txid)
    if (tracked === undefined || hasFailed(tracked)) throw impossible('It has been cancelled.')
    const held = await waiting(engine, account)
    if (!held.includes(txid)) return
    if (inputsOf(tracked.rawTx).some((input) => held.includes(input.txid))) {
      throw impossible(
        'It spends the change of an earlier payment that waits. Send that one first.',
      )
    }
    await release(engine, [txid])
  })
  const { outbox } = await account.loadEngineSide()
  await outbox.send([txid]).catch(postpone)
}
