import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { PaymentReview } from '../../src/messages/money-views'
import type { WalletState } from '../../src/messages/views'
import { attemptPayment, forgetAttempt, useAttempt } from './payment-attempt'
import { SendForm } from './send-form'
import { SendOutcome } from './send-outcome'
import { SendReview } from './send-review'
import { useTypedPayment } from './use-typed-payment'

export function Send({ state }: { state: WalletState }): JSX.Element {
  const [reviewed, setReviewed] = useState<PaymentReview>()
  const last = useAttempt()
  const isHere =
    last?.review.persona === state.persona && last.review.network === state.network.name
  const attempt = isHere ? last : undefined
  const review = attempt?.review ?? reviewed
  const [typed, setTyped] = useTypedPayment(state.display.unit, review === undefined)
  const unit = attempt?.unit ?? typed.unit
  const others = state.personas.filter(({ index }) => index !== state.persona)
  const edit = (): void => {
    forgetAttempt()
    setReviewed(undefined)
  }
  return (
    <div class="task stack">
      {review === undefined ? (
        <SendForm recipients={others} typed={typed} onChange={setTyped} onReview={setReviewed} />
      ) : attempt?.outcome === undefined ? (
        <SendReview
          review={review}
          unit={unit}
          state={state}
          attempt={attempt}
          onEdit={edit}
          onSend={() => void attemptPayment(review, unit)}
        />
      ) : (
        <SendOutcome
          review={review}
          outcome={attempt.outcome}
          unit={unit}
          network={state.network}
        />
      )}
    </div>
  )
}
