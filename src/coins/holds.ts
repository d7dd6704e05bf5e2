import type { Hold } from '../messages/money-views'
import type { Account } from '../wallet/account'
import type { Engine } from '../wallet/engine'
import { ownerOfAction } from '../wallet/owner-labels'
import { actionsWith, totalOf } from '../wallet/rows'
import { restoredTxids } from './restored-payments'

/** The apps' unfinished actions that have coins of the wallet, by app and by whether they are signed. */
export async function holdsOf(engine: Engine, account: Account): Promise<Hold[]> {
  const restored = await restoredTxids(account)
  const holds = new Map<string, Hold>()
  for (const status of ['unsigned', 'nosend'] as const) {
    const actions = await actionsWith(engine, status)
    const group = new Set(actions.map(({ transactionId }) => transactionId))
    for (const action of actions.filter(({ txid = '' }) => !restored.includes(txid))) {
      const partial = { spentBy: action.transactionId, change: true }
      const coins = await engine.storage.findOutputs({ partial, noScript: true })
      if (coins.length === 0) continue
      const { origin: app } = await ownerOfAction(engine, action)
      const key = `${status} ${app}`
      const isSigned = status === 'nosend'
      const hold = holds.get(key) ?? { app, isSigned, references: [], pays: 0, holds: 0 }
      hold.references.unshift(action.reference)
      hold.pays += Math.max(0, -action.satoshis)
      // One held payment may spend the change of another, which is no coin once both are cancelled.
      hold.holds += totalOf(coins.filter(({ transactionId }) => !group.has(transactionId)))
      holds.set(key, hold)
    }
  }
  return [...holds.values()].filter((hold) => hold.holds > 0)
}
