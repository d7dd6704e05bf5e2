import { useEffect, useState } from 'preact/hooks'
import browser from 'webextension-polyfill'
import type { DraftKey } from '../../src/messages/drafts'

/** `undefined` removes it. The extension's session storage is never written to disk. */
export function keepDraft(key: DraftKey, value: unknown): void {
  const { session } = browser.storage
  const storing = value === undefined ? session.remove(key) : session.set({ [key]: value })
  storing.catch(console.error)
}

export async function readDraft<Value>(key: DraftKey): Promise<Value | undefined> {
  const stored = await browser.storage.session.get(key)
  // Only `keepDraft` writes the key.
  return stored[key] as Value | undefined
}

/** What a page had kept when it was reloaded or closed. Nothing until that has been read. */
export function useKeptDraft<Value>(key: DraftKey): { value?: Value } | undefined {
  const [kept, setKept] = useState<{ value?: Value }>()
  useEffect(() => {
    readDraft<Value>(key).then(
      (value) => setKept({ value }),
      () => setKept({}),
    )
  }, [key])
  return kept
}
