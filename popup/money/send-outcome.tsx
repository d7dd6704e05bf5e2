import type { JSX } from 'preact'
import type { CommandResult } from '../../src/messages/commands'
import type { HistoryEntry, PaymentReview, Unit } from '../../src/messages/money-views'
import type { NetworkSettings } from '../../src/network/settings'
import { useQuery } from '../hooks/use-query'
import { ROUTES } from '../routes'
import { Button } from '../shared/button'
import { Heading } from '../shared/heading'
import { Icon } from '../shared/icon'
import { Key } from '../shared/keys'
import { goInPlace } from '../view'
import { ExplorerLink } from './explorer-link'
import { formatAmount } from './format'
import { TroubleWords } from './trouble-words'
import { useRefresh } from './use-refresh'

interface Props {
  review: PaymentReview
  outcome: CommandResult<'sendPayment'>
  unit: Unit
  network: NetworkSettings
}

const LOOKS = {
  sent: { icon: 'check', heading: 'Sent' },
  waiting: { icon: 'clock', heading: 'Waiting for the network' },
  failed: { icon: 'warning', heading: 'Not paid' },
} as const

function statusOf({ status }: HistoryEntry): keyof typeof LOOKS {
  if (status === 'failed') return status
  return status === 'confirmed' || status === 'unconfirmed' ? 'sent' : 'waiting'
}

/** Follows the payment for as long as it is on screen. */
export function SendOutcome({ review, outcome, unit, network }: Props): JSX.Element {
  const { txid } = outcome
  const entry = useQuery('payment', { persona: review.persona, txid }).value?.entry
  const status = entry === undefined ? outcome.status : statusOf(entry)
  const isSent = status === 'sent'
  useRefresh(network, status === 'waiting')
  return (
    <section class="card stack">
      <div class={`greeting outcome ${status}`} aria-live="polite">
        <Icon name={LOOKS[status].icon} />
        <Heading>{LOOKS[status].heading}</Heading>
        <p>
          <strong>{formatAmount(review.satoshis, unit)}</strong> to{' '}
          <code class="payee">{review.address}</code>
        </p>
        {status === 'waiting' && (
          <p class="muted">
            The network has not said that it has the payment. Do not pay again: Keyward sends it
            whenever it is unlocked, and Home shows how it ends.
          </p>
        )}
        {!isSent && entry?.reason !== undefined && (
          <p class="muted">
            <TroubleWords words={entry.reason} detail={entry.detail} />
          </p>
        )}
        <Key label="Transaction" value={txid} />
        {isSent && <ExplorerLink txid={txid} network={network} />}
      </div>
      <Button look="primary" onClick={() => goInPlace(ROUTES.home)}>
        Done
      </Button>
    </section>
  )
}
