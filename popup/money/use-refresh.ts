import type { NetworkSettings } from '../../src/network/settings'
import { useRepeat } from '../hooks/use-repeat'
import { send } from '../link/send'

/** The public services limit requests; the local chain does not. */
const REFRESH_MS = { local: 2000, testnet: 15_000, mainnet: 15_000 }

let refreshing: Promise<unknown> | undefined

/** A round that is under way outlasts the screen that asked for it, so the next screen joins it. */
function refresh(): Promise<unknown> {
  refreshing ??= send('refresh', {}).finally(() => (refreshing = undefined))
  return refreshing
}

/** Has the worker look at the network. The page hears of it only if something has changed. */
export function useRefresh({ name }: NetworkSettings, isWanted: boolean): void {
  useRepeat(refresh, isWanted ? REFRESH_MS[name] : undefined)
}
