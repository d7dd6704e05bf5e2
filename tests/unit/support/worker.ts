/** The core in this process, as a worker that can be stopped, or meet a fault, at any step. */
import 'fake-indexeddb/auto'
import { AsyncLocalStorage } from 'node:async_hooks'
import { setTimeout as sleep } from 'node:timers/promises'
import { startKeyward } from '../../../src/keyward'
import { abortAtCommit, browserFailure, failedRequest, startAfter } from './failing-storage'

/** The worker whose code is running, if any. */
export const running = new AsyncLocalStorage<Worker>()

/** How long a step waits for the function that runs at it, which may be waiting for the step. */
const PATIENCE_MS = 40

/** The members of the host whose calls are steps. */
const HOST_STEPS = {
  fetch: (url, init) => ({ kind: 'request', what: `${init?.method ?? 'GET'} ${url}` }),
  'session.set': (key) => ({ kind: 'session', what: key }),
  'tabs.askForm': (tabId) => ({ kind: 'form', what: `tab ${tabId}` }),
}

const never = () => new Promise(() => {})

/** The one error that the core neither logs nor acts on. */
function hasStopped() {
  return Object.assign(new Error('The worker has stopped.'), { code: 'ERR_LOCKED' })
}

// oxlint-disable-next-line typescript/unbound-method -- it is applied to each database below
const openTransaction = IDBDatabase.prototype.transaction
IDBDatabase.prototype.transaction = function (names, mode = 'readonly', options?) {
  const worker = running.getStore()
  const what = `${this.name}: ${typeof names === 'string' ? names : [...names].join(', ')}`
  const fault = mode === 'readonly' ? undefined : worker?.step({ kind: 'write', what })
  // The database opens an upgrade's transaction itself, so there is no caller to throw to.
  if (worker?.stopped && mode !== 'versionchange') throw hasStopped()
  const transaction = openTransaction.call(this, names, mode, options)
  if (fault instanceof Promise) startAfter(transaction, fault)
  else if (fault !== undefined || worker?.stopped) abortAtCommit(transaction)
  return transaction
}

// oxlint-disable-next-line typescript/unbound-method -- it is applied to each factory below
const deleteDatabase = IDBFactory.prototype.deleteDatabase
IDBFactory.prototype.deleteDatabase = function (name) {
  const worker = running.getStore()
  const fault = worker?.step({ kind: 'write', what: `${name}: deletion` })
  if (worker?.stopped) throw hasStopped()
  return typeof fault === 'string' ? failedRequest() : deleteDatabase.call(this, name)
}

export class Worker {
  stopped = false
  /** The worker stops instead of making its nth write or request from now. */
  stopsAfter = Infinity
  /** Its steps so far, as `{ kind, what }`. A kind is `write`, `session`, `request` or `form`. */
  history = []
  #plans = new Set()
  #keyward
  #onStop

  constructor(host, onStop) {
    this.#onStop = onStop
    const guarded = { ...this.#guard(host), now: host.now }
    this.#keyward = running.run(this, () => startKeyward(guarded))
    this.#keyward.catch(() => {})
  }

  get steps() {
    return this.history.length
  }

  /**
   * Plans one fault for the nth step from now, counted from 0 among those that `counts` accepts:
   * - `fail`: a transaction aborts as it commits, and a request never reaches its server.
   * - `lose reply`: the server acts on a request, but its answer is lost. Any other step fails.
   * - `stop`: the worker stops instead.
   * - A function, such as one that locks the wallet, runs while the step is under way.
   *
   * The plan's `step` is set once the fault has struck, and its `done` is the function's promise.
   * Set its `patience` to a promise to say when the step stops waiting for the function.
   */
  atStep(nth, fault, counts = (_step) => true) {
    const plan = { left: nth, fault, counts, cancel: () => void this.#plans.delete(plan) }
    this.#plans.add(plan)
    return plan
  }

  /** Gives the fault that this step meets, or a promise that it must wait for, or nothing. */
  step(step) {
    if (this.stopped) return undefined
    this.history.push(step)
    const [plan] = [...this.#plans].filter((one) => one.counts(step) && one.left-- <= 0)
    plan?.cancel()
    if (plan) plan.step = step
    if (this.stopsAfter-- <= 0 || plan?.fault === 'stop') this.stop()
    if (typeof plan?.fault !== 'function') return plan?.fault
    plan.done = running.exit(() => Promise.resolve().then(plan.fault))
    return Promise.race([Promise.allSettled([plan.done]), plan.patience ?? sleep(PATIENCE_MS)])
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

  /** A copy of the host, or of a member of it, that does nothing once the worker has stopped. */
  #guard(member, path = []) {
    if (typeof member === 'function') {
      return (...args) =>
        this.#useHost(HOST_STEPS[path.join('.')]?.(...args), () => member(...args))
    }
    if (member?.constructor !== Object) return member
    return Object.fromEntries(
      Object.entries(member).map(([name, inner]) => [name, this.#guard(inner, [...path, name])]),
    )
  }

  #useHost(step, work) {
    const fault = step && this.step(step)
    if (this.stopped) return never()
    if (fault === undefined) return work()
    if (fault instanceof Promise) return fault.then(() => (this.stopped ? never() : work()))
    if (step.kind !== 'request') return Promise.reject(browserFailure())
    const fail = () => Promise.reject(new TypeError('Failed to fetch'))
    if (fault === 'fail') return fail()
    return work()
      .then((response) => response.arrayBuffer())
      .then(fail, fail)
  }
}
