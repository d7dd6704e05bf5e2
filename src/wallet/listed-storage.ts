import { isClosed } from '../store/indexed-db'
import { Batch, untyped } from './batch'
import { openEngineDatabase } from './engine-database'
import { ListReader } from './list-reader'
import { type ChangedRows, ENTRIES, movesAction, movesOutput, type Stores, TOTALS } from './lists'
import {
  StorageIdb,
  type TableOutput,
  type TableOutputTagMap,
  type TableTransaction,
  type TableTxLabelMap,
  type TrxToken,
} from './toolbox'

/** The engine's IndexedDB storage, with every write keeping the lists of `lists.ts` up to date. */
export class ListedStorage extends StorageIdb {
  readonly lists = new ListReader(() => this.stores([ENTRIES, TOTALS]))
  /** Takes the steps that name no transaction. */
  #joint: Batch | undefined

  override initDB(
    storageName?: string,
    storageIdentityKey?: string,
  ): ReturnType<StorageIdb['initDB']> {
    return openEngineDatabase(this.dbName, { chain: this.chain, storageName, storageIdentityKey })
  }

  /** Forgets a connection that the browser has closed, so that `migrate` opens another. */
  forgetIfClosed(): boolean {
    if (this.db === undefined || !isClosed(this.db)) return false
    this.db = undefined
    return true
  }

  override toDbTrx(
    ...[names, mode, trx]: Parameters<StorageIdb['toDbTrx']>
  ): ReturnType<StorageIdb['toDbTrx']> {
    return super.toDbTrx(names, mode, trx ?? this.#joint)
  }

  /** For reading. To write, use the batch that `transaction` gives. */
  stores(names: string[], trx?: TrxToken): Stores {
    return untyped(this.toDbTrx(names, 'readonly', trx))
  }

  override async transaction<Result>(
    work: (batch: Batch) => Promise<Result>,
    trx: TrxToken | undefined = this.#joint,
  ): Promise<Result> {
    if (trx instanceof Batch) return work(trx)
    if (trx !== undefined) throw new TypeError('A write must be part of a batch.')
    const database = await this.verifyDB()
    const names = [...this.allStores, ENTRIES, TOTALS]
    return new Batch(() => untyped(database.transaction(names, 'readwrite'))).run(work)
  }

  /**
   * Runs all the steps of some work in one transaction, where the engine opens one for each. After
   * its first step, the work must wait for nothing but this storage.
   */
  inOneTransaction<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.transaction(async (batch) => {
      const outer = this.#joint
      this.#joint = batch
      try {
        return await work()
      } finally {
        this.#joint = outer
      }
    })
  }

  override insertTransaction(action: TableTransaction, trx?: TrxToken): Promise<number> {
    return this.transaction(async (batch) => {
      const transactionId = await super.insertTransaction(action, batch)
      batch.changed.actions.add(transactionId)
      return transactionId
    }, trx)
  }

  override insertOutput(output: TableOutput, trx?: TrxToken): Promise<number> {
    return this.transaction(async (batch) => {
      const outputId = await super.insertOutput(output, batch)
      batch.changed.outputs.add(outputId)
      return outputId
    }, trx)
  }

  override updateOutput(id: number, update: Partial<TableOutput>, trx?: TrxToken): Promise<number> {
    if (!movesOutput(update)) return super.updateOutput(id, update, trx)
    return this.#changing('outputs', id, trx, (batch) => super.updateOutput(id, update, batch))
  }

  override insertOutputTagMap(map: TableOutputTagMap, trx?: TrxToken): Promise<void> {
    return this.#changing('outputs', map.outputId, trx, (batch) =>
      super.insertOutputTagMap(map, batch),
    )
  }

  override insertTxLabelMap(map: TableTxLabelMap, trx?: TrxToken): Promise<void> {
    return this.#changing('actions', map.transactionId, trx, (batch) =>
      super.insertTxLabelMap(map, batch),
    )
  }

  override updateTransaction(
    ids: number | number[],
    update: Partial<TableTransaction>,
    trx?: TrxToken,
  ): Promise<number> {
    const { status, created_at } = update
    return this.transaction(async (batch) => {
      for (const id of [ids].flat()) {
        const old: TableTransaction | undefined =
          status && (await batch.objectStore('transactions').get(id))
        const moves = status && old && movesAction(old.status, status)
        if (moves || created_at !== undefined) batch.changed.actions.add(id)
      }
      return super.updateTransaction(ids, update, batch)
    }, trx)
  }

  #changing<Result>(
    kind: keyof ChangedRows,
    id: number,
    trx: TrxToken | undefined,
    write: (batch: Batch) => Promise<Result>,
  ): Promise<Result> {
    return this.transaction((batch) => {
      batch.changed[kind].add(id)
      return write(batch)
    }, trx)
  }
}
