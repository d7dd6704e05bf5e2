import { Validation, type WalletAction } from '@bsv/sdk'
import { z } from 'zod'
import { holds } from '../permissions/connection'
import { basketNeed } from '../permissions/kinds/basket'
import { labelNeed } from '../permissions/kinds/own-labels'
import { isReserved } from '../permissions/names'
import { pageOfActions } from '../wallet/list-actions'
import { parseBrc114ActionTimeLabels } from '../wallet/toolbox'
import { flag, labelNames, paging, queryMode } from './arguments'
import { method } from './method'
import { ownerOf } from './sending'

function ordinary(labels: string[]): string[] {
  return parseBrc114ActionTimeLabels(labels).remainingLabels
}

/** Without the wallet's own labels, and without what is in baskets that the app does not hold. */
function forApp(action: WalletAction, holdsBasket: (name: string) => boolean): WalletAction {
  return {
    ...action,
    labels: action.labels?.filter((label) => !isReserved(label)),
    outputs: action.outputs?.map((output) =>
      output.basket === '' || holdsBasket(output.basket)
        ? output
        : { ...output, basket: '', tags: [] },
    ),
  }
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
    const page = await context.withEngine((engine) => pageOfActions(engine, query))
    const connection = await context.connection()
    const holdsBasket = (name: string): boolean =>
      holds(connection, basketNeed(name), context.now())
    return { ...page, actions: page.actions.map((action) => forApp(action, holdsBasket)) }
  },
})
