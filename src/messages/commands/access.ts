import { z } from 'zod'
import { networkSettings } from '../../network/settings'
import { MAX_AUTO_LOCK_MINUTES } from '../limits'
import { PHRASE_SOURCES } from '../recovery-views'
import { newPassword, nothing } from '../schemas'
import type { WalletState } from '../views'

const pastedSecret = z.object({ secret: z.string(), source: z.enum(PHRASE_SOURCES).optional() })

export const accessCommands = {
  state: nothing,
  /** The user did something, so the auto-lock timer starts again. */
  touch: nothing,
  newPhrase: nothing,
  /** Chooses the network that the first-run forms start with. */
  suggestNetwork: z.object({ network: networkSettings }),
  /** Gives the identity key that setting up with this secret would lead to. */
  identify: pastedSecret,
  /** Creates or restores the wallet, from a phrase, a hex key or a WIF. */
  setUp: pastedSecret.extend({
    password: newPassword,
    network: networkSettings,
    /** The phrase has just been made. */
    isNew: z.boolean().optional(),
    /** The user chose to send Global Privacy Control. */
    privacySignal: z.boolean().optional(),
  }),
  unlock: z.object({ password: z.string() }),
  lock: nothing,
  setAutoLock: z.object({ minutes: z.int().min(1).max(MAX_AUTO_LOCK_MINUTES) }),
  /** The user has read the notice of damage to these tables. */
  dismissDamage: z.object({ tables: z.array(z.string()) }),
  setNetwork: z.object({ network: networkSettings }),
}

export interface AccessResults {
  state: WalletState
  newPhrase: string
  identify: string
}
