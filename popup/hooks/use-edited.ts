import { useLayoutEffect, useState } from 'preact/hooks'
import { isSame, withEdit } from '../rebase'

/** Far longer than the page takes to read a stored value again. */
const REREAD_MS = 2000

interface Edit<Value> {
  /** What was stored when the user last changed the value. */
  base: Value
  value: Value
  isSent?: boolean
}

export interface Edited<Value> {
  value: Value
  edit: (value: Value) => void
  /** Resolves as `store` does. If that fails, the edit stays. */
  save: (value: Value, store: () => Promise<unknown>) => Promise<void>
  discard: () => void
  /** Whether this page saved what is on show, and nobody has changed it since. */
  isSaved: boolean
}

/**
 * A stored value that the user can change here, and in any other page of the wallet. It follows
 * what is stored, except in the parts that the user has changed here and not saved yet.
 */
export function useEdited<Value>(stored: Value): Edited<Value> {
  const [edit, setEdit] = useState<Edit<Value>>()
  const [saved, setSaved] = useState<{ value: Value }>()
  if (saved && !isSame(saved.value, stored)) setSaved(undefined)

  // A saved edit stays on show until the page has read it back, or the old value would flash up.
  useLayoutEffect(() => {
    if (!edit?.isSent) return undefined
    const settle = (): void => {
      setEdit(undefined)
      setSaved({ value: stored })
    }
    const isReadBack = isSame(stored, edit.value) || !isSame(stored, edit.base)
    const timer = setTimeout(settle, isReadBack ? 0 : REREAD_MS)
    return () => clearTimeout(timer)
  }, [edit, JSON.stringify(stored)])

  const change = (value: Value): Edit<Value> => {
    const next = { base: stored, value }
    setEdit(next)
    setSaved(undefined)
    return next
  }

  return {
    value: edit ? withEdit(stored, edit) : stored,
    edit: change,
    async save(value, store) {
      const sending = change(value)
      await store()
      setEdit((now) => (now === sending ? { ...sending, isSent: true } : now))
    },
    discard: () => setEdit(undefined),
    isSaved: edit?.isSent === true || saved !== undefined,
  }
}
