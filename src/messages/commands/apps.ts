import { z } from 'zod'
import { appSchema } from '../../permissions/app'
import { decisionSchema } from '../../permissions/decision'
import { nothing, satoshis } from '../schemas'
import type { AppsView, ManifestSuggestion } from '../views'

/** Which of an app's grants to take back. */
const selection = z.union([
  z.object({ grantId: z.string() }),
  z.object({ grantIds: z.array(z.string()) }),
  z.object({ counterparty: z.string() }),
  z.object({ kind: z.string() }),
])

export type Selection = z.output<typeof selection>

/** What an app has taken in this UTC month, on this network, fees included. */
export interface AppSpending {
  satoshis: number
  payments: number
}

export const appCommands = {
  decide: z.object({ promptId: z.string(), decision: decisionSchema }),
  apps: nothing,
  appSpending: z.object({ app: appSchema }),
  revoke: z.object({ app: appSchema, selection }),
  setLimit: z.object({ app: appSchema, amount: satoshis.positive() }),
  suggestManifest: z.object({ app: appSchema }),
  disconnect: z.object({ app: appSchema }),
  block: z.object({ origin: z.string() }),
  unblock: z.object({ origin: z.string() }),
}

export interface AppResults {
  apps: AppsView
  appSpending: AppSpending
  suggestManifest: ManifestSuggestion
}
