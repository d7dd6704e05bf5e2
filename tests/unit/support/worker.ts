/** The core in this process, as a worker that can be stopped at any step. */
import 'fake-indexeddb/auto'
import { AsyncLocalStorage } from 'node:async_hooks'
import { startKeyward } from '../../../src/keyward'

const running = new AsyncLocalStorage<Worker>()

// oxlint-disable-next-line typescript/unbound-method -- it is applied to each database below
const openTransaction = IDBDatabase.prototype.transaction
IDBDatabase.prototype.transaction = function (names, mode, options) {
  if (running.getStore()?.step(mode === 'readwrite') === false) {
    // The one error that the core neither logs nor acts on.
    throw Object.assign(new Error('The worker has stopped.'), { code: 'ERR_LOCKED' })
  }
  return openTransaction.call(this, names, mode, options)
}

export class Worker {
  stopped = false
  /** The worker stops instead of making its nth write or request from now. */
  stopsAfter = Infinity
  /** Writes and requests so far. */
  steps = 0
  #keyward
  #onStop

  constructor(host, onStop) {
    this.#onStop = onStop
    const guard =
      (work, counts) =>
      (...args) =>
        this.step(counts) ? work(...args) : new Promise(() => {})
    this.#keyward = running.run(this, () =>
      startKeyward({
        now: host.now,
        fetch: guard(host.fetch, true),
        session: { get: guard(host.session.get, false), set: guard(host.session.set, true) },
        setAlarm: guard(host.setAlarm, false),
        showPromptWindow: guard(host.showPromptWindow, false),
        showPromptCount: guard(host.showPromptCount, false),
        changed: guard(host.changed, false),
        setPrivacySignal: guard(host.setPrivacySignal, false),
        setAnswersForDesktop: guard(host.setAnswersForDesktop, false),
        tabs: {
          addressOf: guard(host.tabs.addressOf, false),
          addFormScript: guard(host.tabs.addFormScript, false),
          askForm: guard(host.tabs.askForm, true),
        },
      }),
    )
    this.#keyward.catch(() => {})
  }

  step(counts) {
    if (counts && !this.stopped) {
      this.steps++
      if (this.stopsAfter-- <= 0) this.stop()
    }
    return !this.stopped
  }

  stop() {
    if (this.stopped) return
    this.stopped = true
    running.exit(() => setImmediate(() => this.#onStop()))
  }

  /** Never settles if the worker stops first. */
  run(work) {
    return new Promise((resolve, reject) => {
      running
        .run(this, async () => work(await this.#keyward))
        .then(
          (value) => this.stopped || resolve(value),
          (error) => this.stopped || reject(error),
        )
    })
  }
}
