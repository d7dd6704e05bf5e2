import type { Engine } from '../wallet/engine'
import { engineSide } from '../wallet/engine-side'
import type { Task } from '../wallet/journal'
import type { Context } from './method'

/** Passes the point of no return of a call that makes one change to the engine. */
export async function commitTask<Result extends object>(
  engine: Engine,
  { account, callId, receipt }: Context,
  task: Task,
  result: Result,
): Promise<Result> {
  await engineSide(account).journal.commit(engine, callId, task, receipt(result))
  return result
}
