import type { JSX } from 'preact'
import { Gate } from './access/gate'
import { useQuery } from './hooks/use-query'
import { PaymentWhileLocked } from './money/payment-while-locked'
import { PromptWindow } from './prompt/prompt-window'
import { Loaded } from './shared/loaded'
import { view } from './view'
import { Frame } from './wallet/frame'
import { Screen } from './wallet/screen'

export function Root(): JSX.Element {
  return (
    <Loaded query={useQuery('state', {})}>
      {(state) =>
        view === 'prompt' ? (
          <PromptWindow state={state} />
        ) : (
          <Frame state={state}>
            <PaymentWhileLocked status={state.status} />
            {state.status === 'unlocked' ? <Screen state={state} /> : <Gate state={state} />}
          </Frame>
        )
      }
    </Loaded>
  )
}
