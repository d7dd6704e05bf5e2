import { RawTransaction } from '../beef/raw-transaction'
import type { StoredTransaction } from './ancestry'
import type { Engine } from './engine'

/** A version and two counts of zero. */
const EMPTY_BEEF_BYTES = 6
const UNSENT = ['nosend', 'unsent', 'sending']

type Request = StoredTransaction & { provenTxReqId: number; status: string }

/**
 * Those of these transactions that are unsent and rest on inputs which an app named, with their like
 * ancestors. Such inputs may be invented, or spent elsewhere, so only the network's acceptance makes
 * the change real. It reads no other rows, which another app may have made many and large.
 */
export async function doubtfulAmong({ storage }: Engine, txids: string[]): Promise<Set<string>> {
  const doubtful = new Set<string>()
  const others: { id: number; txid: string; parents: string[] }[] = []
  const seen = new Set(txids)
  for (let generation = [...seen]; generation.length > 0; ) {
    const index = storage.stores(['proven_tx_reqs']).objectStore('proven_tx_reqs').index('txid')
    const rows: (Request | undefined)[] = await Promise.all(generation.map((id) => index.get(id)))
    generation = []
    for (const row of rows) {
      if (row === undefined || !UNSENT.includes(row.status)) continue
      const { provenTxReqId: id, txid, rawTx, inputBEEF } = row
      if ((inputBEEF?.length ?? 0) > EMPTY_BEEF_BYTES) doubtful.add(txid)
      else {
        const parents = Array.from(new RawTransaction(txid, rawTx).inputs(), (input) => input.txid)
        others.push({ id, txid, parents })
        generation.push(...parents.filter((parent) => !seen.has(parent) && seen.add(parent)))
      }
    }
  }
  // A parent's row is older than its child's.
  for (const { txid, parents } of others.toSorted((one, other) => one.id - other.id)) {
    if (parents.some((parent) => doubtful.has(parent))) doubtful.add(txid)
  }
  return doubtful
}
