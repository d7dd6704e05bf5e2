import { useEffect, useState } from 'preact/hooks'
import browser from 'webextension-polyfill'
import type { DraftKey } from '../../src/messages/drafts'

/** `undefined` removes it. The extension's session storage is never written to disk. */
export function keepDraft(key: DraftKey, value: unknown): void {
  const { session } = browser.storage
  const storing = value === undefined ? session.remove(key) : session.set({ [key]: value })
  storing.catch(console.error)
}

/** What a page had kept when it was reloaded or closed. Nothing until that has been read. */
export function useKeptDraft<Value>(key: DraftKey): { value?: Value } | undefined {
  const [kept, setKept] = useState<{ value?: Value }>()
  useEffect(() => {
    browser.storage.session.get(key).then(
      // Only `keepDraft` writes the key.
      (stored) => setKept({ value: stored[key] as Value | undefined }),
      () => setKept({}),
    )
  }, [key])
  return kept
}
