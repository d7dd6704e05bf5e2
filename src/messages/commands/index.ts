/** The entry point of the wallet's own pages. The worker accepts it from their origin only. */
import type { z } from 'zod'
import { type AccessResults, accessCommands } from './access'
import { type ActivityResults, activityCommands } from './activity'
import { type AppResults, appCommands } from './apps'
import { type DesktopResults, desktopCommands } from './desktop'
import { type FactResults, factCommands } from './facts'
import { type FillResults, fillCommands } from './fill'
import { type HoldingResults, holdingCommands } from './holdings'
import { type MoneyResults, moneyCommands } from './money'
import { type PersonaResults, personaCommands } from './personas'
import { type PrivacyResults, privacyCommands } from './privacy'
import { type RecoveryResults, recoveryCommands } from './recovery'

export const commandArgs = {
  ...accessCommands,
  ...appCommands,
  ...moneyCommands,
  ...recoveryCommands,
  ...holdingCommands,
  ...personaCommands,
  ...factCommands,
  ...activityCommands,
  ...fillCommands,
  ...privacyCommands,
  ...desktopCommands,
}

type Results = AccessResults &
  ActivityResults &
  AppResults &
  MoneyResults &
  RecoveryResults &
  HoldingResults &
  PersonaResults &
  FillResults &
  PrivacyResults &
  DesktopResults &
  FactResults

export type CommandName = keyof typeof commandArgs
export type CommandArgs<Name extends CommandName> = z.output<(typeof commandArgs)[Name]>
export type CommandResult<Name extends CommandName> = Name extends keyof Results
  ? Results[Name]
  : void
