import type { JSX } from 'preact'
import type { Hold, Unit } from '../../src/messages/money-views'
import { count } from '../count'
import { useQuery } from '../hooks/use-query'
import { send } from '../link/send'
import { CommandButton } from '../shared/command-button'
import { focusHeading } from '../shared/heading'
import { Origin } from '../shared/origin'
import { formatAmount } from './format'

/** Offers to cancel the apps' unfinished payments that keep the user's coins from them. */
export function TakeBack({ unit, onTaken }: { unit: Unit; onTaken: () => void }): JSX.Element {
  const holds = useQuery('holds', {}).value ?? []
  const takeBack = async ({ references }: Hold): Promise<void> => {
    for (const reference of references) await send('cancelAction', { reference })
    onTaken()
    focusHeading()
  }
  return (
    <>
      {holds.map((hold) => (
        <section key={`${hold.app} ${hold.isSigned}`} class="card stack tight">
          <p>
            {hold.app === undefined ? 'An app' : <Origin origin={hold.app} />} is holding{' '}
            <strong>{formatAmount(hold.holds, unit)}</strong> of yours, for{' '}
            {count(hold.references.length, 'unfinished payment')} of {formatAmount(hold.pays, unit)}
            .
          </p>
          <p class="note">
            {hold.isSigned
              ? 'Taking it back cancels what the app has not sent. That is signed, so the app can still send it until you spend these coins or void it in History.'
              : 'Taking it back cancels what the app has not finished, and costs nothing.'}
          </p>
          <div class="decision">
            <CommandButton guarded small work={() => takeBack(hold)}>
              Take it back
            </CommandButton>
          </div>
        </section>
      ))}
    </>
  )
}
