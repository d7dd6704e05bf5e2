/** Long work on the worker's one thread, in slices between which other apps' calls are served. */

/** Work that yields wherever it may be paused, after a few milliseconds at most. */
export type Steps<Result> = Generator<void, Result, void>

/**
 * As long as the pause that a browser makes of a repeated timer. A payment is a hundred requests to
 * storage, each of which may find a slice under way, so longer slices would slow it many times over.
 */
const SLICE_MS = 4

/** All paused work waits in one line, so that eight jobs take no more of the thread than one. */
let line = Promise.resolve()

/** Work that is shorter than a slice never waits. Not for use inside an IndexedDB transaction. */
export async function inSlices<Result>(steps: Steps<Result>): Promise<Result> {
  let start = performance.now()
  for (;;) {
    const step = steps.next()
    if (step.done) return step.value
    if (performance.now() - start < SLICE_MS) continue
    await (line = line.then(pause))
    start = performance.now()
  }
}

/** Lets whatever waits for the thread go first. */
export function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve))
}
