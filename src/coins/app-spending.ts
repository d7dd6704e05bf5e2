/**
 * What an app has taken, from the wallet's own transactions. The ledger cannot tell: it leaves out
 * payments that were allowed once, ends with the connection, and keeps a cancelled payment's charge.
 */
import type { AppSpending } from '../messages/commands/apps'
import type { OpenWallet } from '../open-wallet'
import type { App } from '../permissions/app'
import { endOfMonth } from '../permissions/ledger'
import type { Account } from '../wallet/account'
import type { Engine } from '../wallet/engine'
import { labelList } from '../wallet/lists'
import { ownerLabel } from '../wallet/rows'

/** A payment waits for the engine no longer than so many rows take to read. */
const ROWS_PER_TURN = 200

/** By ID, what each signed action took. That never changes, so an open page reads each row once. */
const known = new WeakMap<Account, Map<number, number>>()

/** Failed and cancelled actions are in no list. */
async function actionsInMonth(engine: Engine, label: string, now: number): Promise<number[]> {
  const { storage, userId } = engine
  const labels = await storage.findTxLabels({ partial: { userId, label } })
  const today = new Date(now)
  const from = Date.UTC(today.getUTCFullYear(), today.getUTCMonth())
  const lists = labels.map(({ txLabelId }) => labelList(txLabelId))
  return storage.lists.matching({ lists, mode: 'any', from, to: endOfMonth(now) })
}

async function amountsTaken(account: Account, app: App, now: number): Promise<number[]> {
  const taken = known.get(account) ?? new Map<number, number>()
  known.set(account, taken)
  const label = ownerLabel(account.connections.idOf(app))
  const ids = await account.withEngine((engine) => actionsInMonth(engine, label, now))
  const unread = ids.filter((id) => !taken.has(id))
  for (let start = 0; start < unread.length; start += ROWS_PER_TURN) {
    await account.withEngine(async ({ storage }) => {
      for (const id of unread.slice(start, start + ROWS_PER_TURN)) {
        const action = await storage.findTransactionById(id, undefined, true)
        if (action === undefined || action.status === 'unsigned') continue
        taken.set(id, action.isOutgoing ? -action.satoshis : 0)
      }
    })
  }
  return ids.map((id) => taken.get(id) ?? 0).filter((satoshis) => satoshis > 0)
}

/** From every persona, since the app may have been moved. */
export async function spendingOf(wallet: OpenWallet, app: App, now: number): Promise<AppSpending> {
  const each = wallet.accounts().map((account) => amountsTaken(account, app, now))
  const amounts = (await Promise.all(each)).flat()
  return { satoshis: amounts.reduce((sum, amount) => sum + amount, 0), payments: amounts.length }
}
