import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { NetworkSettings } from '../../src/network/settings'
import { useRepeat } from '../hooks/use-repeat'
import { send } from '../link/send'
import { formatDollars } from './format'

const RATE_LIFETIME_MS = 60_000
const RETRY_MS = 5000

interface Props {
  satoshis: number
  network: NetworkSettings
}

/** Asks for the rate only while it is on screen. An old rate is never shown for a missing one. */
export function Dollars({ satoshis, network }: Props): JSX.Element {
  const [rate, setRate] = useState<number | 'unavailable'>()
  useRepeat(
    () => send('exchangeRate', {}).then(setRate, () => setRate('unavailable')),
    rate === 'unavailable' ? RETRY_MS : RATE_LIFETIME_MS,
  )
  const proviso = network.name === 'mainnet' ? '' : ', if the coins were real'
  return (
    <span class="muted">
      {rate === 'unavailable' && 'The US dollar rate is unavailable. Keyward keeps asking.'}
      {typeof rate === 'number' && formatDollars(satoshis, rate) + proviso}
    </span>
  )
}
