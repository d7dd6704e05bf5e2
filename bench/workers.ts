import { setTimeout as delay } from 'node:timers/promises'
import { type BrowserContext, type CDPSession, expect, type Page } from '@playwright/test'

const SAMPLE_INTERVAL_MS = 20

interface Heap {
  collect: () => Promise<unknown>
  /** In megabytes: the objects, and the buffers that they hold. */
  size: () => Promise<number>
  detach: () => Promise<void>
}

export function browserSession(context: BrowserContext): Promise<CDPSession> {
  const browser = context.browser()
  if (browser === null) throw new Error('The browser gives no access to its DevTools protocol.')
  return browser.newBrowserCDPSession()
}

/** The extensions' workers, seen through the DevTools protocol. */
export class Workers {
  readonly #page: Page
  readonly #session: CDPSession
  readonly #states = new Map<string, string>()

  private constructor(page: Page, session: CDPSession) {
    this.#page = page
    this.#session = session
    session.on('ServiceWorker.workerVersionUpdated', ({ versions }) => {
      for (const { scriptURL, runningStatus } of versions)
        this.#states.set(scriptURL, runningStatus)
    })
  }

  static async watch(page: Page): Promise<Workers> {
    const workers = new Workers(page, await page.context().newCDPSession(page))
    await workers.#session.send('ServiceWorker.enable')
    return workers
  }

  get areStopped(): boolean {
    return this.#states.size > 0 && [...this.#states.values()].every((state) => state === 'stopped')
  }

  async stop(): Promise<void> {
    // An alarm may start one again.
    const stopAll = async (): Promise<boolean> => {
      await this.#session.send('ServiceWorker.stopAllWorkers')
      return this.areStopped
    }
    await expect.poll(stopAll, { intervals: [50] }).toBe(true)
  }

  /** In megabytes, after a full collection. */
  async heapOf(address: string): Promise<number> {
    const heap = await this.#attach(address)
    await heap.collect()
    return heap.size().finally(heap.detach)
  }

  /** Samples the heap, with its garbage, from a full collection on. The result ends that, and gives the highest. */
  async watchHeap(address: string): Promise<() => Promise<number>> {
    const heap = await this.#attach(address)
    await heap.collect()
    let isWatching = true
    const sample = async (): Promise<number> => {
      let highest = 0
      for (; isWatching; await delay(SAMPLE_INTERVAL_MS))
        highest = Math.max(highest, await heap.size())
      return highest
    }
    const highest = sample().finally(heap.detach)
    // If the run fails before it asks, the browser closes under the sampling.
    highest.catch(() => {})
    return () => {
      isWatching = false
      return highest
    }
  }

  async #attach(address: string): Promise<Heap> {
    const browser = await browserSession(this.#page.context())
    const { targetInfos } = await browser.send('Target.getTargets')
    const { targetId = '' } = targetInfos.find(({ url }) => url === address) ?? {}
    const { sessionId } = await browser.send('Target.attachToTarget', { targetId, flatten: false })
    let requests = 0
    const ask = (method: string): Promise<Record<string, number>> =>
      new Promise((resolve, reject) => {
        const id = ++requests
        // Events come the same way as replies.
        const hear = ({ message }: { message: string }): void => {
          const reply = JSON.parse(message)
          if (reply.id !== id) return
          browser.off('Target.receivedMessageFromTarget', hear)
          if (reply.error) reject(new Error(`${method} failed: ${reply.error.message}`))
          else resolve(reply.result)
        }
        browser.on('Target.receivedMessageFromTarget', hear)
        const message = JSON.stringify({ id, method })
        browser.send('Target.sendMessageToTarget', { sessionId, message }).catch(reject)
      })
    return {
      collect: () => ask('HeapProfiler.collectGarbage'),
      async size() {
        const { usedSize = NaN, backingStorageSize = 0 } = await ask('Runtime.getHeapUsage')
        return (usedSize + backingStorageSize) / 1e6
      },
      detach: () => browser.detach(),
    }
  }
}
