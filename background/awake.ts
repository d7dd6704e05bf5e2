import browser from 'webextension-polyfill'

/** Browsers stop a worker that has neither had an event nor called their API for 30 seconds. */
const INTERVAL_MS = 10_000

let holds = 0
let timer: ReturnType<typeof setInterval> | undefined

/** Keeps the worker from being stopped as idle until `work` settles. */
export async function awakeFor<Result>(work: Promise<Result>): Promise<Result> {
  const hold = new WakeLock()
  hold.set(true)
  try {
    return await work
  } finally {
    hold.set(false)
  }
}

/** Keeps the worker awake while it is set. */
export class WakeLock {
  #isSet = false

  set(isSet: boolean): void {
    if (isSet === this.#isSet) return
    this.#isSet = isSet
    holds += isSet ? 1 : -1
    // It outlasts the last hold, since starting a timer for each call would slow short calls.
    timer ??= setInterval(beat, INTERVAL_MS)
  }
}

function beat(): void {
  if (holds > 0) browser.runtime.getPlatformInfo().catch(console.error)
  else {
    clearInterval(timer)
    timer = undefined
  }
}
