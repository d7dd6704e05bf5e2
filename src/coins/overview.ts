import type { HomeView, Pending } from '../messages/money-views'
import type { Account } from '../wallet/account'
import type { Engine } from '../wallet/engine'
import { engineSide } from '../wallet/engine-side'
import { findFunds } from '../wallet/funds'
import { DUST, SINGLE_SATOSHIS } from '../wallet/lists'
import { actionsWith, balanceOf, totalOf, unheldSatoshis } from '../wallet/rows'
import type { TableTransaction } from '../wallet/toolbox'
import { entryOf } from './history'
import { hasNewPhrase } from './new-phrase'
import { restoredTxids } from './restored-payments'
import { hasUnchecked } from './settled'

function paidBy(actions: TableTransaction[]): Pending {
  const payments = actions.filter(({ isOutgoing, satoshis }) => isOutgoing && satoshis <= 0)
  return { count: payments.length, satoshis: Math.abs(totalOf(payments)) }
}

function gainedBy(actions: TableTransaction[]): Pending {
  const payments = actions.filter(({ satoshis }) => satoshis > 0)
  return { count: payments.length, satoshis: totalOf(payments) }
}

async function listed({ storage }: Engine, list: string): Promise<Pending> {
  const { count, satoshis } = await storage.lists.total(list)
  return { count, satoshis: Number(satoshis) }
}

async function changeOf({ storage }: Engine, actions: TableTransaction[]): Promise<number> {
  const outputs = actions.map(({ transactionId }) =>
    storage.findOutputs({ partial: { transactionId, change: true }, noScript: true }),
  )
  return totalOf((await Promise.all(outputs)).flat().filter(({ spendable }) => spendable))
}

export function overview(account: Account): Promise<HomeView> {
  return account.withEngine(async (engine) => {
    const { scan, incoming } = await engineSide(account).keychain.state()
    const balance = await balanceOf(engine)
    const unfinished = [
      ...(await actionsWith(engine, 'unsigned')),
      ...(await actionsWith(engine, 'nosend')),
    ]
    const txids = await restoredTxids(account)
    const restored = unfinished.filter(({ txid = '' }) => txids.includes(txid))
    const free = (await unheldSatoshis(engine)) + (await changeOf(engine, restored))
    const { problem } = engineSide(account).upkeep
    const partial = scan !== undefined && !scan.trusted
    // A search that cannot go on shows what it has found, and says so.
    const hidden = (await hasUnchecked(engine, scan)) || (partial && problem === undefined)
    const [sending, unproven] = [
      await actionsWith(engine, 'sending'),
      await actionsWith(engine, 'unproven'),
    ]
    return {
      balance: hidden ? undefined : balance,
      partial,
      spendable: (await findFunds(engine)).satoshis,
      identityKey: account.identityKey,
      incoming: {
        count: incoming.reduce((sum, { count }) => sum + count, 0),
        satoshis: totalOf(incoming),
      },
      unsent: paidBy(sending),
      unconfirmed: paidBy(unproven),
      arrived: gainedBy(unproven),
      doubtful: gainedBy(sending),
      held: { count: unfinished.length - restored.length, satoshis: Math.max(0, balance - free) },
      restored: await Promise.all(restored.map((action) => entryOf(engine, action, txids))),
      dust: await listed(engine, DUST),
      single: await listed(engine, SINGLE_SATOSHIS),
      isNew: await hasNewPhrase(account.records),
      scan: await engineSide(account).finder.progress(),
      networkProblem: problem,
    }
  })
}
