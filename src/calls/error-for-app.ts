import { CodedError, type ErrorData, toErrorData } from '../messages/errors'

const MAX_MESSAGE_LENGTH = 1000
/** A transaction ID, a key, a hash or a script. */
const IDENTIFIER = /[0-9a-f]{40,}/gi

/**
 * The wallet's own errors are written for the app. The engine's, the SDK's and the browser's may
 * name what the wallet holds, so they keep only the identifiers that are in the call's `args`, and
 * one that nobody foresaw keeps none of its text (D6).
 */
export function errorForApp(error: unknown, args: string): ErrorData {
  const data = toErrorData(error)
  if (error instanceof CodedError) return data
  if (data.code === 'WERR_INTERNAL') {
    console.error(error)
    const kind = error instanceof DOMException && error.name
    const message = `The wallet failed to do this${kind ? ` (${kind})` : ''}. Its own console has the cause.`
    return { code: data.code, message }
  }
  const hide = (text: string): string =>
    text.slice(0, MAX_MESSAGE_LENGTH).replace(IDENTIFIER, (id) => (args.includes(id) ? id : '…'))
  const { message, parameter } = data
  return {
    ...data,
    message: hide(message),
    ...(typeof parameter === 'string' && { parameter: hide(parameter) }),
  }
}
