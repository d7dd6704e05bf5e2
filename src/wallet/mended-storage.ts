import type { ListCertificatesResult, Validation } from '@bsv/sdk'
import { toList } from '../messages/bytes'
import { type StoredTransaction, storedTransactions } from './ancestry'
import { Batch } from './batch'
import { IndexedStorage } from './indexed-storage'
import {
  type AuthId,
  type FindCertificatesArgs,
  matchesOutputPartial,
  type StorageIdb,
  type TableCertificateX,
  type TableOutput,
  type TableTransaction,
  type TransactionStatus,
  type TrxToken,
} from './toolbox'

/** The engine's IndexedDB storage, with the faults of wallet-toolbox 2.1.26 mended. */
export class MendedStorage extends IndexedStorage {
  /** The transaction that a script was last read from, since its other outputs tend to follow. */
  #last: { txid: string; found: Promise<StoredTransaction[]> } | undefined

  /** Of the actions that made these outputs, by their IDs. */
  async statusesOf(outputs: TableOutput[]): Promise<Map<number, TransactionStatus>> {
    const ids = new Set(outputs.map(({ transactionId }) => transactionId))
    const store = this.stores(['transactions']).objectStore('transactions')
    const actions: (TableTransaction | undefined)[] = await Promise.all(
      [...ids].map((id) => store.get(id)),
    )
    return new Map(
      actions.flatMap((action) => (action ? [[action.transactionId, action.status]] : [])),
    )
  }

  /** Finds an outpoint by its key. The index on `txid` would give all the outputs of the transaction. */
  override async filterOutputs(
    ...[args, found, ...rest]: Parameters<StorageIdb['filterOutputs']>
  ): Promise<void> {
    const { partial, trx, noScript: _, ...others } = args
    const { txid, vout } = partial
    const isPlain = !rest[0]?.length && Object.keys(others).length === 0
    if (txid === undefined || vout === undefined || !isPlain)
      return super.filterOutputs(args, found, ...rest)
    const stores = this.stores(['transactions', 'outputs'], trx)
    // No row has the ID 0. Looking it up takes the same steps as looking up one that exists.
    const id = (await stores.objectStore('transactions').index('txid').getKey(txid)) ?? 0
    const places = stores.objectStore('outputs').index('transactionId_vout_userId')
    const rows: TableOutput[] = await places.getAll(IDBKeyRange.bound([id, vout], [id, vout, []]))
    for (const row of rows) if (matchesOutputPartial(row, partial)) found(row)
  }

  /** For each script, the engine would read its whole transaction and make a list of it. */
  override async getRawTxOfKnownValidTransaction(
    txid?: string,
    offset = 0,
    length = Infinity,
    trx?: TrxToken,
  ): Promise<number[] | undefined> {
    if (!txid) return undefined
    const stores = this.stores(['proven_txs', 'proven_tx_reqs'], trx)
    // A batch would commit while it waited for another transaction's request.
    const isShared = !(stores instanceof Batch)
    const last = isShared && this.#last?.txid === txid ? this.#last : undefined
    const found = last?.found ?? storedTransactions({ stores: () => stores }, [txid])
    if (isShared) this.#last = { txid, found }
    let row: StoredTransaction | undefined
    try {
      ;[row] = await found
    } finally {
      if (row === undefined) this.#last = undefined
    }
    return row && toList(row.rawTx.subarray(offset, offset + length))
  }

  /** The engine finds a script by its place in the transaction, which a received output lacks. */
  override async validateOutputScript(output: TableOutput, trx?: TrxToken): Promise<void> {
    await super.validateOutputScript(output, trx)
    if (output.lockingScript !== undefined) return
    const outputs = this.toDbTrx(['outputs'], 'readonly', trx).objectStore('outputs')
    const row: { lockingScript?: Iterable<number> } | undefined = await outputs.get(output.outputId)
    output.lockingScript = row?.lockingScript && Array.from(row.lockingScript)
  }

  /** The engine takes an empty filter to match nothing, so it could never prove a certificate. */
  override filterCertificates(
    { certifiers, types, ...args }: FindCertificatesArgs,
    filtered: (certificate: TableCertificateX) => void,
  ): Promise<void> {
    const filters = {
      certifiers: certifiers?.length ? certifiers : undefined,
      types: types?.length ? types : undefined,
    }
    return super.filterCertificates({ ...args, ...filters }, filtered)
  }

  /** The engine counts one page only. */
  override countCertificates(args: FindCertificatesArgs): Promise<number> {
    return super.countCertificates({ ...args, paged: undefined })
  }

  /** The engine cannot store a certificate that it holds, or held until it was relinquished. */
  override insertCertificate(certificate: TableCertificateX, trx?: TrxToken): Promise<number> {
    const { userId, type, certifier, serialNumber } = certificate
    return this.transaction(async (trx) => {
      const partial = { userId, type, certifier, serialNumber }
      for (const { certificateId } of await this.findCertificates({ partial, trx })) {
        const fields = IDBKeyRange.bound([certificateId], [certificateId, []])
        await trx.objectStore('certificate_fields').delete(fields)
        await trx.objectStore('certificates').delete(certificateId)
      }
      return super.insertCertificate(certificate, trx)
    }, trx)
  }

  /** The engine's total is wrong on a short page other than the first. */
  override async listCertificates(
    auth: AuthId,
    args: Validation.ValidListCertificatesArgs,
  ): Promise<ListCertificatesResult> {
    const page = await super.listCertificates(auth, args)
    if (args.offset === 0) return page
    const first = await super.listCertificates(auth, { ...args, offset: 0, limit: 1 })
    return { ...page, totalCertificates: first.totalCertificates }
  }
}
