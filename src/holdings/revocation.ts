/** BRC-52: a certificate is revoked once its revocation outpoint is spent. */
import { CodedError, codeOf } from '../messages/errors'
import type { Chain } from '../network/chain'
import { Lock } from '../store/lock'
import type { Standing } from './views'

/** BRC-52 turns revocation off with a txid of zeros. What names no output can never be spent either. */
const SPENDABLE = /^(?!0{64})([0-9a-f]{64})\.(\d{1,9})$/

/** One question at a time joins the service's queue, so that a broadcast waits behind one at most. */
const lanes = new WeakMap<Chain, Lock>()

/** Nothing if the service cannot answer. */
async function ask<Answer>(
  chain: Chain,
  question: () => Promise<Answer>,
): Promise<Answer | undefined> {
  const lane = lanes.get(chain) ?? new Lock()
  lanes.set(chain, lane)
  try {
    return await lane.run(question)
  } catch (error) {
    if (codeOf(error) === 'ERR_NETWORK_UNAVAILABLE') return undefined
    throw error
  }
}

function outputOf(outpoint: string): { txid: string; vout: number } | undefined {
  const [, txid, vout] = SPENDABLE.exec(outpoint.toLowerCase()) ?? []
  return txid === undefined ? undefined : { txid, vout: Number(vout) }
}

/** Gives the way to ask about each outpoint, after one bulk question about their transactions. */
async function checkerOf(
  chain: Chain,
  outpoints: string[],
): Promise<(outpoint: string) => Promise<Standing>> {
  const txids = outpoints.flatMap((outpoint) => outputOf(outpoint)?.txid ?? [])
  const statuses = await ask(chain, () => chain.statuses(txids))
  return async (outpoint) => {
    const output = outputOf(outpoint)
    if (output === undefined) return 'irrevocable'
    if (statuses === undefined) return 'unchecked'
    if (statuses.get(output.txid) === 'unknown') return 'not on chain'
    const isSpent = await ask(chain, () => chain.isSpent(output.txid, output.vout))
    if (isSpent === undefined) return 'unchecked'
    return isSpent ? 'revoked' : 'in force'
  }
}

/** In the order given. */
export async function standingsOf(chain: Chain, outpoints: string[]): Promise<Standing[]> {
  return Promise.all(outpoints.map(await checkerOf(chain, outpoints)))
}

/** Rejects as soon as the network cannot say, because an app would take either guess as a fact. */
export async function revokedAmong(chain: Chain, outpoints: string[]): Promise<string[]> {
  const check = await checkerOf(chain, outpoints)
  const revoked: string[] = []
  for (const outpoint of outpoints) {
    const standing = await check(outpoint)
    if (standing === 'revoked') revoked.push(outpoint)
    if (standing === 'unchecked') {
      const message = 'The network could not say whether a certificate has been revoked. Try again.'
      throw new CodedError('ERR_NETWORK_UNAVAILABLE', message)
    }
  }
  return revoked
}
