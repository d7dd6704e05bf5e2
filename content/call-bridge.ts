/** How a script in the page's own world makes a call through the bridge. */
import { CALL_EVENT, pack, REPLY_EVENT, unpack } from '../src/messages/ports'
import { listen } from './listen'

// The page's libraries may replace these later.
const NativeEvent = CustomEvent
const NativePromise = Promise
const dispatch = dispatchEvent
const soon = queueMicrotask

const waiting: Record<number, (reply: string) => void> = {}
let calls = 0

export function listenForReplies(): void {
  listen(REPLY_EVENT, (event) => {
    // Only the bridge sends this event; a page that forges it fools nobody but itself.
    const [text, number] = unpack(event)
    if (typeof number !== 'number') return
    waiting[number]?.(text)
    delete waiting[number]
  })
}

/** Resolves to the bridge's reply. The method's name must need no escaping in JSON. */
export function callBridge(method: string, args: string, meantForDesktop = false): Promise<string> {
  // The provider and the wrapper of `fetch` each have a copy of this module, and hear all replies.
  const number = meantForDesktop ? -++calls : ++calls
  const detail = pack(`${number},"${method}",${meantForDesktop}`, args)
  return new NativePromise((resolve) => {
    waiting[number] = resolve
    // Not at once: after `document.open()`, the bridge takes until then to listen again.
    soon(() => dispatch(new NativeEvent(CALL_EVENT, { detail })))
  })
}
