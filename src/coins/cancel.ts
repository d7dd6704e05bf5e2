import { CodedError, codeOf, impossible, messageOf } from '../messages/errors'
import { inPlainWords } from '../messages/trouble'
import type { Account } from '../wallet/account'
import { engineSide } from '../wallet/engine-side'
import { isOnNetwork, markFailed, spentInputs } from '../wallet/failures'
import { recordOutcomes } from '../wallet/outcomes'
import { postpone } from '../wallet/postpone'
import { findAction } from '../wallet/rows'
import { markAccepted } from '../wallet/statuses'
import { findTracked } from '../wallet/tracked'
import { noticeIfSent } from '../wallet/withdraw'

/**
 * A payment that was tried may be on its way, so the network must answer, and say that it does not
 * know it. Resolves to its inputs that are spent all the same.
 */
async function confirmAbsent(account: Account, txid: string): Promise<string[]> {
  const { chain } = account
  const tracked = await account.withEngine((engine) => findTracked(engine, txid))
  const spent = tracked ? await spentInputs(tracked.rawTx, chain) : []
  if (await isOnNetwork(txid, chain)) {
    await account.withEngine((engine) => markAccepted(engine, txid))
  }
  return spent
}

function notStopped(error: unknown): never {
  if (codeOf(error) !== 'ERR_NETWORK_UNAVAILABLE') throw error
  const outcome = 'It was not stopped, and will still be sent: the network may have it already.'
  throw new CodedError('ERR_NETWORK_UNAVAILABLE', `${outcome} ${messageOf(inPlainWords(error))}`)
}

/** Gives up an action that is not signed, or that the network does not have. Safe to repeat. */
export async function cancelAction(account: Account, reference: string): Promise<void> {
  const before = await account.withEngine((engine) => findAction(engine, { reference }))
  let spent: string[] = []
  if (before?.txid && before.status === 'nosend') await noticeIfSent(account, before.txid)
  if (before?.txid && before.status === 'sending')
    spent = await confirmAbsent(account, before.txid).catch(notStopped)
  return account.withEngine(async (engine) => {
    const open = await engineSide(account).openActions.get(reference)
    if (open?.waiting !== undefined) return engineSide(account).openActions.cancel(engine, open)
    const { status, txid } = (await findAction(engine, { reference })) ?? {}
    if (status === undefined || status === 'failed') return undefined
    const isStillOut = status === before?.status && (status === 'nosend' || status === 'sending')
    if (!isStillOut || txid === undefined) throw impossible('It has already been sent.')
    await markFailed(engine, txid, { reason: 'You cancelled it.' }, spent)
    // The next round records it, if this cannot.
    return recordOutcomes(engine, account).catch(postpone)
  })
}
