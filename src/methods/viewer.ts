/** What an app may see of the rows in a list (D5, D6). A grant for one name opens no other. */
import type { WalletAction } from '@bsv/sdk'
import { appKey } from '../permissions/app'
import { holds } from '../permissions/connection'
import { basketNeed } from '../permissions/kinds/basket'
import { labelNeed } from '../permissions/kinds/own-labels'
import { isReserved } from '../permissions/names'
import type { Scope } from '../permissions/scope'
import type { ListedAction } from '../wallet/list-actions'
import { isOut, RESTORED_LABEL } from '../wallet/ownership'
import { inTurns, type Reading } from '../wallet/turns'
import type { Context } from './method'
import { ownerOf } from './sending'

export function readFor<Result>(context: Context, reading: Reading<Result>): Promise<Result> {
  return inTurns(reading, context.withEngine, appKey(context.app))
}

interface Viewer {
  /** All that it gave to its own action, and of another's those that it holds. */
  labels: (all: string[]) => string[]
  action: (listed: ListedAction, withLabels: boolean) => WalletAction
}

export async function viewerOf(context: Context): Promise<Viewer> {
  const owner = ownerOf(context)
  const connection = await context.connection()
  const now = context.now()
  const has = (scope: Scope): boolean => holds(connection, scope, now)

  const labels: Viewer['labels'] = (all) => {
    const isOwn = all.includes(owner)
    return all.filter((label) => !isReserved(label) && (isOwn || has(labelNeed(label))))
  }
  const action: Viewer['action'] = ({ timeLabel, labels: all = [], ...listed }, withLabels) => {
    const isOwn = all.includes(owner)
    const hasSignatures = isOut(listed) || (isOwn && !all.includes(RESTORED_LABEL))
    return {
      ...listed,
      labels: withLabels ? [...new Set(labels(all).concat(timeLabel ?? []))] : undefined,
      outputs: listed.outputs?.map((output) => {
        const maySee = output.basket === '' ? isOwn : has(basketNeed(output.basket))
        return maySee ? output : { ...output, basket: '', tags: [] }
      }),
      // With the signatures, the app could put together a payment that another holds back, and send it.
      inputs: listed.inputs?.map((input) =>
        hasSignatures ? input : { ...input, unlockingScript: undefined },
      ),
    }
  }
  return { labels, action }
}
