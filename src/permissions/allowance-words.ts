import { formatMoment, formatSatoshis } from '../messages/format'
import { endOfMonth } from './ledger'
import type { Words } from './words'

/**
 * Apart from its kind, because the prompt words an allowance anew as the user edits it.
 * `termEndsAt` is absent for a monthly allowance.
 */
export function allowanceWords(amount: number, termEndsAt: number | undefined, now: number): Words {
  const limit = `Spend up to ${formatSatoshis(amount)}`
  if (termEndsAt !== undefined) {
    return {
      meaning: 'allowance',
      title: `${limit} until ${formatMoment(termEndsAt, now)}`,
      detail: 'In total, fees included, without asking. Then it must ask again.',
    }
  }
  return {
    meaning: 'allowance',
    title: `${limit} each month`,
    detail: `Fees included, without asking. Resets ${formatMoment(endOfMonth(now), now)}.`,
  }
}
