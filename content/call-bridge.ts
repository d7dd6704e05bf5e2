/** How a script in the page's own world makes a call through the bridge. */
import { CALL_EVENT, pack, REPLY_EVENT, unpack } from '../src/messages/ports'
import { listen } from './listen'

const waiting = new Map<number, (outcome: string) => void>()
let calls = 0

function onReply(event: Event): void {
  // Only the bridge sends this event; a page that forges it fools nobody but itself.
  const { header: [number] = [], text = '' } = unpack(event) ?? {}
  if (typeof number !== 'number') return
  waiting.get(number)?.(text)
  waiting.delete(number)
}

export function listenForReplies(): void {
  listen(REPLY_EVENT, onReply)
}

/** Resolves to the outcome, as the worker encoded it. */
export function callBridge(method: string, args: string, meantForDesktop = false): Promise<string> {
  // The provider and the wrapper of `fetch` each have a copy of this module, and hear all replies.
  const number = meantForDesktop ? -++calls : ++calls
  const detail = pack([number, method, meantForDesktop], args)
  return new Promise((resolve) => {
    waiting.set(number, resolve)
    // Not at once: after `document.open()`, the bridge takes until then to listen again.
    queueMicrotask(() => window.dispatchEvent(new CustomEvent(CALL_EVENT, { detail })))
  })
}
