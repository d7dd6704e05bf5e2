import { useEffect, useRef, useState } from 'preact/hooks'
import type { Prompt } from '../../src/messages/views'
import { keepDraft, useKeptDraft } from '../hooks/use-draft'
import { type Edits, NO_EDITS } from './edits'
import { type Threads, threadOf, withNext } from './threads'

interface Kept {
  promptId: string
  edits: Edits
}

interface Shown {
  prompt: Prompt
  /** The same while the user changes the persona. */
  thread: string
  /** Absent while those from before a reload are being read. */
  edits?: Edits
  onEdit: (edits: Edits) => void
}

/**
 * The prompt to show, with the user's edits to it. A restarted worker has an empty queue until the
 * pages call again, perhaps in another order. So the last prompt stays up, and edits are kept by prompt.
 */
export function useEdits(first: Prompt | undefined): Shown | undefined {
  const last = useRef(first)
  const threads = useRef<Threads>({})
  threads.current = withNext(threads.current, last.current, first)
  last.current = first ?? last.current
  const prompt = last.current
  const thread = prompt && threadOf(threads.current, prompt)

  const [all, setAll] = useState<Record<string, Edits>>({})
  const kept = useKeptDraft<Kept>('prompt edits')
  const restored = kept?.value?.promptId === thread ? kept?.value?.edits : undefined
  const edited = thread === undefined ? undefined : (all[thread] ?? restored)

  useEffect(() => {
    if (kept && prompt) keepDraft('prompt edits', edited && { promptId: prompt.id, edits: edited })
  }, [kept, prompt?.id, edited])

  if (prompt === undefined || thread === undefined) return undefined
  return {
    prompt,
    thread,
    edits: kept && (edited ?? NO_EDITS),
    onEdit: (edits) => setAll({ ...all, [thread]: edits }),
  }
}
