import { useEffect, useRef, useState } from 'preact/hooks'
import { type ErrorData, toErrorData } from '../../src/messages/errors'
import { announceChange } from '../link/changes'
import { send } from '../link/send'

const RETRY_MS = 3000
/** For an error that the next round does not meet again, this is time enough to read it. */
const READING_MS = 20_000

export interface Action {
  /** Does nothing while an earlier run is under way. */
  run: (work: () => Promise<unknown>) => void
  /** Forgets the last failure, once its cause is gone. */
  clear: () => void
  busy: boolean
  error?: ErrorData
}

/** Calls back once the network answers again. Returns the way to stop asking. */
function whenNetworkIsBack(onBack: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined
  let wanted = true
  const ask = async (lingerMs: number): Promise<void> => {
    const round = document.hidden ? undefined : await send('refresh', {}).catch(() => undefined)
    if (!wanted) return
    timer = round?.isUpToDate
      ? setTimeout(onBack, lingerMs)
      : setTimeout(() => void ask(0), RETRY_MS)
  }
  void ask(READING_MS)
  return () => {
    wanted = false
    clearTimeout(timer)
  }
}

/** Something the user set going, with its progress and its failure. */
export function useAction(): Action {
  const [progress, setProgress] = useState<Omit<Action, 'run' | 'clear'>>({ busy: false })
  const running = useRef(false)
  const clear = (): void => setProgress(({ busy }) => ({ busy }))

  useEffect(() => {
    if (progress.error?.code !== 'ERR_NETWORK_UNAVAILABLE') return undefined
    return whenNetworkIsBack(clear)
  }, [progress.error])

  const perform = async (work: () => Promise<unknown>): Promise<void> => {
    if (running.current) return
    running.current = true
    setProgress({ busy: true })
    try {
      await work()
      setProgress({ busy: false })
    } catch (error) {
      setProgress({ busy: false, error: toErrorData(error) })
    }
    running.current = false
    // Even an interrupted command may have taken effect.
    announceChange()
  }

  return { ...progress, clear, run: (work) => void perform(work) }
}

/** What is wrong with one field, worded to stand under it. */
export function problemWith(parameter: string, { error }: Action): string | undefined {
  if (error?.parameter !== parameter) return undefined
  const problem = error.message.replace(`Invalid ${parameter}: `, '').replace(/\.$/, '')
  return `${problem.charAt(0).toUpperCase()}${problem.slice(1)}.`
}
