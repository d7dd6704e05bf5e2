import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { CommandResult } from '../../src/messages/commands'
import type { PaymentReview } from '../../src/messages/money-views'
import type { WalletState } from '../../src/messages/views'
import { SendForm } from './send-form'
import { SendOutcome } from './send-outcome'
import { SendReview } from './send-review'
import { useTypedPayment } from './use-typed-payment'

export function Send({ state }: { state: WalletState }): JSX.Element {
  const [review, setReview] = useState<PaymentReview>()
  const [outcome, setOutcome] = useState<CommandResult<'sendPayment'>>()
  const [typed, setTyped] = useTypedPayment(state.display.unit, review === undefined)
  const others = state.personas.filter(({ index }) => index !== state.persona)
  return (
    <div class="task stack">
      {review === undefined ? (
        <SendForm recipients={others} typed={typed} onChange={setTyped} onReview={setReview} />
      ) : outcome === undefined ? (
        <SendReview
          review={review}
          unit={typed.unit}
          state={state}
          onEdit={() => setReview(undefined)}
          onSent={setOutcome}
        />
      ) : (
        <SendOutcome review={review} outcome={outcome} unit={typed.unit} network={state.network} />
      )}
    </div>
  )
}
