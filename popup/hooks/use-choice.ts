import { useState } from 'preact/hooks'
import { messageOf } from '../../src/messages/errors'
import { useEdited } from './use-edited'

interface Choice<Value> {
  value: Value
  choose: (value: Value) => void
  /** Whether the latest choice has been saved, and still stands. */
  isSaved: boolean
  problem?: string
}

/** A checkbox or list that follows the click at once, and goes back if it cannot be saved. */
export function useChoice<Value>(
  stored: Value,
  store: (value: Value) => Promise<void>,
): Choice<Value> {
  const { value, save, discard, isSaved } = useEdited(stored)
  const [problem, setProblem] = useState<string>()

  const choose = (next: Value): void => {
    setProblem(undefined)
    save(next, () => store(next)).catch((error: unknown) => {
      discard()
      setProblem(messageOf(error))
    })
  }
  return { value, choose, isSaved, problem }
}
