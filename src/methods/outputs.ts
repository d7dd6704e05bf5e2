import { Validation } from '@bsv/sdk'
import { z } from 'zod'
import { untilChecked } from '../coins/settled'
import { folded } from '../messages/schemas'
import { basketNeed } from '../permissions/kinds/basket'
import { BALANCE_PREFIX, basketName } from '../permissions/names'
import { beefFrom } from '../wallet/ancestry'
import { pageOfOutputs, satoshisInOutputs } from '../wallet/list-outputs'
import { flag, labelNames, pageSize, queryMode } from './arguments'
import { method } from './method'
import { ownerOf } from './sending'
import { readFor, viewerOf } from './viewer'

const basketQuery = folded()
  .transform((query) => {
    const balance = query.startsWith(BALANCE_PREFIX)
    return { balance, name: balance ? query.slice(BALANCE_PREFIX.length) : query }
  })
  .pipe(z.object({ balance: z.boolean(), name: basketName }))

export const listOutputs = method({
  args: z.object({
    basket: basketQuery,
    tags: labelNames,
    tagQueryMode: queryMode,
    include: z.enum(['locking scripts', 'entire transactions']).optional(),
    includeCustomInstructions: flag,
    includeTags: flag,
    includeLabels: flag,
    limit: pageSize,
    offset: z.int32().default(0),
  }),
  needs: ({ basket }) => [basketNeed(basket.name)],
  async perform({ basket, ...query }, context) {
    await untilChecked(context.account)
    const args = Validation.validateListOutputsArgs({ ...query, basket: basket.name })
    const owner = ownerOf(context)
    if (basket.balance)
      return { totalOutputs: await readFor(context, satoshisInOutputs(args, owner)), outputs: [] }
    const { txids, ancestry, ...page } = await readFor(context, pageOfOutputs(args, owner))
    // The reply's encoding makes a list of the bytes, in the page.
    const BEEF = ancestry && (await (await beefFrom(ancestry)).toBytes(txids))
    const viewer = await viewerOf(context)
    for (const output of page.outputs) output.labels &&= viewer.labels(output.labels)
    return { ...page, BEEF }
  },
})
