import { z } from 'zod'
import { invalid } from '../../messages/errors'
import { MAX_SATOSHIS } from '../../messages/limits'
import { allowanceWords } from '../allowance-words'
import type { GroupKind } from './kind'

export interface SpendingScope {
  kind: 'spending'
  amount: number
  /** Seconds from the grant, in which `amount` is the total. Without it, per UTC month. */
  duration?: number
}

const MAX_DURATION = 100 * 365 * 24 * 60 * 60

/** Real manifests write numbers as strings of digits too. */
function wholeNumber(unit: string, max: number): z.ZodType<number> {
  const problem = `must be a whole number of ${unit} above zero`
  return z.preprocess(
    (value) => (typeof value === 'string' && /^\d+$/.test(value.trim()) ? Number(value) : value),
    z.int(problem).min(1, problem).max(max, `must be at most ${max}`),
  )
}

/** A monthly allowance never ends, so it outlasts any term. */
function covers(held: SpendingScope, wanted: SpendingScope): boolean {
  const lastsAsLong = (held.duration ?? Infinity) >= (wanted.duration ?? Infinity)
  return held.amount >= wanted.amount && lastsAsLong
}

export const spending: GroupKind<SpendingScope> = {
  section: 'spendingAuthorization',
  single: true,
  entry: () =>
    z
      .object({
        amount: wholeNumber('satoshis', MAX_SATOSHIS).describe(
          'The limit in whole satoshis, fees included, such as 10000.',
        ),
        duration: wholeNumber('seconds', MAX_DURATION)
          .optional()
          .describe(
            'The whole seconds for which the amount is the total. Without it, the amount is per month.',
          ),
      })
      .transform((entry): SpendingScope => ({ kind: 'spending', ...entry }))
      .describe('What the app may spend without asking.'),
  toEntry: ({ amount, duration }) => ({ amount, duration }),
  covers,
  narrow(scope, { amount = scope.amount }) {
    if (amount > scope.amount) throw invalid('amount', 'must not be above what the app asked for')
    return { ...scope, amount }
  },
  split(asked, [held]) {
    if (held === undefined) return { granted: [], denied: [asked] }
    if (covers(held, asked)) return { granted: [asked], denied: [] }
    const amount = Math.min(held.amount, asked.amount)
    const rest = amount < asked.amount ? { ...asked, amount: asked.amount - amount } : asked
    return { granted: [{ ...held, amount }], denied: [rest] }
  },
  words({ amount, duration }, now, endsAt) {
    const termEndsAt = duration === undefined ? undefined : (endsAt ?? now + duration * 1000)
    return allowanceWords(amount, termEndsAt, now)
  },
}
