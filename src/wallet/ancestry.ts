/** The stored transactions that others rest on, as BEEF. The engine's own way takes quadratic time. */
import { Beef, VERSIONS } from '../beef/beef'
import { ByteReader, toByteArray } from '../beef/bytes'
import { parseBeef } from '../beef/parse'
import { readPath } from '../beef/proof'
import { RawTransaction } from '../beef/raw-transaction'
import { invalid } from '../messages/errors'
import { inSlices, type Steps } from '../slices'
import type { ListedStorage } from './listed-storage'

/** Of the requests whose transaction can be built on. */
const USABLE = ['unsent', 'unmined', 'unconfirmed', 'sending', 'nosend', 'completed']

/** The columns of a proof's row, or of a request's, as they are in the database. */
export interface StoredTransaction {
  txid: string
  rawTx: Uint8Array
  merklePath?: Uint8Array
  /** The ancestors that came with it. Of those that the wallet has, only the IDs. */
  inputBEEF?: Uint8Array
}

type Storage = Pick<ListedStorage, 'stores'>

/** Those of the transactions that the wallet has and can build on. */
export async function storedTransactions(
  storage: Storage,
  txids: Iterable<string>,
): Promise<StoredTransaction[]> {
  const wanted = [...new Set(txids)]
  if (wanted.length === 0) return []
  const stores = storage.stores(['proven_txs', 'proven_tx_reqs'])
  const find = async (txid: string): Promise<StoredTransaction[]> => {
    const proven = await stores.objectStore('proven_txs').index('txid').get(txid)
    if (proven !== undefined) return [proven]
    const request = await stores.objectStore('proven_tx_reqs').index('txid').get(txid)
    return USABLE.includes(request?.status) ? [request] : []
  }
  return (await Promise.all(wanted.map(find))).flat()
}

/** A received transaction is stored with all its ancestors, as Atomic BEEF. */
function needsParents({ merklePath, inputBEEF }: StoredTransaction): boolean {
  if (merklePath !== undefined) return false
  return !inputBEEF?.length || new ByteReader(inputBEEF).integer(4) !== VERSIONS.atomic
}

function transactionOf({ txid, rawTx }: StoredTransaction): RawTransaction {
  return new RawTransaction(txid, toByteArray(rawTx))
}

/**
 * The rows of these transactions and of their ancestors, for `beefFrom`, which needs no lock. A
 * transaction that the wallet does not have is left out.
 */
export async function storedAncestry(
  storage: Storage,
  txids: Iterable<string>,
): Promise<StoredTransaction[]> {
  const rows: StoredTransaction[] = []
  const seen = new Set(txids)
  for (let generation = [...seen]; generation.length > 0; ) {
    const found = await storedTransactions(storage, generation)
    generation = []
    for (const row of found) {
      rows.push(row)
      for (const { txid } of needsParents(row) ? transactionOf(row).inputs() : []) {
        if (!seen.has(txid)) generation.push(txid)
        seen.add(txid)
      }
    }
  }
  return rows
}

function* assemble(rows: StoredTransaction[]): Steps<Beef> {
  const beef = new Beef()
  for (const { inputBEEF } of rows) {
    if (inputBEEF?.length) beef.merge(yield* parseBeef(inputBEEF))
  }
  // Second, because the wallet's own proof follows a reorganisation, and an app's copy does not.
  for (const row of rows) {
    const { txid, merklePath } = row
    beef.add(transactionOf(row))
    if (merklePath === undefined) continue
    const { proofs } = yield* readPath(new ByteReader(merklePath), (leaf) => leaf === txid)
    for (const proof of proofs.values()) beef.proofs.set(txid, proof)
  }
  return beef
}

export function beefFrom(rows: StoredTransaction[]): Promise<Beef> {
  return inSlices(assemble(rows))
}

/** Throws unless the BEEF has these transactions, and their ancestors back to those with proofs. */
export async function checkAncestors(beef: Beef, txids: Iterable<string>): Promise<void> {
  const needed = await inSlices(beef.ancestry(txids, (txid) => beef.proofs.has(txid)))
  if ([...needed].every((txid) => beef.transactions.has(txid))) return
  throw invalid('inputs', 'rest on a transaction that has failed, or that the wallet does not have')
}
