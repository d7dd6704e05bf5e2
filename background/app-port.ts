import type { Runtime } from 'webextension-polyfill'
import { z } from 'zod'
import type { Reply } from '../src/calls/dispatcher'
import type { Keyward } from '../src/keyward'
import { encode } from '../src/messages/encoding'
import { CodedError, toErrorData } from '../src/messages/errors'
import { MAX_CALL_LENGTH } from '../src/messages/limits'
import { Joiner, split } from '../src/messages/parts'
import type { BridgeMessage, WorkerMessage } from '../src/messages/ports'
import { type App, identifyApp } from '../src/permissions/app'

const MAX_NOTICES = 500
const MAX_REPLY_LENGTH = 64 * 1024 * 1024

const callId = z.string().max(64)

const bridgeMessage: z.ZodType<BridgeMessage> = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('call'),
    id: callId,
    origin: z.string(),
    method: z.string(),
    args: z.string(),
    delivery: z.enum(['first', 'resent', 'recalled']),
    meantForDesktop: z.boolean().optional(),
  }),
  z.object({ type: z.literal('part'), text: z.string() }),
  z.object({ type: z.literal('received'), id: callId }),
])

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

function refusal(error: unknown): Reply {
  return { outcome: encode({ error: toErrorData(error) }), keep: false }
}

/** Serves one frame's calls for as long as it is there. */
export function serveApp(port: Runtime.Port, starting: Promise<Keyward>): void {
  // Not a refusal: its calls may have happened, and the bridge sends them again once it is shown.
  if (!isShown(port.sender)) return port.disconnect()
  const page = new AbortController()
  const noticed = new Set<string>()
  const joiner = new Joiner(MAX_CALL_LENGTH)
  let app: App | undefined

  function post(message: WorkerMessage): void {
    if (!page.signal.aborted) port.postMessage(message)
  }

  function notice(text: string): void {
    if (noticed.has(text) || noticed.size >= MAX_NOTICES) return
    noticed.add(text)
    post({ type: 'notice', text })
  }

  async function answer({
    origin,
    ...call
  }: Extract<BridgeMessage, { type: 'call' }>): Promise<Reply> {
    app ??= appOf(port.sender)
    // Firefox looks the sender up once the worker is awake, when its tab may show another page.
    if (origin !== app.origin) throw pageGone()
    const reply = await (await starting).call({ ...call, app, signal: page.signal, notice })
    if (reply.outcome.length <= MAX_REPLY_LENGTH) return reply
    throw new CodedError('ERR_LIMIT_EXCEEDED', 'The result is too large to send.')
  }

  async function receive(message: BridgeMessage): Promise<void> {
    if (message.type === 'part') return joiner.add(message)
    if (message.type === 'received') return (await starting).received(message.id)
    const args = joiner.finish(message.args)
    const { outcome, keep } = await answer({ ...message, args }).catch(refusal)
    const { parts, rest } = split(outcome)
    for (const part of parts) post(part)
    post({ type: 'reply', id: message.id, outcome: rest, keep })
  }

  port.onDisconnect.addListener(() => page.abort(pageGone()))
  port.onMessage.addListener((message) => {
    const { data } = bridgeMessage.safeParse(message)
    if (data !== undefined) receive(data).catch(console.error)
  })
  post({ type: 'ready' })
}
