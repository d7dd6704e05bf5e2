import { messageOf } from '../messages/errors'
import { sendToArc, type Verdict } from './arc'
import type { Broadcast } from './chain'
import type { Sendable } from './sendable'
import { describeReply, excerpt, parseJson, type Service } from './service'
import { fetchSpender, isKnown } from './transactions'

export interface Services {
  arc: Service
  whatsOnChain: Service
}

/**
 * Sends one transaction. A wallet frees the coins of a rejected payment and may pay again, so
 * `rejected` takes ARC's refusal or a mined rival, and a network that does not know the payment.
 */
export async function send(
  { arc, whatsOnChain }: Services,
  transaction: Sendable,
): Promise<Broadcast | { outcome: 'orphan'; reason: string }> {
  let verdict = await sendToArc(arc, transaction)
  if (verdict.outcome === 'unknown' || verdict.outcome === 'orphan') {
    const fallback = await sendToWhatsOnChain(whatsOnChain, transaction)
    if (fallback.outcome === 'accepted') return fallback
    verdict = {
      outcome: fallback.outcome === 'unknown' ? verdict.outcome : fallback.outcome,
      reason: `${verdict.reason}; ${fallback.reason}`,
    }
  }
  if (verdict.outcome === 'accepted' || verdict.outcome === 'unknown') return verdict

  const { reason } = verdict
  try {
    if (await isKnown(whatsOnChain, transaction.id('hex'))) {
      return verdict.outcome === 'conflict'
        ? { outcome: 'unknown', reason }
        : { outcome: 'accepted' }
    }
    if (verdict.outcome === 'rejected') return verdict
    const rival = await findMinedRival(whatsOnChain, transaction)
    if (rival !== undefined) {
      const spent = `The mined transaction ${rival} spends the same coins`
      return { outcome: 'rejected', reason: spent, doubleSpend: true, competingTxs: [rival] }
    }
    return verdict.outcome === 'orphan'
      ? { outcome: 'orphan', reason }
      : { outcome: 'unknown', reason }
  } catch (error) {
    return { outcome: 'unknown', reason: `${reason}; ${messageOf(error)}` }
  }
}

/** Never a refusal: this node's policy is not ARC's, and ARC may hold the transaction. */
async function sendToWhatsOnChain(
  service: Service,
  transaction: Sendable,
): Promise<Exclude<Verdict, { outcome: 'rejected' }>> {
  try {
    const reply = await service.request('/tx/raw', { txhex: transaction.toHex() })
    const body = parseJson(reply.text)
    if (reply.status === 200 && body === transaction.id('hex')) return { outcome: 'accepted' }
    if (reply.status !== 400 || typeof body !== 'string') {
      return { outcome: 'unknown', reason: `WhatsOnChain ${describeReply(reply)}` }
    }
    if (/already in (the mempool|block chain)|txn-already-known/i.test(body)) {
      return { outcome: 'accepted' }
    }
    const reason = `WhatsOnChain reports: ${excerpt(body)}`
    if (/txn-mempool-conflict/.test(body)) return { outcome: 'conflict', reason }
    return { outcome: /missing inputs/i.test(body) ? 'orphan' : 'unknown', reason }
  } catch (error) {
    return { outcome: 'unknown', reason: messageOf(error) }
  }
}

/** A node cannot tell a spent input from a missing one, so such a transaction looks an orphan. */
async function findMinedRival(
  service: Service,
  transaction: Sendable,
): Promise<string | undefined> {
  for (const { sourceTXID, sourceTransaction, sourceOutputIndex } of transaction.inputs) {
    const source = sourceTXID ?? sourceTransaction?.id('hex')
    if (source === undefined) continue
    const spender = await fetchSpender(service, source, sourceOutputIndex)
    if (spender?.mined && spender.txid !== transaction.id('hex')) return spender.txid
  }
  return undefined
}
