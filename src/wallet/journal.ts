/**
 * A call's receipt and the engine's rows are in different databases. So the change to the engine is
 * stored with the receipt, and is then made from storage: at once, or before the engine's next use.
 */
import type { RecordKey } from '../store/database'
import type { Place } from '../store/engines'
import { receiptKey } from '../store/receipts'
import type { Records, Write } from '../store/records'
import type { Engine } from './engine'
import { markFailed } from './failures'
import { removeFromBasket } from './ownership'
import { isStorageFailure } from './refusals'
import { release } from './statuses'
import type { TableCertificateX } from './toolbox'

/** Each is safe to repeat. */
export type Task =
  | { type: 'send'; txids: string[] }
  | { type: 'abort'; txid: string }
  | { type: 'relinquish output'; outputId: number }
  | { type: 'store certificate'; row: TableCertificateX }
  | { type: 'relinquish certificate'; certificateId: number }

interface Stored {
  version: 1
  callId: string
  task: Task
}

function perform(engine: Engine, task: Task): Promise<unknown> {
  const { storage, wallet } = engine
  switch (task.type) {
    case 'send':
      return release(engine, task.txids)
    case 'abort':
      return markFailed(engine, task.txid, { reason: 'The app aborted it.' })
    case 'relinquish output':
      return removeFromBasket(engine, task.outputId)
    case 'store certificate':
      // A copy, because the engine changes what it is given.
      return wallet.storage.insertCertificate(structuredClone(task.row))
    default:
      return storage.updateCertificate(task.certificateId, { isDeleted: true })
  }
}

/** Every method needs the engine's lock, which the `engine` argument stands for. */
export class Journal {
  readonly #records: Records
  readonly #prefix: RecordKey

  constructor(records: Records, { persona, network }: Place) {
    this.#records = records
    this.#prefix = ['journal', persona, network]
  }

  write(callId: string, task: Task): Write {
    return { key: [...this.#prefix, callId], value: { version: 1, callId, task } satisfies Stored }
  }

  async commit(engine: Engine, callId: string, task: Task, receipt: Write): Promise<void> {
    const write = this.write(callId, task)
    await this.#records.write(write, receipt)
    await perform(engine, task)
    await this.#records.write({ key: write.key })
  }

  /** A task that fails again for a reason of its own is dropped, and its call has not happened. */
  async recover(engine: Engine): Promise<void> {
    for (const { callId, task } of await this.#records.list<Stored>(this.#prefix)) {
      const done: Write[] = [{ key: [...this.#prefix, callId] }]
      await perform(engine, task).catch((error: unknown) => {
        if (isStorageFailure(error)) throw error
        done.push({ key: receiptKey(callId) })
      })
      await this.#records.write(...done)
    }
  }
}
