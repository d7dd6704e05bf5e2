/** Tells when the worker has nothing left to do but wait, so that the sweep never sleeps on a guess. */
import { setImmediate as nextTask, setTimeout as sleep } from 'node:timers/promises'
import { onTestFinished, vi } from 'vitest'
import { running } from '../support/worker'

/** A timer of the worker that is at least this long runs only when nothing else can. */
const LONG_MS = 100
const FOR_EVER_MS = 2 ** 31 - 1
const POLL_MS = 10
/** Polls without a sign of life, before a timer runs and before an answer counts as lost. */
const POLLS = { beforeTimer: 3, inAll: 500 }

const underWay = new Set()
const timers = new Map()

export function track(promise) {
  const ended = Promise.allSettled([promise]).then(() => underWay.delete(ended))
  underWay.add(ended)
  return promise
}

function replace(owner, name, wrap) {
  const real = owner[name]
  owner[name] = wrap(real)
  onTestFinished(() => void (owner[name] = real))
}

/** For the rest of the test, follows WebCrypto's threads and takes over the worker's long timers. */
export function watchWorkers() {
  const subtle = Object.getPrototypeOf(crypto.subtle)
  for (const name of Object.keys(subtle)) {
    replace(
      subtle,
      name,
      (real) =>
        (...args) =>
          track(real.apply(crypto.subtle, args)),
    )
  }
  replace(globalThis, 'setTimeout', (real) => (work, delay, ...args) => {
    const worker = running.getStore()
    if (worker === undefined || !(delay >= LONG_MS)) return real(work, delay, ...args)
    const timer = real(() => {}, FOR_EVER_MS).unref()
    timers.set(timer, { worker, delay, run: () => running.run(worker, work, ...args) })
    return timer
  })
  replace(globalThis, 'clearTimeout', (real) => (timer) => {
    timers.delete(timer)
    real(timer)
  })
}

export function dropTimers() {
  for (const timer of timers.keys()) clearTimeout(timer)
}

function runNextTimer() {
  const live = [...timers].filter(([, { worker }]) => !worker.stopped)
  const [next] = live.toSorted(([, one], [, other]) => one.delay - other.delay)
  if (next === undefined) return
  clearTimeout(next[0])
  next[1].run()
}

/** fake-indexeddb does all its work in immediates. */
function isBusy() {
  return underWay.size > 0 || process.getActiveResourcesInfo().includes('Immediate')
}

export async function idle() {
  do {
    do {
      await Promise.all(underWay)
      await nextTask()
    } while (isBusy())
    await vi.dynamicImportSettled()
  } while (isBusy())
}

/**
 * Gives the promise's value once the worker is idle too. Whenever nothing moves, `help` may act,
 * and then says so with `true`.
 */
export async function finish(promise, help = async () => false) {
  let isOver = false
  void Promise.allSettled([promise]).then(() => (isOver = true))
  for (let polls = 0; polls < POLLS.inAll; polls++) {
    await idle()
    if (isOver) return promise
    if (await help()) continue
    if (polls >= POLLS.beforeTimer) runNextTimer()
    await Promise.race([Promise.allSettled([promise]), sleep(POLL_MS)])
  }
  throw new Error('The wallet never answered.')
}
