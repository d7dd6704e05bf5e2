/** Runs in the page's own world before its first script, and defines the wallet's globals. */
import { decode, encode } from '../src/messages/encoding'
import { CodedError, fromErrorData, invalid, messageOf } from '../src/messages/errors'
import { KEYWARD_METHOD_NAMES, METHOD_NAMES, VERSION } from '../src/messages/methods'
import type { Outcome } from '../src/messages/ports'
import { callBridge, listenForReplies } from './call-bridge'

function encodeArgs(args: unknown): string {
  try {
    return encode(args)
  } catch (error) {
    if (!(error instanceof RangeError)) throw invalid('args', messageOf(error))
    throw new CodedError('ERR_LIMIT_EXCEEDED', 'The call is too large or too deeply nested.')
  }
}

async function call(method: string, args: unknown): Promise<unknown> {
  // `new WalletClient()` gives this one second, which a cold worker may not meet.
  if (method === 'getVersion') return { version: VERSION }
  // The worker encoded it from this type.
  const outcome = decode(await callBridge(method, encodeArgs(args))) as Outcome
  if ('error' in outcome) throw fromErrorData(outcome.error)
  return outcome.result
}

/** Takes the wallet's frames out of the stack. */
function rethrow(error: Error): never {
  error.stack = error.stack?.replace(/^.*-extension:\/\/.*\n?/gm, '')
  throw error
}

/** Another wallet's provider stays. Ours is an ordinary property, so a later one can replace it. */
function provide(global: string, names: readonly string[]): boolean {
  if (global in window) return false
  const methods = names.map((name) => [name, (args: unknown) => call(name, args).catch(rethrow)])
  Object.assign(window, { [global]: Object.fromEntries(methods) })
  return true
}

const provided = [provide('CWI', METHOD_NAMES), provide('keyward', KEYWARD_METHOD_NAMES)]
if (provided.includes(true)) listenForReplies()
