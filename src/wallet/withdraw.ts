/** Cancelling `noSend` actions. Their signatures are with the app, so nothing is refunded. */
import { restoredTxids } from '../coins/restored-payments'
import { type Connection, isConnected } from '../permissions/connection'
import type { Account } from './account'
import type { Engine } from './engine'
import { isOnNetwork, markFailed } from './failures'
import { recordOutcomes } from './outcomes'
import { epochLabel, isEpochLabel, ownerOfAction } from './owner-labels'
import { postpone } from './postpone'
import { actionsWith } from './rows'
import { markAccepted } from './statuses'

/**
 * The app may have sent it itself. Freeing its coins then would void the next payment made with
 * them. While the network does not answer, the action counts as not sent.
 */
export async function noticeIfSent(account: Account, txid: string): Promise<void> {
  const isSent = await isOnNetwork(txid, account.chain).catch(postpone)
  if (isSent) await account.withEngine((engine) => markAccepted(engine, txid))
}

/** Why the connection that made an action no longer stands. Nothing while it does. */
function endOf(account: Account, labels: string[], owner?: Connection): string | undefined {
  if (owner === undefined) return 'The app is no longer connected.'
  if (account.isBlocked(owner.app)) return 'You blocked the app.'
  if (!isConnected(owner)) return 'You disconnected the app.'
  if (owner.persona !== account.persona) return 'You moved the app to another persona.'
  const isSameEpoch = labels.find(isEpochLabel) === (owner.epoch && epochLabel(owner.epoch))
  return isSameEpoch ? undefined : 'You disconnected or blocked the app.'
}

async function orphans(engine: Engine, account: Account): Promise<Map<string, string>> {
  const found = new Map<string, string>()
  const held = await actionsWith(engine, 'nosend')
  if (held.length === 0) return found
  const connections = await account.connections.byId()
  const forUser = await restoredTxids(account)
  for (const action of held) {
    if (action.txid === undefined || forUser.includes(action.txid)) continue
    const { id, labels } = await ownerOfAction(engine, action)
    const reason = id && endOf(account, labels, connections.get(id))
    if (reason) found.set(action.txid, reason)
  }
  return found
}

/** Cancels the `noSend` actions whose connection has ended, except those that the network has. */
export async function withdrawOrphans(account: Account): Promise<void> {
  const before = await account.withEngine((engine) => orphans(engine, account))
  if (before.size === 0) return
  for (const txid of before.keys()) await noticeIfSent(account, txid)
  await account.withEngine(async (engine) => {
    for (const [txid, reason] of await orphans(engine, account)) {
      if (before.has(txid)) await markFailed(engine, txid, { reason })
    }
    await recordOutcomes(engine, account)
  })
}
