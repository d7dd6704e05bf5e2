import browser from 'webextension-polyfill'
import type { Host } from '../src/host'
import { DRAFT_KEYS } from '../src/messages/drafts'

/**
 * A worker that starts reads several keys, one after the other. One request, made while the
 * database opens, answers the first read of each.
 */
export function readSessionStorage(): Host['session'] {
  const { session } = browser.storage
  const atStart = session.get(null)
  // The wallet's pages write the drafts, so what these were at the start says nothing.
  const used = new Set<string>(DRAFT_KEYS)
  return {
    async get(key) {
      const isFirstUse = !used.has(key)
      used.add(key)
      const values = await (isFirstUse ? atStart : session.get(key))
      const { [key]: value } = values
      // One of them is the data key, which must not outlast a lock.
      delete values[key]
      return value
    },
    set(key, value) {
      used.add(key)
      return value === undefined ? session.remove(key) : session.set({ [key]: value })
    },
  }
}
