import type { personaCommands } from '../messages/commands/personas'
import { isConnected } from '../permissions/connection'
import { type Handlers, unlocked } from './handler'

export const personaHandlers: Handlers<keyof typeof personaCommands> = {
  personas: unlocked(async (_, { wallet }) => {
    const connected = (await wallet.connections.list(wallet.network.name)).filter(isConnected)
    const personas = wallet.personas.all.map((persona) => ({
      ...persona,
      identityKey: wallet.account(persona.index).identityKey,
      apps: connected.filter((connection) => connection.persona === persona.index).length,
    }))
    return { personas, search: await wallet.search.progress() }
  }),
  addPersona: unlocked(async ({ name, colour }, { wallet, host }) => {
    const persona = await wallet.personas.add(name, colour)
    // Its key may have had coins before a restore.
    void wallet.keepUp(persona.index)
    host.changed()
    return persona
  }),
  editPersona: unlocked((persona, { wallet }) => wallet.personas.edit(persona)),
  selectPersona: unlocked(({ persona }, { wallet }) => wallet.personas.select(persona)),
  choosePersona: unlocked(({ promptId, persona }, { wallet, queue, apps }) =>
    queue.askAnew(promptId, (app) => apps.offerPersona(wallet, app, persona)),
  ),
  moveApp: unlocked(({ app, persona }, { wallet, apps }) => apps.move(wallet, app, persona)),
}
