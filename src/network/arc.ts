import { z } from 'zod'
import { messageOf } from '../messages/errors'
import type { Broadcast } from './chain'
import { hash } from './replies'
import type { Sendable } from './sendable'
import { describeReply, excerpt, parseJson, type Reply, type Service } from './service'

/** What one service said. A `conflict` or an `orphan` may yet be mined, so neither is a refusal. */
export type Verdict = Broadcast | { outcome: 'conflict' | 'orphan'; reason: string }

const STATUSES = new Map<string, Verdict['outcome']>([
  ['UNKNOWN', 'unknown'],
  ['QUEUED', 'unknown'],
  ['RECEIVED', 'unknown'],
  ['STORED', 'unknown'],
  ['ANNOUNCED_TO_NETWORK', 'unknown'],
  ['REQUESTED_BY_NETWORK', 'unknown'],
  ['SENT_TO_NETWORK', 'unknown'],
  ['MINED_IN_STALE_BLOCK', 'unknown'],
  ['SEEN_IN_ORPHAN_MEMPOOL', 'orphan'],
  ['DOUBLE_SPEND_ATTEMPTED', 'conflict'],
  ['ACCEPTED_BY_NETWORK', 'accepted'],
  ['SEEN_ON_NETWORK', 'accepted'],
  ['MINED', 'accepted'],
  ['REJECTED', 'rejected'],
])

/** The codes that judge the transaction. The rest judge the request, or say that ARC failed. */
const REFUSALS = new Map([
  [461, 'a script does not unlock its input'],
  [462, 'its inputs are invalid'],
  [463, 'it is malformed'],
  [464, 'its outputs are invalid'],
  [465, 'its fee is too low'],
  [466, 'another transaction spends the same coins'],
  [471, 'an input is frozen by policy'],
  [472, 'an input is frozen by consensus'],
  [473, 'its fee is too low, counted with its unmined ancestors'],
  [474, 'it is too large'],
])

const arcReply = z.object({
  txid: z.string().nullish(),
  status: z.int().optional(),
  txStatus: z.string().optional(),
  extraInfo: z.string().nullish(),
  competingTxs: z.array(hash).nullish().catch([]),
})

/** With the outputs that it spends, ARC need not look them up. */
function bestFormat(transaction: Sendable): string {
  try {
    return transaction.toHexEF()
  } catch {
    return transaction.toHex()
  }
}

export async function sendToArc(arc: Service, transaction: Sendable): Promise<Verdict> {
  const rawTx = bestFormat(transaction)
  try {
    const reply = await arc.request('/v1/tx', { rawTx }, { 'X-WaitFor': 'SEEN_ON_NETWORK' })
    return judge(reply, transaction.id('hex'))
  } catch (error) {
    return { outcome: 'unknown', reason: messageOf(error) }
  }
}

function judge(reply: Reply, txid: string): Verdict {
  const body = arcReply.safeParse(parseJson(reply.text)).data
  const unclear: Verdict = { outcome: 'unknown', reason: `ARC ${describeReply(reply)}` }
  if (body === undefined || (body.txid && body.txid !== txid)) return unclear

  const detail = body.extraInfo ? ` (${excerpt(body.extraInfo)})` : ''
  const competingTxs = body.competingTxs ?? []
  // The code is read from the body: it can come under HTTP 200, and proxies use 46x for their own.
  const refusal = REFUSALS.get(body.status ?? 0)
  if (refusal !== undefined) {
    const reason = `ARC refused the transaction: ${refusal}${detail}`
    return { outcome: 'rejected', reason, doubleSpend: body.status === 466, competingTxs }
  }
  if (reply.status !== 200 || body.txid !== txid || body.txStatus === undefined) return unclear

  const outcome = STATUSES.get(body.txStatus) ?? 'unknown'
  const reason = `ARC reports ${excerpt(body.txStatus)}${detail}`
  if (outcome === 'accepted') return { outcome }
  if (outcome !== 'rejected') return { outcome, reason }
  const doubleSpend = competingTxs.length > 0 || /double.?spend|conflict/i.test(detail)
  return { outcome, reason, doubleSpend, competingTxs }
}
