/**
 * What an app has reserved or spent against its allowance. The ledger outlives any one grant, so
 * that granting again never resets it.
 */

interface Tally {
  spent: number
  /** The number of the first charge that it counts. */
  firstCharge: number
  endsAt: number
  /** It was taken over from a later month, when the clock was set back. */
  isCarried?: true
}

export interface Ledger {
  /** Random, from the first charge on. Absent if that was made by version 0.1.0. */
  id?: string
  /** How many charges there have been. */
  charges: number
  /** The UTC calendar month of the latest charge. */
  month: Tally
  /** The months that were charged before it, in case the clock shows one of them again. */
  otherMonths?: Tally[]
  /** Present when the latest allowance had a `duration`. */
  term?: Tally
}

export interface Charge {
  /** The ID of the ledger that counts it. */
  ledger?: string
  number: number
  satoshis: number
}

export interface AllowanceStatus {
  amount: number
  spent: number
  left: number
  period: 'month' | 'term'
  /** When the month starts afresh, or the term is over. */
  periodEndsAt: number
}

export const EMPTY_LEDGER: Ledger = { charges: 0, month: { spent: 0, firstCharge: 0, endsAt: 0 } }

const REMEMBERED_MONTHS = 36

export function endOfMonth(now: number): number {
  const date = new Date(now)
  return Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + 1)
}

/** The tally of the month that the clock shows. Only moving on to a new month starts one afresh. */
function monthAt({ charges, month, otherMonths = [] }: Ledger, now: number): Tally {
  const endsAt = endOfMonth(now)
  if (endsAt === month.endsAt) return month
  const known = otherMonths.find((other) => other.endsAt === endsAt)
  const own = { spent: known?.spent ?? 0, firstCharge: charges, endsAt }
  const isSetBack = endsAt < month.endsAt
  const carries = isSetBack || (month.isCarried && known !== undefined)
  if (!carries || month.spent < own.spent) return own
  // No earlier charge is refunded from it, or that could take it below the month's own figure.
  return { ...own, spent: month.spent, isCarried: isSetBack || undefined }
}

function inMonth(ledger: Ledger, now: number): Ledger {
  const month = monthAt(ledger, now)
  if (month === ledger.month) return ledger
  const otherMonths = [...(ledger.otherMonths ?? []), ledger.month]
    .filter(({ spent, endsAt }) => spent > 0 && endsAt !== month.endsAt)
    .slice(-REMEMBERED_MONTHS)
  return { ...ledger, month, otherMonths }
}

/**
 * Moves a ledger that has seen later times to the month that the clock shows. That is what lets the
 * next month start afresh, instead of the month after the one that was shown by mistake.
 */
export function followClock(ledger: Ledger, now: number): Ledger {
  const months = [ledger.month, ...(ledger.otherMonths ?? [])]
  return months.some(({ endsAt }) => endsAt > now) ? inMonth(ledger, now) : ledger
}

/** The ledger under a new allowance, which keeps what was spent in the period that is running. */
export function openPeriod(ledger: Ledger, duration: number | undefined, now: number): Ledger {
  const { term, ...monthly } = ledger
  if (duration === undefined) return monthly
  const ended = { spent: 0, firstCharge: ledger.charges }
  const carried = term === undefined ? monthAt(ledger, now) : now < term.endsAt ? term : ended
  return { ...monthly, term: { ...carried, endsAt: now + duration * 1000 } }
}

export function allowanceStatus(ledger: Ledger, amount: number, now: number): AllowanceStatus {
  const { spent, endsAt } = ledger.term ?? monthAt(ledger, now)
  const period = ledger.term === undefined ? 'month' : 'term'
  return { amount, spent, left: Math.max(0, amount - spent), period, periodEndsAt: endsAt }
}

export function charge(before: Ledger, satoshis: number, now: number): [Ledger, Charge] {
  const add = (tally: Tally): Tally => ({ ...tally, spent: tally.spent + satoshis })
  const ledger = inMonth(before, now)
  const { charges, month, term } = ledger
  const id = charges === 0 ? crypto.randomUUID() : ledger.id
  return [
    { ...ledger, id, charges: charges + 1, month: add(month), term: term && add(term) },
    { ledger: id, number: charges, satoshis },
  ]
}

/** Gives a charge back to the ledger and the periods that counted it, and to no other. */
export function refund(ledger: Ledger, { ledger: id, number, satoshis }: Charge): Ledger {
  if (id !== ledger.id || number >= ledger.charges) return ledger
  const subtract = (tally: Tally): Tally =>
    number < tally.firstCharge ? tally : { ...tally, spent: Math.max(0, tally.spent - satoshis) }
  return { ...ledger, month: subtract(ledger.month), term: ledger.term && subtract(ledger.term) }
}
