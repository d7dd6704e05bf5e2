import browser from 'webextension-polyfill'
import type { CommandArgs, CommandName, CommandResult } from '../../src/messages/commands'
import { CodedError, fromErrorData } from '../../src/messages/errors'
import type { Outcome } from '../../src/messages/ports'
import { workerReached } from './changes'
import { REPEATABLE } from './repeatable'

const RETRY_DELAYS_MS = [50, 200, 500, 1000, 2000]

/** Rejects with the worker's coded error, or with `ERR_OUTCOME_UNKNOWN` if it gave no answer. */
export async function send<Name extends CommandName>(
  command: Name,
  args: CommandArgs<Name>,
): Promise<CommandResult<Name>> {
  const attempt = (): Promise<Outcome<CommandResult<Name>> | undefined> =>
    browser.runtime
      .sendMessage<unknown, Outcome<CommandResult<Name>>>({ command, args })
      .catch(() => undefined)

  await workerReached
  let outcome = await attempt()
  for (const delay of REPEATABLE.includes(command) ? RETRY_DELAYS_MS : []) {
    if (outcome) break
    await new Promise((resolve) => setTimeout(resolve, delay))
    outcome = await attempt()
  }
  if (!outcome) {
    throw new CodedError(
      'ERR_OUTCOME_UNKNOWN',
      'Keyward was interrupted before it answered. If nothing has changed, try again.',
    )
  }
  if ('error' in outcome) throw fromErrorData(outcome.error)
  return outcome.result
}
