import type { JSX } from 'preact'
import { shortenKey } from '../../src/messages/format'
import type { ConnectionView } from '../../src/messages/views'
import { count } from '../count'
import { viewOf } from '../kinds'
import { Key } from '../shared/keys'
import { TakeBack } from './revoke'

/** The values that occur more than once, with how often. */
function repeated<Value>(values: Value[]): [Value, number][] {
  const tally = new Map<Value, number>()
  for (const value of values) tally.set(value, (tally.get(value) ?? 0) + 1)
  return [...tally].filter(([, times]) => times > 1)
}

/** One click for all the grants of a kind, or for all dealings with one other party. */
export function AllAtOnce({ connection }: { connection: ConnectionView }): JSX.Element | null {
  const { grants } = connection
  const kinds = repeated(grants.map(({ scope }) => scope.kind))
  const parties = repeated(grants.flatMap(({ counterparty }) => counterparty ?? []))
  if (kinds.length + parties.length === 0) return null
  return (
    <section class="stack tight">
      <h2>By kind, or by other party</h2>
      <ul class="rows">
        {kinds.map(([kind, times]) => {
          const { group = kind } = viewOf(kind)
          return (
            <li key={kind} class="row">
              <p class="grow">
                {group} <span class="note">{count(times, 'permission')}</span>
              </p>
              <TakeBack
                connection={connection}
                grants={grants.filter(({ scope }) => scope.kind === kind)}
                selection={{ kind }}
                text="Take back all"
                label={`Take back all under ${group}`}
              />
            </li>
          )
        })}
        {parties.map(([counterparty, times]) => (
          <li key={counterparty} class="row">
            <div class="grow">
              <Key label={`${count(times, 'permission')} with`} value={counterparty} />
            </div>
            <TakeBack
              connection={connection}
              grants={grants.filter((grant) => grant.counterparty === counterparty)}
              selection={{ counterparty }}
              text="Take back all"
              label={`Take back all with ${shortenKey(counterparty)}`}
            />
          </li>
        ))}
      </ul>
    </section>
  )
}
