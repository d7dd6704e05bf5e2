/** Telling work that can never succeed from work that failed this time. */
import { codeOf } from '../messages/errors'

/** The engine has judged what it was given, and would judge it the same way again. */
export function isRefusal(error: unknown): boolean {
  return codeOf(error)?.startsWith('WERR_INVALID') === true
}

/** A full disk, a closed database and the like. A broken constraint would be broken again. */
export function isStorageFailure(error: unknown): boolean {
  return error instanceof DOMException && !['ConstraintError', 'DataError'].includes(error.name)
}

/** An error that no step meant to throw, so that the step may have been left half done. */
export function isUnexpected(error: unknown): boolean {
  return ['WERR_INTERNAL', 'WERR_UNKNOWN', undefined].includes(codeOf(error))
}
