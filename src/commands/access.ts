import { nothingToFind } from '../coins/new-phrase'
import type { accessCommands } from '../messages/commands/access'
import { onDemand } from '../on-demand'
import type { Session } from '../session'
import { damagedTables, dismissDamage } from '../store/damage'
import { postpone } from '../wallet/postpone'
import { type Handlers, unlocked } from './handler'

const secrets = onDemand(() => import('../keys/secret'))

/** Takes up whatever waited while the wallet was closed, and keeps nobody waiting for the network. */
export async function catchUp(session: Session): Promise<void> {
  const wallet = await session.wallet()
  await wallet?.followClock().catch(postpone)
  void wallet?.upkeep()
}

export const accessHandlers: Handlers<keyof typeof accessCommands> = {
  async state(_, { session, database, preferences, queue }) {
    await queue.prompts()
    const status = await session.status()
    const { autoLockMinutes, display } = preferences.current
    const { network, networks } = session
    const damage = status === 'unlocked' ? await damagedTables(database) : []
    const { all: personas = [], selected: persona = 0 } = (await session.wallet())?.personas ?? {}
    const prompts = await queue.prompts()
    const settings = { network, networks, autoLockMinutes, display }
    return { status, ...settings, personas, persona, prompts, damage }
  },
  touch: (_, { session }) => session.touch(),
  newPhrase: async () => (await secrets()).newPhrase(),
  async suggestNetwork({ network }, { session }) {
    if ((await session.status()) === 'new') await session.setNetwork(network)
  },
  async identify({ secret, source }) {
    const { identityKeyOf, readSecret } = await secrets()
    return identityKeyOf(readSecret(secret, source))
  },
  async setUp({ secret, source, password, isNew, ...choices }, { session }) {
    const { readSecret } = await secrets()
    const records = isNew ? nothingToFind() : []
    await session.setUp(readSecret(secret, source), password, { ...choices, records })
    await catchUp(session)
  },
  async unlock({ password }, { session }) {
    await session.unlock(password)
    // Reading a record is what finds its damage, and some are seldom read.
    void (await session.wallet())?.records.allBut([]).catch(postpone)
    await catchUp(session)
  },
  lock: (_, { session }) => session.lock(),
  setAutoLock: unlocked(async ({ minutes }, { session, preferences }) => {
    // First, or a shorter time could count from long ago and lock at once.
    await session.touch()
    await preferences.update(() => ({ autoLockMinutes: minutes }))
    await session.touch().catch(postpone)
  }),
  dismissDamage: unlocked(({ tables }, { database }) => dismissDamage(database, tables)),
  setNetwork: unlocked(async ({ network }, { session }) => {
    await session.setNetwork(network)
    await catchUp(session)
  }),
}
