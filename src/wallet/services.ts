import type { Chain } from '../network/chain'
import type { WalletServices } from './toolbox'

/** Below this a lock time is a block height, and from it on a Unix time. */
const LOCK_TIME_THRESHOLD = 500_000_000

type Used = 'getChainTracker' | 'getHeight' | 'getHeaderForHeight' | 'nLockTimeIsFinal'

/** What the engine asks of a network. Sending and proving are the outbox's work, not the engine's. */
export function servicesFor(chain: Chain, now: () => number): WalletServices {
  const services: Pick<WalletServices, Used> = {
    getChainTracker: async () => chain,
    getHeight: () => chain.currentHeight(),
    getHeaderForHeight: (height) => chain.header(height),
    async nLockTimeIsFinal(lockTime) {
      if (typeof lockTime !== 'number') throw new TypeError('Expected a lock time.')
      if (lockTime >= LOCK_TIME_THRESHOLD) return lockTime * 1000 < now()
      return lockTime <= (await chain.currentHeight())
    },
  }
  // The other members serve the engine's monitor and broadcaster, which Keyward never runs.
  return services as WalletServices
}
