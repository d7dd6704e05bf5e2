/** Runs in the page's own world before its first script, and defines the wallet's globals. */
import { decode, encode } from '../src/messages/encoding'
import { type ErrorData, fromErrorData } from '../src/messages/errors'
import { KEYWARD_METHOD_NAMES, METHOD_NAMES, VERSION } from '../src/messages/methods'
import { callBridge, listenForReplies } from './call-bridge'

// The page's libraries may replace these later.
const TooMuch = RangeError
const { hasOwn } = Object

function fail(data: ErrorData): never {
  const error = fromErrorData(data)
  // The browser's would have nothing but the wallet's own frames.
  error.stack = `${error.name}: ${error.message}`
  throw error
}

function encodeArgs(args: unknown): string {
  try {
    return encode(args)
  } catch (error) {
    if (error instanceof TooMuch) {
      fail({ code: 'ERR_LIMIT_EXCEEDED', message: 'The call is too large or too deep.' })
    }
    // A getter of the page's can throw anything.
    const message = `Invalid args: ${(error as Error | undefined)?.message}`
    return fail({ code: 'WERR_INVALID_PARAMETER', message, parameter: 'args' })
  }
}

async function call(method: string, args: unknown): Promise<unknown> {
  // `new WalletClient()` gives this one second, which a cold worker may not meet.
  if (method === 'getVersion') return { version: VERSION }
  // The worker encoded an `Outcome`, which has one of the two.
  const outcome = decode(await callBridge(method, encodeArgs(args))) as {
    result: unknown
    error: ErrorData
  }
  return hasOwn(outcome, 'error') ? fail(outcome.error) : outcome.result
}

/** Another wallet's provider stays. Ours is an ordinary property, so a later one can replace it. */
function provide(global: string, names: readonly string[]): void {
  const provider: Record<string, (args: unknown) => Promise<unknown>> = {}
  for (const name of names) provider[name] = (args) => call(name, args)
  if (!(global in window)) Reflect.set(window, global, provider)
}

provide('CWI', METHOD_NAMES)
provide('keyward', KEYWARD_METHOD_NAMES)
listenForReplies()
