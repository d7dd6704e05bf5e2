/** A long read takes the engine in short turns, so that other apps' payments get theirs in between. */
import { Lock } from '../store/lock'
import type { Engine, WithEngine } from './engine'

/** Yields how many rows its next step reads, and is given the engine for that step. */
export type Reading<Result> = AsyncGenerator<number, Result, Engine>

/** A few milliseconds' worth. A read of no more than this sees the wallet at one instant. */
export const ROWS_PER_TURN = 50

/** An app's long reads go one by one, or the pages of all of them would be in memory at once. */
const longReads = new Map<string, Lock>()

export async function* inSteps<Item, Result>(
  items: Item[],
  read: (engine: Engine, some: Item[]) => Promise<Result[]>,
): Reading<Result[]> {
  const results: Result[][] = []
  for (let start = 0; start < items.length; start += ROWS_PER_TURN) {
    const some = items.slice(start, start + ROWS_PER_TURN)
    results.push(await read(yield some.length, some))
  }
  return results.flat()
}

export async function inTurns<Result>(
  reading: Reading<Result>,
  withEngine: WithEngine,
  party: string,
): Promise<Result> {
  const takeTurn = (first: number): Promise<IteratorResult<number, Result>> =>
    withEngine(async (engine) => {
      for (let rows = first; ; ) {
        const next = await reading.next(engine)
        if (next.done || (rows += next.value) > ROWS_PER_TURN) return next
      }
    })
  let step = await reading.next()
  if (!step.done) step = await takeTurn(step.value)
  if (step.done) return step.value

  const queue = longReads.get(party) ?? new Lock()
  longReads.set(party, queue)
  const release = await queue.acquire()
  try {
    while (!step.done) step = await takeTurn(step.value)
    return step.value
  } finally {
    release()
    if (!queue.held) longReads.delete(party)
  }
}
