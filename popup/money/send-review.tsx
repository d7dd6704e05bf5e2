import type { JSX } from 'preact'
import { useLayoutEffect } from 'preact/hooks'
import type { PaymentReview, Unit } from '../../src/messages/money-views'
import type { WalletState } from '../../src/messages/views'
import { Button } from '../shared/button'
import { GuardedButton } from '../shared/guarded-button'
import { focusHeading, Heading } from '../shared/heading'
import { Notice } from '../shared/notice'
import { findPersona, PersonaBadge } from '../shared/persona'
import { Dollars } from './dollars'
import { formatAmount } from './format'
import type { Attempt } from './payment-attempt'

interface Props {
  review: PaymentReview
  unit: Unit
  state: WalletState
  onEdit: () => void
  attempt?: Attempt
  onSend: () => void
}

export function SendReview({ review, unit, state, onEdit, attempt, onSend }: Props): JSX.Element {
  const { error } = attempt ?? {}
  const busy = attempt !== undefined && error === undefined
  const { address, satoshis, fee, total, all, note, linksTo } = review
  const badge = (index: number): JSX.Element => (
    <PersonaBadge persona={findPersona(state.personas, index)} />
  )
  // Editing makes a new review, which would pay again if this one went through after all.
  const isInDoubt = error?.code === 'ERR_OUTCOME_UNKNOWN'
  // The worker has judged this very review, and would say the same again.
  const isRefused = error?.code === 'WERR_INVALID_OPERATION'
  useLayoutEffect(() => {
    if (isRefused) focusHeading()
  }, [isRefused])
  return (
    <>
      <Heading>Review the payment</Heading>
      <section class="card stack">
        <div class="stack tight">
          <p>
            <span class="muted">To</span> <code class="payee">{address}</code>
          </p>
          {note !== undefined && (
            <p class="app-words" title={note}>
              The link says: <bdi>{note}</bdi>
            </p>
          )}
        </div>
        {linksTo !== undefined && (
          <Notice tone="warning">
            This links your personas {badge(review.persona)} and {badge(linksTo)}. The payment stays
            on the public chain for ever, where anyone, an app too, can follow the coins from one to
            the other.
          </Notice>
        )}
        <dl class="sums">
          <dt>Amount</dt>
          <dd>{formatAmount(satoshis, unit)}</dd>
          <dt>Network fee</dt>
          <dd>{formatAmount(fee, unit)}</dd>
          <dt class="total">Total</dt>
          <dd class="total">{formatAmount(total, unit)}</dd>
          <dd class="equivalent">{formatAmount(total, unit === 'bsv' ? 'satoshis' : 'bsv')}</dd>
          {state.display.fiat && (
            <dd class="equivalent">
              <Dollars satoshis={total} network={state.network} />
            </dd>
          )}
        </dl>
        <p class="note">
          {all && 'This is all that you can spend. '}A payment cannot be taken back.
        </p>
        {isInDoubt && (
          <Notice tone="warning">
            Keyward was interrupted, and this payment may have been sent. Press “Send” to find out
            and to finish it: it is never made twice.
          </Notice>
        )}
        {error && !isInDoubt && (
          <Notice tone="error">
            {error.code === 'ERR_LOCKED'
              ? 'The wallet locked first, and nothing was sent.'
              : error.message}
          </Notice>
        )}
        <div class="actions">
          {!isInDoubt && (
            <Button busy={busy} onClick={onEdit}>
              Edit
            </Button>
          )}
          {!isRefused && (
            <GuardedButton busy={busy} onPress={onSend}>
              {busy ? 'Sending…' : 'Send'}
            </GuardedButton>
          )}
        </div>
      </section>
    </>
  )
}
