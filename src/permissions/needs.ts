import { CodedError } from '../messages/errors'
import { allowanceOf, type Connection, comesWithConnection, holds } from './connection'
import { covers, isScope } from './kinds'
import type { FactChange, Need, Payment, SensitiveUse } from './scope'

/** A need that the user allowed for one call. */
export type Approval = Payment | SensitiveUse | FactChange

export function fitsAllowance(connection: Connection, total: number, now: number): boolean {
  return total <= (allowanceOf(connection, now)?.left ?? 0)
}

/** Without figures, which would give the balance away to an app that could not have spent it. */
export function tooLittle(): CodedError {
  const message = 'The wallet does not have enough for this payment.'
  return new CodedError('WERR_INSUFFICIENT_FUNDS', message)
}

function approves(approval: Approval, need: Approval): boolean {
  if (approval.kind === 'payment') return need.kind === 'payment' && need.total <= approval.total
  // The call then makes only the changes that the approval lists.
  if (approval.kind === 'change') return need.kind === 'change'
  return (
    need.kind === 'sensitive' && need.key === approval.key && covers(approval.scope, need.scope)
  )
}

/** The needs that neither a grant nor an approval of this very call covers. */
export function unmetNeeds(
  connection: Connection,
  needs: Need[],
  approvals: Approval[],
  now: number,
): Need[] {
  return needs.filter((need) => {
    if (comesWithConnection(need)) return false
    if (isScope(need)) return !holds(connection, need, now)
    if (need.kind === 'payment' && fitsAllowance(connection, need.total, now)) return false
    return !approvals.some((approval) => approves(approval, need))
  })
}
