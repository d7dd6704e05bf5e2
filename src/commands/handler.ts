import type { Waiting } from '../activity/waiting'
import type { PromptQueue } from '../calls/prompt-queue'
import type { DesktopChoices } from '../desktop/choices'
import type { Host } from '../host'
import type { CommandArgs, CommandName, CommandResult } from '../messages/commands'
import { onDemand } from '../on-demand'
import type { OpenWallet } from '../open-wallet'
import type { Session } from '../session'
import type { Database } from '../store/database'
import type { PreferenceStore } from '../store/preferences'
import { type Account, locked } from '../wallet/account'
import type { AppSettings } from './app-settings'

export interface CommandContext {
  host: Host
  database: Database
  session: Session
  preferences: PreferenceStore
  queue: PromptQueue
  apps: AppSettings
  desktop: DesktopChoices
  waiting: Waiting
}

export type Handlers<Names extends CommandName> = {
  [Name in Names]: (
    args: CommandArgs<Name>,
    context: CommandContext,
  ) => Promise<CommandResult<Name>>
}

type UnlockedContext = CommandContext & {
  wallet: OpenWallet
  /** Of the persona on show. */
  account: Account
}

export function unlocked<Args, Result>(
  handler: (args: Args, context: UnlockedContext) => Promise<Result>,
): (args: Args, context: CommandContext) => Promise<Result> {
  return async (args, context) => {
    const wallet = await context.session.wallet()
    if (wallet === undefined) throw locked()
    return handler(args, { ...context, wallet, account: wallet.account() })
  }
}

/** Handlers that need the engine, and are loaded by the first command to one of them. */
export function heavy<Names extends CommandName>(
  commands: Record<Names, unknown>,
  load: () => Promise<Handlers<NoInfer<Names>>>,
): Handlers<Names> {
  const handlers = onDemand(load)
  // `Object.keys` and `Object.fromEntries` forget the names.
  const entries = (Object.keys(commands) as Names[]).map((name) => [
    name,
    async (args: CommandArgs<Names>, context: CommandContext) =>
      (await handlers())[name](args, context),
  ])
  return Object.fromEntries(entries) as Handlers<Names>
}
