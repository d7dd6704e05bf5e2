/** What a question about a payment or an allowance says of the app's money. */
import type { Situation } from './compose-items'
import { allowanceOf, isLive } from './connection'
import type { SpendingScope } from './kinds/spending'
import { allowanceStatus, openPeriod } from './ledger'
import type { Question } from './question'
import type { Payment } from './scope'

/** Offered with a small payment, to an app that would otherwise ask for each one. */
const SMALL_MONTHLY_LIMIT = 10_000

type AboutMoney = Pick<Question, 'allowance' | 'limitEndedAt' | 'suggestedLimit'> & {
  spent: number
}

/** An allowance that the app asked for, or one that the user ended or refused, is a choice made. */
function isAllowanceOpen({ declaration, connection, now }: Situation): boolean {
  const settled = [
    ...declaration.entries,
    ...connection.grants.filter(({ unasked }) => !unasked),
    ...connection.declined.filter((entry) => isLive(entry, now)),
  ]
  return !settled.some(({ scope }) => scope.kind === 'spending')
}

export function aboutMoney(
  offered: SpendingScope | undefined,
  payment: Payment | undefined,
  situation: Situation,
): AboutMoney {
  const { connection, now } = situation
  const { spent } = allowanceStatus(openPeriod(connection.ledger, offered?.duration, now), 0, now)
  const ended = connection.grants.find((old) => old.scope.kind === 'spending' && !isLive(old, now))
  const isSmall = payment && !payment.shortfall && spent + payment.total <= SMALL_MONTHLY_LIMIT
  return {
    allowance: allowanceOf(connection, now),
    spent,
    limitEndedAt: ended?.expiresAt,
    suggestedLimit: isSmall && isAllowanceOpen(situation) ? SMALL_MONTHLY_LIMIT : undefined,
  }
}
