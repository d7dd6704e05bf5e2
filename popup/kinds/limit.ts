/** An app has one limit, so a prompt that would give it one says what becomes of the old. */
import { formatMoment, formatSatoshis } from '../../src/messages/format'
import { allowanceWords } from '../../src/permissions/allowance-words'
import type { Words } from '../../src/permissions/words'
import type { Asked } from './kind-view'

/** The limit as it would be stored. `duration` is absent for a monthly one. */
export function limitWords(asked: Asked<unknown>, amount: number, duration?: number): Words {
  const { item, lifetime = Infinity, now } = asked
  const ownEnd = item.resumes?.expiresAt ?? now + (duration ?? Infinity) * 1000
  const endsAt = Math.min(ownEnd, now + lifetime * 1000)
  const words = allowanceWords(amount, duration === undefined ? undefined : endsAt, now)
  const isCutShort = duration === undefined && endsAt < Infinity
  return {
    ...words,
    title: isCutShort ? `${words.title}, until ${formatMoment(endsAt, now)}` : words.title,
    note: replacement(asked, endsAt),
  }
}

function replacement({ question, draft, now }: Asked<unknown>, endsAt: number): string | undefined {
  const old = question.held.find(({ scope }) => scope.kind === 'spending')
  if (!draft.ticked || old?.scope.kind !== 'spending') return undefined
  const { scope, expiresAt } = old
  const terms = [
    formatSatoshis(scope.amount),
    scope.duration === undefined && 'each month',
    expiresAt !== undefined && `until ${formatMoment(expiresAt, now)}`,
  ]
  const isLost = endsAt < (expiresAt ?? Infinity)
  const after = isLost ? ' That one does not come back when this one ends.' : ''
  return `This replaces its limit of ${terms.filter(Boolean).join(' ')}.${after}`
}
