import type { ComponentProps, JSX } from 'preact'
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks'
import type { WalletState } from '../../src/messages/views'
import { useReading } from '../hooks/use-query'
import { send } from '../link/send'
import { PHRASE_LIMITS } from '../recovery/words'
import { Button } from '../shared/button'
import { Loaded } from '../shared/loaded'
import { historyReader, PAGE_SIZE } from './history-reader'
import { HistoryRow } from './history-row'

interface Props {
  state: WalletState
  /** Whether to say, where the history ends, why it may end sooner than the user remembers. */
  explainsEnd: boolean
}

/** Is drawn again only when it has changed. Another network gets a History of its own. */
function SteadyRow(props: ComponentProps<typeof HistoryRow>): JSX.Element {
  return useMemo(() => <HistoryRow {...props} />, [props.entry, props.unit])
}

export function History({ state: { display, network }, explainsEnd }: Props): JSX.Element {
  const [limit, setLimit] = useState(PAGE_SIZE)
  const [read] = useState(() => historyReader((args) => send('history', args)))
  const query = useReading('history', () => read(limit), String(limit))
  const list = useRef<HTMLUListElement>(null)
  const firstOlder = useRef<number | undefined>(undefined)
  useLayoutEffect(() => {
    // The button has moved on, or is gone, so the keyboard goes on from the rows that it brought.
    const row = list.current?.children[firstOlder.current ?? -1]
    if (!(row instanceof HTMLElement)) return
    firstOlder.current = undefined
    row.tabIndex = -1
    row.focus({ preventScroll: true })
  }, [query.value])

  const showOlder = (): void => {
    firstOlder.current = limit
    setLimit(limit + PAGE_SIZE)
  }

  return (
    <section class="history stack tight" aria-labelledby="history">
      <h2 id="history">History</h2>
      <div class="rows">
        <Loaded query={query}>
          {({ entries, more }) => (
            <>
              <ul ref={list}>
                {entries.map((entry) => (
                  <SteadyRow
                    key={entry.reference}
                    entry={entry}
                    unit={display.unit}
                    network={network}
                  />
                ))}
              </ul>
              <div class="history-end">
                {more && (
                  <Button look="quiet" small onClick={showOlder}>
                    Show older
                  </Button>
                )}
                {entries.length === 0 && <p>No payments yet.</p>}
                {!more && explainsEnd && <p class="note">Restored this wallet? {PHRASE_LIMITS}</p>}
              </div>
            </>
          )}
        </Loaded>
      </div>
    </section>
  )
}
