import type { JSX } from 'preact'
import { useEffect } from 'preact/hooks'
import type { WalletState } from '../../src/messages/views'
import { Notice } from '../shared/notice'
import { forgetAttempt, mayHavePaid, useAttempt } from './payment-attempt'

/** Stands over the lock screen, and names neither the amount nor the recipient. */
export function PaymentWhileLocked({ status }: Pick<WalletState, 'status'>): JSX.Element | null {
  const attempt = useAttempt()
  useEffect(() => {
    if (status === 'new') forgetAttempt()
  }, [status])
  if (status !== 'locked' || attempt === undefined) return null
  if (attempt.outcome?.status === 'sent') return <Notice tone="info">Your payment was sent.</Notice>
  return (
    <Notice tone="info">
      {mayHavePaid(attempt)
        ? 'Your payment may be on its way, so do not pay again. Unlock to see how it stands.'
        : 'Your payment was not sent.'}
    </Notice>
  )
}
