import type { DiscoverCertificatesResult } from '@bsv/sdk'
import { z } from 'zod'
import { type IdentityQuery, unrevokedMatches } from '../holdings/identities'
import { readPublished } from '../holdings/published'
import { trustOf } from '../holdings/trust'
import { publicKey, text } from '../messages/schemas'
import { protocolNeed } from '../permissions/kinds/protocol'
import { IDENTITY_RESOLUTION } from '../permissions/kinds/protocol-names'
import { fieldName } from '../permissions/names'
import type { Need } from '../permissions/scope'
import { engineSide } from '../wallet/engine-side'
import { paging } from './arguments'
import { type Context, method } from './method'

function needs(): Need[] {
  return [protocolNeed([1, IDENTITY_RESOLUTION])]
}

/** Not the engine's, which takes its trust from a basket that apps can write to. */
async function discover(
  query: IdentityQuery,
  { limit, offset }: { limit: number; offset: number },
  { account }: Context,
): Promise<DiscoverCertificatesResult> {
  const trust = await trustOf(account)
  const certifiers = trust.certifiers.map((certifier) => certifier.publicKey).toSorted()
  // No answer could count, so the overlay need not learn who is being looked for.
  if (certifiers.length === 0) return { totalCertificates: 0, certificates: [] }
  const question = { service: 'ls_identity', query: { ...query, certifiers } }
  const answer = await engineSide(account).wallet.lookupResolver.query(question)
  const judging = { trust, chain: account.chain, wanted: offset + limit }
  const found = await unrevokedMatches(await readPublished(answer), query, judging)
  return { totalCertificates: found.length, certificates: found.slice(offset, offset + limit) }
}

export const discoverByIdentityKey = method({
  args: z.object({ ...paging, identityKey: publicKey }),
  needs,
  perform: ({ identityKey, ...page }, context) => discover({ identityKey }, page, context),
})

export const discoverByAttributes = method({
  args: z.object({
    ...paging,
    attributes: z
      .record(fieldName, text(0, 2000))
      .refine((given) => Object.keys(given).length > 0, 'must name at least one attribute'),
  }),
  needs,
  perform: ({ attributes, ...page }, context) => discover({ attributes }, page, context),
})
