import {
  type CommandArgs,
  type CommandName,
  type CommandResult,
  commandArgs,
} from '../messages/commands'
import { holdingCommands } from '../messages/commands/holdings'
import { moneyCommands } from '../messages/commands/money'
import { recoveryCommands } from '../messages/commands/recovery'
import { parse } from '../messages/schemas'
import { inPlainWords } from '../messages/trouble'
import { accessHandlers } from './access'
import { activityHandlers } from './activity'
import { appHandlers } from './apps'
import { desktopHandlers } from './desktop'
import { factHandlers } from './facts'
import { fillHandlers } from './fill'
import { type CommandContext, type Handlers, heavy } from './handler'
import { personaHandlers } from './personas'
import { privacyHandlers } from './privacy'

/** All that the wallet's own pages can do. */
const COMMANDS: Handlers<CommandName> = {
  ...accessHandlers,
  ...appHandlers,
  ...heavy(moneyCommands, async () => (await import('./money')).moneyHandlers),
  ...heavy(recoveryCommands, async () => (await import('./recovery')).recoveryHandlers),
  ...heavy(holdingCommands, async () => (await import('./holdings')).holdingHandlers),
  ...personaHandlers,
  ...factHandlers,
  ...activityHandlers,
  ...fillHandlers,
  ...privacyHandlers,
  ...desktopHandlers,
}

export function isCommand(name: unknown): name is CommandName {
  return typeof name === 'string' && Object.hasOwn(COMMANDS, name)
}

/** A command without a result is taken to have changed what the wallet's pages show. */
export async function runCommand<Name extends CommandName>(
  name: Name,
  args: unknown,
  context: CommandContext,
): Promise<CommandResult<Name>> {
  // The schema of this very name gave the value, which TypeScript cannot follow through the table.
  const parsed = parse<unknown>(commandArgs[name], args ?? {}) as CommandArgs<Name>
  const result = await COMMANDS[name](parsed, context).catch((error: unknown) => {
    throw inPlainWords(error)
  })
  if (result === undefined && name !== 'touch') context.host.changed()
  return result
}
