import { ListedStorage } from './listed-storage'
import {
  type EntityTimeStamp,
  type FindOutputsArgs,
  type FindProvenTxReqsArgs,
  type FindProvenTxsArgs,
  type FindTransactionsArgs,
  type FindTxLabelMapsArgs,
  matchesOutputPartial,
  matchesProvenTxPartial,
  matchesProvenTxReqPartial,
  matchesTransactionPartial,
  matchesTxLabelMapPartial,
  type ProvenOrRawTx,
  type TableOutput,
  type TableOutputBasket,
  type TableOutputTag,
  type TableOutputTagMap,
  type TableProvenTx,
  type TableProvenTxReq,
  type TableTransaction,
  type TableTxLabel,
  type TableTxLabelMap,
  type TrxToken,
} from './toolbox'

/** For each store, the columns that rows are found by: its key, then its indexes, narrowest first. */
const KEYS = {
  outputs: ['outputId', 'txid', 'transactionId', 'spentBy'],
  transactions: ['transactionId', 'txid', 'reference', 'status'],
  proven_txs: ['provenTxId', 'txid'],
  tx_labels_map: ['transactionId'],
  proven_tx_reqs: ['provenTxReqId', 'txid', 'status'],
}

/** The parts of a query that have no say in which rows it finds, or in what order. */
const PLAIN_PARTS = ['partial', 'trx', 'noScript', 'noRawTx']

/** Of the requests whose transaction the engine builds on. */
const USABLE = ['unsent', 'unmined', 'unconfirmed', 'sending', 'nosend', 'completed']

/** The statuses that rows pass through. */
const PASSING = {
  transactions: ['unsigned', 'nosend', 'sending', 'unproven'],
  proven_tx_reqs: ['nosend', 'unsent', 'sending', 'unmined'],
}

type PlacedOutput = Pick<TableOutput, 'transactionId' | 'change' | 'spentBy'> & { basket?: string }

/** The engine's look-ups, each in one request to an index, where the engine walks over the rows. */
export class IndexedStorage extends ListedStorage {
  /** Those that exist, in the order of the IDs. */
  async rows<Row extends EntityTimeStamp>(
    name: 'outputs' | 'transactions',
    ids: number[],
  ): Promise<Row[]> {
    if (ids.length === 0) return []
    const store = this.stores([name]).objectStore(name)
    const rows: (Row | undefined)[] = await Promise.all(ids.map((id) => store.get(id)))
    return this.validateEntities(rows.filter((row) => row !== undefined))
  }

  /** In the order of the outpoints. The requests are the same whether or not the rows exist (D6). */
  async outputsAt(outpoints: string[]): Promise<(PlacedOutput | undefined)[]> {
    if (outpoints.length === 0) return []
    const stores = this.stores(['outputs', 'output_baskets'])
    const txids = [...new Set(outpoints.map((outpoint) => outpoint.slice(0, 64)))]
    const found: TableOutput[][] = await Promise.all(
      txids.map((txid) => stores.objectStore('outputs').index('txid').getAll(txid)),
    )
    const rows = new Map(found.flat().map((row) => [`${row.txid}.${row.vout}`, row]))
    const baskets = await this.basketNames(
      outpoints.map((outpoint) => rows.get(outpoint)?.basketId),
      stores,
    )
    return outpoints.map((outpoint) => {
      const row = rows.get(outpoint)
      if (row === undefined) return undefined
      const { transactionId, change, spentBy, basketId } = row
      return { transactionId, change, spentBy, basket: baskets.get(basketId) }
    })
  }

  async basketNames(
    ids: (number | undefined)[],
    trx?: TrxToken,
  ): Promise<Map<number | undefined, string>> {
    const store = this.stores(['output_baskets'], trx).objectStore('output_baskets')
    const rows: (TableOutputBasket | undefined)[] = await Promise.all(
      [...new Set(ids)].map((id) => store.get(id ?? 0)),
    )
    const baskets = this.validateEntities(rows.filter((row) => row !== undefined))
    return new Map(baskets.map(({ basketId, name }) => [basketId, name]))
  }

  /** The newest outputs whose key ID has this prefix, newest first. */
  async outputsUnder(derivationPrefix: string, limit: number): Promise<TableOutput[]> {
    const index = this.stores(['outputs']).objectStore('outputs').index('derivationPrefix')
    const outputs: TableOutput[] = []
    let cursor = await index.openCursor(derivationPrefix, 'prev')
    while (cursor !== null && outputs.push(cursor.value) < limit) cursor = await cursor.continue()
    return this.validateEntities(outputs)
  }

  /** In the order in which they were stored. */
  async proofsAfter(provenTxId: number): Promise<TableProvenTx[]> {
    const proofs = this.stores(['proven_txs']).objectStore('proven_txs')
    return this.validateEntities(await proofs.getAll(IDBKeyRange.lowerBound(provenTxId, true)))
  }

  /**
   * When a row changes, Chromium leaves its old index entry for readers to step over, and drops it
   * only when a transaction that may write does. Each payment would slow every look-up by status.
   */
  dropOldStatuses(): Promise<unknown> {
    return this.transaction((batch) =>
      Promise.all(
        Object.entries(PASSING).flatMap(([name, statuses]) =>
          statuses.map((status) => batch.objectStore(name).index('status').count(status)),
        ),
      ),
    )
  }

  override async filterOutputs(
    args: FindOutputsArgs,
    found: (row: TableOutput) => void,
    tagIds?: number[],
    isQueryModeAll?: boolean,
  ): Promise<void> {
    const rows = tagIds?.length ? undefined : await this.#lookUp<TableOutput>('outputs', args)
    if (rows === undefined) return super.filterOutputs(args, found, tagIds, isQueryModeAll)
    for (const row of rows) if (matchesOutputPartial(row, args.partial)) found(row)
  }

  override async filterTransactions(
    args: FindTransactionsArgs,
    found: (row: TableTransaction) => void,
    labelIds?: number[],
    isQueryModeAll?: boolean,
  ): Promise<void> {
    const rows = labelIds?.length
      ? undefined
      : await this.#lookUp<TableTransaction>('transactions', args)
    if (rows === undefined) return super.filterTransactions(args, found, labelIds, isQueryModeAll)
    for (const row of rows) if (matchesTransactionPartial(row, args.partial)) found(row)
  }

  override async findProvenTxReqs(args: FindProvenTxReqsArgs): Promise<TableProvenTxReq[]> {
    const rows = await this.#lookUp<TableProvenTxReq>('proven_tx_reqs', args)
    if (rows === undefined) return super.findProvenTxReqs(args)
    return this.validateEntities(rows.filter((row) => matchesProvenTxReqPartial(row, args.partial)))
  }

  override async findProvenTxs(args: FindProvenTxsArgs): Promise<TableProvenTx[]> {
    const rows = await this.#lookUp<TableProvenTx>('proven_txs', args)
    if (rows === undefined) return super.findProvenTxs(args)
    return this.validateEntities(rows.filter((row) => matchesProvenTxPartial(row, args.partial)))
  }

  override async findTxLabelMaps(args: FindTxLabelMapsArgs): Promise<TableTxLabelMap[]> {
    const rows = await this.#lookUp<TableTxLabelMap>('tx_labels_map', args)
    if (rows === undefined) return super.findTxLabelMaps(args)
    return this.validateEntities(rows.filter((row) => matchesTxLabelMapPartial(row, args.partial)))
  }

  override async getProvenOrRawTx(txid: string, trx?: TrxToken): Promise<ProvenOrRawTx> {
    const names = ['proven_txs', 'proven_tx_reqs']
    const stores = this.stores(names, trx)
    const [proven, request] = await Promise.all(
      names.map((name) => stores.objectStore(name).index('txid').get(txid)),
    )
    if (proven !== undefined) return { proven: this.validateEntity<TableProvenTx>(proven) }
    if (!USABLE.includes(request?.status)) return {}
    const { rawTx, inputBEEF } = this.validateEntity<TableProvenTxReq>(request)
    return { rawTx, inputBEEF }
  }

  override async getLabelsForTransactionId(id?: number, trx?: TrxToken): Promise<TableTxLabel[]> {
    if (id === undefined) return super.getLabelsForTransactionId(id, trx)
    const stores = this.stores(['tx_labels_map', 'tx_labels'], trx)
    const index = stores.objectStore('tx_labels_map').index('transactionId')
    const maps: TableTxLabelMap[] = await index.getAll(id)
    const labels = stores.objectStore('tx_labels')
    return this.#present(present(maps).map(({ txLabelId }) => labels.get(txLabelId)))
  }

  override async getTagsForOutputId(id: number, trx?: TrxToken): Promise<TableOutputTag[]> {
    const stores = this.stores(['output_tags_map', 'output_tags'], trx)
    const index = stores.objectStore('output_tags_map').index('outputId')
    const maps: TableOutputTagMap[] = await index.getAll(id)
    const tags = stores.objectStore('output_tags')
    return this.#present(present(maps).map(({ outputTagId }) => tags.get(outputTagId)))
  }

  async #present<Row extends EntityTimeStamp & { isDeleted: boolean }>(
    requests: Promise<Row | undefined>[],
  ): Promise<Row[]> {
    return this.validateEntities(present(await Promise.all(requests)))
  }

  /** The stored rows that may match, or nothing if the query is one for the engine. */
  async #lookUp<Row>(
    name: keyof typeof KEYS,
    query: { partial: object; trx?: TrxToken },
  ): Promise<Row[] | undefined> {
    const partial = new Map(Object.entries(query.partial))
    const column = KEYS[name].find((key) => partial.get(key))
    const isPlain =
      ![...partial.values()].includes(undefined) &&
      Object.entries(query).every(([key, part]) => part === undefined || PLAIN_PARTS.includes(key))
    if (column === undefined || !isPlain) return undefined
    const store = this.stores([name], query.trx).objectStore(name)
    return (column === store.keyPath ? store : store.index(column)).getAll(partial.get(column))
  }
}

function present<Row extends { isDeleted: boolean }>(rows: (Row | undefined)[]): Row[] {
  return rows.filter((row): row is Row => row?.isDeleted === false)
}
