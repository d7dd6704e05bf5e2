import type { DataKey } from '../keys/data-key'
import type { DamageLog } from '../store/damage'
import { ColumnCipher } from './column-cipher'
import { SATOSHIS_PER_KILOBYTE } from './fees'
import { withLongColumnsDeferred } from './long-columns'
import { MendedStorage } from './mended-storage'
import { resealEngine } from './reseal-engine'
import type {
  EntityTimeStamp,
  FindOutputBasketsArgs,
  FindOutputTagsArgs,
  FindTxLabelsArgs,
  TableOutputBasket,
  TableOutputTag,
  TableTxLabel,
  TrxToken,
} from './toolbox'

const NAMED = {
  output_baskets: { id: 'basketId', column: 'name' },
  output_tags: { id: 'outputTagId', column: 'tag' },
  tx_labels: { id: 'txLabelId', column: 'label' },
}

/** The engine's storage with its text sealed on the way in and opened on the way out. */
export class SealedStorage extends MendedStorage {
  readonly #cipher: ColumnCipher
  readonly #dataKey: DataKey
  /** Rows of the tables with names pass through both hooks below, and must be opened once. */
  readonly #opened = new WeakSet<object>()

  constructor(name: string, chain: 'main' | 'test', dataKey: DataKey, damage?: DamageLog) {
    super({
      chain,
      commissionSatoshis: 0,
      feeModel: { model: 'sat/kb', value: SATOSHIS_PER_KILOBYTE },
    })
    this.dbName = name
    this.#dataKey = dataKey
    this.#cipher = new ColumnCipher(dataKey, name, (column, stored) => {
      void damage?.note(['engine', name, column], stored)
    })
  }

  /** No row is read before all are sealed with today's data key. */
  override async initDB(
    ...names: Parameters<MendedStorage['initDB']>
  ): ReturnType<MendedStorage['initDB']> {
    const database = await super.initDB(...names)
    const retired = this.#dataKey.retired.map((key) => new ColumnCipher(key, this.dbName))
    if (retired.length === 0) return database
    await resealEngine(database, this.#cipher, retired).catch((error: unknown) => {
      database.close()
      throw error
    })
    return database
  }

  /**
   * A basket is found by its sealed name, so damage to that would hide all that it holds. The
   * coins' basket can always be told, as the only one that the engine fills by itself.
   */
  async renameDamagedBaskets(userId: number, coinsBasket: string): Promise<void> {
    const store = this.stores(['output_baskets']).objectStore('output_baskets')
    const baskets: TableOutputBasket[] = await store.getAll()
    for (const { basketId, name: stored, numberOfDesiredUTXOs } of baskets) {
      if (this.#cipher.opens('name', stored)) continue
      const standIn = this.#cipher.open({ name: stored }).name
      const known = numberOfDesiredUTXOs > 0 ? coinsBasket : this.#cipher.corrected('name', stored)
      const twin = known && (await this.#named<TableOutputBasket>('output_baskets', known, userId))
      const isTaken = twin && twin.basketId !== basketId
      await this.updateOutputBasket(basketId, { name: known && !isTaken ? known : standIn })
    }
  }

  /** For a long text, before the transaction that stores it. */
  sealText(column: string, text: string): Promise<string> {
    return this.#cipher.sealText(column, text)
  }

  /** Nothing for instructions that are damaged. */
  openText(column: string, stored: string): Promise<string | undefined> {
    return this.#cipher.openText(column, stored)
  }

  /** Of those among the names that exist. The engine lists a deleted basket, but no deleted tag or label. */
  async idsNamed(table: keyof typeof NAMED, names: string[], userId: number): Promise<number[]> {
    const rows = await Promise.all(names.map((name) => this.#named(table, name, userId)))
    return rows.flatMap((row) =>
      row === undefined || (row.isDeleted && table !== 'output_baskets')
        ? []
        : Number(Reflect.get(row, NAMED[table].id)),
    )
  }

  /** Every payment has labels, and the engine takes two requests to find each. */
  override async findOrInsertTxLabel(
    userId: number,
    label: string,
    trx?: TrxToken,
  ): Promise<TableTxLabel> {
    const row = await this.#named<TableTxLabel>('tx_labels', label, userId, trx)
    return row?.isDeleted === false
      ? { ...row, label }
      : super.findOrInsertTxLabel(userId, label, trx)
  }

  override async validateEntityForInsert<Row extends EntityTimeStamp>(
    row: Row,
    ...rest: [trx?: TrxToken, dates?: string[], booleans?: string[]]
  ): Promise<unknown> {
    return this.#cipher.seal(await super.validateEntityForInsert(row, ...rest))
  }

  override validatePartialForUpdate<Row extends EntityTimeStamp>(
    update: Partial<Row>,
    ...rest: [dates?: string[], booleans?: string[]]
  ): Partial<Row> {
    return this.#cipher.seal(super.validatePartialForUpdate(update, ...rest))
  }

  override validateEntity<Row extends EntityTimeStamp>(
    row: Row,
    ...rest: [dates?: string[], booleans?: string[]]
  ): Row {
    if (this.#opened.has(row)) return super.validateEntity(row, ...rest)
    return withLongColumnsDeferred(row, (part) => super.validateEntity(this.#open(part), ...rest))
  }

  override filterOutputBaskets(
    args: FindOutputBasketsArgs,
    found: (row: TableOutputBasket) => void,
  ): Promise<void> {
    return super.filterOutputBaskets(this.#sealQuery(args), (row) => found(this.#open(row)))
  }

  override filterOutputTags(
    args: FindOutputTagsArgs,
    found: (row: TableOutputTag) => void,
  ): Promise<void> {
    return super.filterOutputTags(this.#sealQuery(args), (row) => found(this.#open(row)))
  }

  override filterTxLabels(
    args: FindTxLabelsArgs,
    found: (row: TableTxLabel) => void,
  ): Promise<void> {
    return super.filterTxLabels(this.#sealQuery(args), (row) => found(this.#open(row)))
  }

  /** As it is stored, with its name sealed. */
  #named<Row extends { isDeleted: boolean }>(
    table: keyof typeof NAMED,
    name: string,
    userId: number,
    trx?: TrxToken,
  ): Promise<Row | undefined> {
    const { column } = NAMED[table]
    const sealed = Object.values(this.#cipher.seal({ [column]: name }))
    const index = this.stores([table], trx).objectStore(table).index(`${column}_userId`)
    return index.get([...sealed, userId])
  }

  #sealQuery<Query extends { partial: object }>(query: Query): Query {
    return { ...query, partial: this.#cipher.seal(query.partial) }
  }

  #open<Row extends object>(row: Row): Row {
    if (this.#opened.has(row)) return row
    const opened = this.#cipher.open(row)
    this.#opened.add(opened)
    return opened
  }
}
