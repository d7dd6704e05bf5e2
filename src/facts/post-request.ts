/** One attempt to hand a data request to an app's server. docs/facts.md has the protocol. */
import type { TokenKey } from '../keys/token-key'
import { isRecord } from '../messages/encoding'
import { DATA_RIGHTS_TOKEN_TYPE } from '../messages/tokens'
import { readBody } from '../network/read-body'
import { isRedirect } from '../network/redirect'
import type { DataRequest } from './data-requests'

const TIMEOUT_MS = 10_000
const MAX_REPLY_BYTES = 4096

export type Attempt = Pick<DataRequest, 'status' | 'reason'>

/** A bare 200 is not enough: many sites answer any address with their start page. */
async function confirms(response: Response, id: string): Promise<boolean> {
  try {
    const bytes = await readBody(response, MAX_REPLY_BYTES)
    const reply: unknown = JSON.parse(new TextDecoder().decode(bytes))
    return isRecord(reply) && reply.confirmed === id
  } catch {
    return false
  }
}

function refusalOf(response: Response): string {
  return isRedirect(response)
    ? 'Its server redirects, and Keyward follows no redirect.'
    : `Its server answered with status ${response.status}.`
}

interface Sender {
  key: TokenKey
  /** Higher than in any earlier attempt, so that a server can refuse a replay. */
  sequence: number
  now: number
  fetch: typeof fetch
}

export async function postRequest(
  { app, url, update }: DataRequest,
  { key, sequence, now, fetch }: Sender,
): Promise<Attempt> {
  const jti = crypto.randomUUID()
  const news = update && { facts: update.facts, removed: update.removed }
  const claims = { jti, seq: sequence, action: update ? 'update' : 'delete', ...news }
  const body = await key.sign(DATA_RIGHTS_TOKEN_TYPE, app.origin, claims, now)
  const signal = AbortSignal.timeout(TIMEOUT_MS)
  const headers = { 'Content-Type': 'application/jwt' }
  const init = { method: 'POST', credentials: 'omit', redirect: 'manual' } as const
  const response = await fetch(url, { ...init, headers, body, signal }).catch(() => undefined)
  if (response === undefined) {
    const reason = signal.aborted ? 'did not answer in time' : 'could not be reached'
    return { status: 'failed', reason: `Its server ${reason}.` }
  }
  if (!response.ok) return { status: 'failed', reason: refusalOf(response) }
  return { status: (await confirms(response, jti)) ? 'confirmed' : 'sent' }
}
