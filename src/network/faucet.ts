import { Utils } from '@bsv/sdk'
import { z } from 'zod'
import { CodedError, invalid } from '../messages/errors'
import { count, hex } from './replies'
import { excerpt, type Fetch, parseJson, Service } from './service'

const faucetReply = z.object({ beef: hex, vout: count })
const refusal = z.object({ error: z.string() })

/** Has the local chain at `address` pay a script. `tx` is the mined payment as Atomic BEEF. */
export async function requestTestCoins(
  address: string,
  fetch: Fetch,
  lockingScript: string,
  satoshis: number,
): Promise<{ tx: number[]; vout: number }> {
  const endpoint = { name: 'The local chain', address, authorization: undefined, interval: 0 }
  const service = new Service(endpoint, fetch)
  const reply = await service.request('/faucet', { lockingScript, satoshis }).catch(() => {
    const message =
      'The local chain did not answer. If it sent test coins, they appear by themselves.'
    throw new CodedError('ERR_OUTCOME_UNKNOWN', message)
  })
  const refused = reply.status === 400 && refusal.safeParse(parseJson(reply.text)).data
  if (refused) throw invalid('request for test coins', excerpt(refused.error))
  const { beef, vout } = service.read(faucetReply, reply)
  return { tx: Utils.toArray(beef, 'hex'), vout }
}
