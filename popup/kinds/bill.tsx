import type { ComponentChildren, JSX } from 'preact'
import { formatNumber, formatSatoshis } from '../../src/messages/format'
import { plainName } from '../../src/messages/plain-text'
import type { Payment } from '../../src/permissions/scope'
import { count } from '../count'
import { AppWords } from '../shared/app-text'
import { Key } from '../shared/keys'
import './bill.css'

type Output = Payment['outputs'][number]

const OUTPUTS_IN_VIEW = 3

export function Bill({ payment, isOpen }: { payment: Payment; isOpen: boolean }): JSX.Element {
  const { fee, brought, total, shortfall } = payment
  // Largest first, so that an app cannot fold a large payment away behind small ones.
  const outputs = payment.outputs.toSorted((one, other) => other.satoshis - one.satoshis)
  const rest = outputs.slice(OUTPUTS_IN_VIEW)
  return (
    <div class="bill">
      <Outputs outputs={outputs.slice(0, OUTPUTS_IN_VIEW)} isOpen={isOpen} />
      {rest.length > 0 && (
        <details>
          <summary>
            <Line satoshis={rest.reduce((sum, output) => sum + output.satoshis, 0)}>
              {count(rest.length, 'more recipient')}
            </Line>
          </summary>
          <Outputs outputs={rest} isOpen={isOpen} />
        </details>
      )}
      <Line satoshis={fee}>{shortfall ? 'Network fee, estimated' : 'Network fee'}</Line>
      {brought > 0 && <Line satoshis={-brought}>Brought in by the app</Line>}
      <strong class="spread total">
        <span>Total</span>
        <span class="figure">{formatSatoshis(total)}</span>
      </strong>
    </div>
  )
}

function Outputs({ outputs, isOpen }: { outputs: Output[]; isOpen: boolean }): JSX.Element {
  return (
    <ul>
      {outputs.map(({ satoshis, address, basket, description }, place) => (
        <li key={place}>
          <Line satoshis={satoshis}>
            {address === undefined ? 'To a token or contract' : <Key label="To" value={address} />}
          </Line>
          {isOpen && basket !== undefined && (
            <p class="note clamped">
              Listed in your “<bdi>{plainName(basket)}</bdi>” collection
            </p>
          )}
          <AppWords text={description} brief={!isOpen} />
        </li>
      ))}
    </ul>
  )
}

function Line(props: { satoshis: number; children: ComponentChildren }): JSX.Element {
  return (
    <div class="spread">
      <div>{props.children}</div>
      <span class="figure">{formatNumber(props.satoshis)}</span>
    </div>
  )
}
