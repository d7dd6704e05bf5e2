import { Validation } from '@bsv/sdk'
import { z } from 'zod'
import { untilChecked } from '../coins/settled'
import { basketNeed } from '../permissions/kinds/basket'
import { BALANCE_PREFIX, basketName, isReserved } from '../permissions/names'
import { pageOfOutputs, satoshisInOutputs } from '../wallet/list-outputs'
import { flag, labelNames, pageSize, queryMode } from './arguments'
import { method } from './method'

const basketQuery = z
  .string()
  .trim()
  .toLowerCase()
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
  async perform({ basket, ...query }, { account, withEngine }) {
    await untilChecked(account)
    const args = Validation.validateListOutputsArgs({ ...query, basket: basket.name })
    if (basket.balance) {
      const totalOutputs = await withEngine((engine) => satoshisInOutputs(engine, args))
      return { totalOutputs, outputs: [] }
    }
    const page = await withEngine((engine) => pageOfOutputs(engine, args))
    for (const output of page.outputs)
      output.labels &&= output.labels.filter((label) => !isReserved(label))
    return page
  },
})
