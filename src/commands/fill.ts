import { noting } from '../activity/inbox'
import { askForm, fillableOrigin, lookAtForm, pageChanged } from '../fill/page-form'
import { chosenEntries, slotsOf } from '../fill/plan'
import type { fillCommands } from '../messages/commands/fill'
import { impossible } from '../messages/errors'
import type { OpenWallet } from '../open-wallet'
import { isConnected } from '../permissions/connection'
import { type Handlers, unlocked } from './handler'

async function connectedPersona(wallet: OpenWallet, origin: string): Promise<number | undefined> {
  const connection = await wallet.connections.find(wallet.network.name, { origin })
  return connection && isConnected(connection) ? connection.persona : undefined
}

export const fillHandlers: Handlers<keyof typeof fillCommands> = {
  lookAtForm: unlocked(async ({ tabId }, { wallet, host, preferences }) => {
    const form = await lookAtForm(host, preferences, tabId)
    return { form, persona: await connectedPersona(wallet, form.origin) }
  }),
  fillForm: unlocked(async ({ form, persona, choices }, { wallet, host, preferences }) => {
    const origin = fillableOrigin(form.origin, preferences)
    if (((await connectedPersona(wallet, origin)) ?? persona) !== persona) {
      throw impossible('This site knows you as another persona, and this would link the two.')
    }
    const planned = chosenEntries(slotsOf(form.fields), await wallet.facts.book(persona), choices)
    const { look } = form
    const present = await askForm(host, form, { step: 'check', look })
    const due = planned.filter((entry) => present.some(({ id }) => id === entry.id))
    if (due.length === 0) throw pageChanged()

    const parties = { app: { origin }, persona, network: wallet.network.name }
    const fields = [...new Set(due.map(({ claim }) => claim))]
    await wallet.records.write(noting(parties, { type: 'form filled', fields }, host.now()))
    const entries = due.map(({ id, value, spellings }) => ({ id, value, spellings }))
    const filled = await askForm(host, form, { step: 'fill', look, entries }).catch(() => {
      throw impossible('The page changed while it was being filled. Look at what it holds now.')
    })
    return { filled: filled.length, skipped: planned.length - filled.length }
  }),
}
