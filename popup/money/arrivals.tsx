import type { JSX } from 'preact'
import { useRef } from 'preact/hooks'
import type { Unit } from '../../src/messages/money-views'
import { useQuery } from '../hooks/use-query'
import { Notice } from '../shared/notice'
import { formatAmount } from './format'
import { NetworkProblem } from './network-problem'

/** Rows leave History too, and an older one that moves up into the newest must not pass for new. */
const RECENT = { offset: 0, limit: 10 }
const NEWEST = 5

/** Word of what is on its way, and of what has come since this appeared. */
export function Arrivals({ unit }: { unit: Unit }): JSX.Element {
  const { incoming, networkProblem } = useQuery('home', {}).value ?? {}
  const { entries } = useQuery('history', RECENT).value ?? {}
  // By reference, since a block's time says little of when its payment was noticed.
  const before = useRef<string[] | undefined>(undefined)
  before.current ??= entries?.map(({ reference }) => reference)
  const arrived = (entries ?? [])
    .slice(0, NEWEST)
    .filter(
      ({ reference, satoshis, app, status }) =>
        !before.current?.includes(reference) && satoshis > 0 && !app && status === 'confirmed',
    )
  return (
    <div class="arrivals stack tight" aria-live="polite">
      <NetworkProblem problem={networkProblem} />
      {incoming !== undefined && incoming.count > 0 && (
        <Notice tone="info">
          On its way: {formatAmount(incoming.satoshis, unit)}. It is added to your balance after the
          next block, and you need not wait here.
        </Notice>
      )}
      {arrived.map(({ reference, satoshis }) => (
        <Notice key={reference} tone="info">
          You received {formatAmount(satoshis, unit)}.
        </Notice>
      ))}
    </div>
  )
}
