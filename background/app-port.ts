import type { Runtime } from 'webextension-polyfill'
import { z } from 'zod'
import type { Call } from '../src/calls/call'
import type { Reply } from '../src/calls/dispatcher'
import type { Keyward } from '../src/keyward'
import { encode } from '../src/messages/encoding'
import { CodedError, toErrorData } from '../src/messages/errors'
import { PARTS_AT_ONCE, split } from '../src/messages/parts'
import { type BridgeMessage, MAX_INLINE_LENGTH, type WorkerMessage } from '../src/messages/ports'
import { type App, identifyApp } from '../src/permissions/app'
import { pause } from '../src/slices'
import { WakeLock } from './awake'
import { LongTexts } from './long-texts'

const MAX_NOTICES = 500

const callId = z.string().max(64)

const bridgeMessage: z.ZodType<BridgeMessage> = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('call'),
    id: callId,
    origin: z.string(),
    method: z.string(),
    args: z.union([z.string().max(MAX_INLINE_LENGTH), z.int().min(0)]),
    restarts: z.int().optional(),
    delivery: z.enum(['first', 'resent', 'recalled']),
    meantForDesktop: z.boolean().optional(),
  }),
  z.object({ type: z.literal('part'), text: z.string() }),
  z.object({ type: z.literal('args'), text: z.string() }),
  z.object({ type: z.literal('received'), id: callId }),
])

type CallMessage = Extract<BridgeMessage, { type: 'call' }>

/** Chromium's record of a sender has more than the polyfill's types know. */
type Sender = Runtime.MessageSender & { origin?: string; documentLifecycle?: string }

/** Only what the browser says counts: nothing here comes from the page. */
function appOf({ origin, frameId, tab }: Sender = {}): App {
  return identifyApp(origin, frameId === 0 ? origin : tab?.url)
}

/** While a page is prerendered, cached or unloading, its tab's address is that of another page. */
function isShown({ documentLifecycle = 'active' }: Sender = {}): boolean {
  return documentLifecycle === 'active'
}

function pageGone(): CodedError {
  return new CodedError('ERR_INTERRUPTED', 'The page has gone.')
}

/** The wallet never saw this delivery, so it cannot say what became of an earlier one. */
function refusal(error: unknown, { delivery }: CallMessage): Reply {
  const data = toErrorData(error)
  // An origin that is refused has never been served.
  if (delivery !== 'first' && data.code !== 'ERR_PERMISSION_DENIED') {
    data.code = 'ERR_OUTCOME_UNKNOWN'
    data.message += ' The call may have happened.'
  }
  return { outcome: encode({ error: data }), keep: false }
}

/** Serves one frame's calls for as long as it is there. */
export function serveApp(port: Runtime.Port, starting: Promise<Keyward>): void {
  // Not a refusal: its calls may have happened, and the bridge sends them again once it is shown.
  if (!isShown(port.sender)) return port.disconnect()
  const page = new AbortController()
  const noticed = new Set<string>()
  const texts = new LongTexts(page.signal)
  let app: App | undefined
  let unsent: WorkerMessage[] = []

  function post(message: WorkerMessage): void {
    if (!page.signal.aborted) port.postMessage(message)
  }

  /** A long reply pauses for other pages' messages. The next on this port ends that, so none pile up. */
  async function postReply(messages: WorkerMessage[]): Promise<void> {
    for (const message of unsent.splice(0)) post(message)
    unsent = messages
    for (;;) {
      for (const message of messages.splice(0, PARTS_AT_ONCE)) post(message)
      if (messages.length === 0) return
      await pause()
    }
  }

  function notice(text: string): void {
    if (noticed.has(text) || noticed.size >= MAX_NOTICES) return
    noticed.add(text)
    post({ type: 'notice', text })
  }

  /** The worker stays awake for a call, but not while that waits for the user or for its page. */
  async function answer({ origin, args, ...sent }: CallMessage): Promise<Reply> {
    app ??= appOf(port.sender)
    // Firefox looks the sender up once the worker is awake, when its tab may show another page.
    if (origin !== app.origin) throw pageGone()
    const { id } = sent
    const awake = new WakeLock()
    let hasWaited = false
    const fetch = (start: number): Promise<string> => {
      awake.set(false)
      post({ type: 'send', id, start })
      return texts.expect().finally(() => awake.set(true))
    }
    const call: Call = {
      ...sent,
      app,
      args: typeof args === 'string' ? args : { length: args, fetch },
      signal: page.signal,
      notice,
      onWait(isWaiting) {
        awake.set(!isWaiting)
        if (isWaiting && !hasWaited) post({ type: 'waiting', id })
        hasWaited ||= isWaiting
      },
    }
    awake.set(true)
    try {
      return await (await starting).call(call)
    } finally {
      awake.set(false)
    }
  }

  async function receive(message: BridgeMessage): Promise<void> {
    if (message.type === 'part') return texts.add(message)
    if (message.type === 'args') return texts.finish(message.text)
    if (message.type === 'received') return (await starting).received(message.id)
    const { outcome, keep } = await answer(message).catch((error) => refusal(error, message))
    const { parts, rest } = split(outcome)
    await postReply([...parts, { type: 'reply', id: message.id, outcome: rest, keep }])
  }

  port.onDisconnect.addListener(() => page.abort(pageGone()))
  port.onMessage.addListener((message) => {
    const { data } = bridgeMessage.safeParse(message)
    if (data !== undefined) receive(data).catch(console.error)
  })
  post({ type: 'ready' })
}
