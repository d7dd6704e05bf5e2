/** What the user is told about a payment. Every figure comes from the transaction. */

import { type CreateActionArgs, Validation } from '@bsv/sdk'
import type { Beef } from '../beef/beef'
import { toAddress } from '../coins/addresses'
import { invalid } from '../messages/errors'
import { plainName, plainText } from '../messages/plain-text'
import type { Payment } from '../permissions/scope'
import { SATOSHIS_PER_KILOBYTE } from './fees'
import { totalOf } from './rows'
import { transactionSize } from './toolbox'

/** The value of the inputs that the app named. */
export function broughtBy({ inputs = [] }: CreateActionArgs, sources: Beef): number {
  return inputs.reduce((sum, { outpoint }, index) => {
    const satoshis = sources.output(Validation.parseWalletOutpoint(outpoint))?.satoshis
    if (satoshis === undefined) throw invalid(`inputs[${index}].outpoint`, 'names no output')
    return sum + satoshis
  }, 0)
}

/** What the wallet's coins would have to add, if they cost no fee and left no change. */
export function leastPayment(
  { inputs = [], outputs = [] }: CreateActionArgs,
  brought: number,
): number {
  const size = transactionSize(
    inputs.map(({ unlockingScript, unlockingScriptLength = 0 }) =>
      unlockingScript === undefined ? unlockingScriptLength : unlockingScript.length / 2,
    ),
    outputs.map(({ lockingScript }) => lockingScript.length / 2),
  )
  return totalOf(outputs) + Math.ceil((size * SATOSHIS_PER_KILOBYTE) / 1000) - brought
}

export function describePayment(
  { description, outputs = [] }: CreateActionArgs,
  chain: string,
  figures: Pick<Payment, 'total' | 'brought' | 'shortfall'>,
): Payment {
  return {
    kind: 'payment',
    ...figures,
    fee: figures.total + figures.brought - totalOf(outputs),
    description: plainText(description),
    outputs: outputs.map(({ satoshis, lockingScript, basket, outputDescription }) => ({
      satoshis,
      address: toAddress(lockingScript, chain === 'main'),
      basket: basket && plainName(basket),
      description: plainText(outputDescription),
    })),
  }
}
