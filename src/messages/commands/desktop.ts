import { z } from 'zod'
import type { WalletChoice } from '../../desktop/json-api'
import { type App, appSchema } from '../../permissions/app'
import { nothing } from '../schemas'

export const desktopCommands = {
  desktop: nothing,
  setAnswersForDesktop: z.object({ on: z.boolean() }),
  walletChoice: z.object({ app: appSchema }),
  forgetWalletChoice: z.object({ app: appSchema }),
}

export interface DesktopResults {
  desktop: { on: boolean; keepingOtherWallet: App[] }
  walletChoice: { on: boolean; choice?: WalletChoice }
}
