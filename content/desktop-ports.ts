/** Runs in the page's own world before its first script, and answers for a desktop wallet. */
import {
  CHOICE_QUERY,
  type Endpoint,
  JSON_HEADERS,
  readEndpoint,
  toResponse,
  type WalletChoice,
} from '../src/desktop/json-api'
import { callBridge, listenForReplies } from './call-bridge'
import { PageChoice } from './desktop/page-choice'
import { wrapFetch } from './desktop/wrap-fetch'

// The page's own wrappers come later, and must see each of its calls once and none of ours.
const fetch = window.fetch.bind(window)
const { Promise, Request } = window
const mayBeForDesktop = RegExp.prototype.exec.bind(/localhost:(3321|2121)\//i)

async function remembered(): Promise<WalletChoice | undefined> {
  const reply = await callBridge(CHOICE_QUERY, '', true)
  if (reply === '200{}') return undefined
  // If Keyward refuses this origin or is gone, the page goes on as it would without Keyward.
  return reply === '200"keyward"' ? 'keyward' : 'desktop'
}

/** It has the form of the SDK's requests, so it fails only where the app's own would. */
function probe(address: string): Promise<boolean> {
  return fetch(`${address}/getVersion`, { method: 'POST', headers: JSON_HEADERS, body: '{}' }).then(
    () => true,
    () => false,
  )
}

const choice = new PageChoice({ remembered, probe })

/** Gives the request that `fetch` would make, if it may be for a desktop wallet. */
function candidate(input: RequestInfo | URL, init?: RequestInit): Request | undefined {
  try {
    // Not `instanceof`: a request or a URL may come from another frame.
    const { url, href }: { url?: string; href?: string } =
      typeof input === 'string' ? { url: input } : input
    return mayBeForDesktop(`${url} ${href}`) ? new Request(input, init) : undefined
  } catch {
    // The browser will refuse these arguments in its own words.
    return undefined
  }
}

async function answer(request: Request, { address, method }: Endpoint): Promise<Response> {
  if ((await choice.decide(address)) === 'desktop') return fetch(request)
  const args = await request.text()
  request.signal.throwIfAborted()
  return toResponse(await callBridge(method, args || '{}', true))
}

listenForReplies()

wrapFetch((input, init) => {
  const request = choice.wallet === 'desktop' ? undefined : candidate(input, init)
  if (request === undefined) return undefined
  const { url, method, signal } = request
  const endpoint = readEndpoint(url)
  // The new request has taken over the body of the page's, as it does inside `fetch`.
  if (endpoint === undefined || method !== 'POST' || signal.aborted) return fetch(request)
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason))
    answer(request, endpoint).then(resolve, reject)
  })
})
