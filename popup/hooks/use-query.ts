import { useLayoutEffect, useState } from 'preact/hooks'
import type { CommandArgs, CommandName, CommandResult } from '../../src/messages/commands'
import { codeOf, messageOf } from '../../src/messages/errors'
import { onChange } from '../link/changes'
import { send } from '../link/send'

/** These read through the engine, which serves one caller at a time: payments wait behind them. */
const COSTLY: CommandName[] = ['home', 'history', 'holds', 'payment', 'backupStatus']
const REST_FACTOR = 10
const LONGEST_REST_MS = 3000

/** The slower a read was, the longer the next one waits, so that a busy app is not held up. */
function restAfter(readMs: number): Promise<void> {
  const rest = Math.min(REST_FACTOR * readMs, LONGEST_REST_MS)
  return new Promise((resolve) => setTimeout(resolve, rest))
}

/** A failed reload keeps the last value, so that nothing the user typed is unmounted. */
export interface Query<Value> {
  value?: Value
  error?: string
}

/** What the worker says now, read again whenever it reports a change. */
export function useQuery<Name extends CommandName>(
  command: Name,
  args: CommandArgs<Name>,
): Query<CommandResult<Name>> {
  return useReading(command, () => send(command, args), JSON.stringify(args))
}

/** The same for a reader with a memory. It is replaced, and reads at once, when `name` changes. */
export function useReading<Value>(
  command: CommandName,
  read: () => Promise<Value>,
  name: string,
): Query<Value> {
  const [query, setQuery] = useState<Query<Value>>({})

  useLayoutEffect(() => {
    let loading = false
    let stale = false
    let wanted = true
    // One read at a time: replies cannot overtake each other, and a burst of changes costs two.
    const load = async (): Promise<void> => {
      stale = true
      if (loading) return
      loading = true
      while (stale && wanted) {
        stale = false
        const startedAt = performance.now()
        try {
          const value = await read()
          if (wanted) setQuery({ value })
        } catch (error) {
          // The lock screen is about to replace whatever asked.
          if (codeOf(error) === 'ERR_LOCKED' || !wanted) continue
          setQuery(({ value }) => ({ value, error: messageOf(error) }))
        }
        if (COSTLY.includes(command)) await restAfter(performance.now() - startedAt)
      }
      loading = false
    }
    void load()
    const stopListening = onChange(() => void load())
    return () => {
      wanted = false
      stopListening()
    }
  }, [command, name])

  return query
}
