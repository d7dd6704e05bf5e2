import { Validation } from '@bsv/sdk'
import { z } from 'zod'
import { labelNeed } from '../permissions/kinds/own-labels'
import { pageOfActions } from '../wallet/list-actions'
import { parseBrc114ActionTimeLabels } from '../wallet/toolbox'
import { flag, labelNames, paging, queryMode } from './arguments'
import { method } from './method'
import { ownerOf } from './sending'
import { readFor, viewerOf } from './viewer'

function ordinary(labels: string[]): string[] {
  return parseBrc114ActionTimeLabels(labels).remainingLabels
}

export const listActions = method({
  args: z.object({
    ...paging,
    labels: labelNames,
    labelQueryMode: queryMode,
    includeLabels: flag,
    includeInputs: flag,
    includeInputSourceLockingScripts: flag,
    includeInputUnlockingScripts: flag,
    includeOutputs: flag,
    includeOutputLockingScripts: flag,
  }),
  needs: ({ labels }) => ordinary(labels).map(labelNeed),
  async perform(args, context) {
    const own = ownerOf(context)
    const labels = ordinary(args.labels).length > 0 ? args.labels : [...args.labels, own]
    const query = Validation.validateListActionsArgs({ ...args, labels })
    const page = await readFor(context, pageOfActions(query))
    const viewer = await viewerOf(context)
    return { ...page, actions: page.actions.map((one) => viewer.action(one, query.includeLabels)) }
  },
})
