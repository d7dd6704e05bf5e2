import { noting } from '../activity/inbox'
import { addFact, changeFact, findFact, twinOf } from '../facts/book'
import { isSameValue } from '../facts/claims'
import { readFact } from '../facts/read-fact'
import { withSource } from '../facts/sharing'
import type { factCommands } from '../messages/commands/facts'
import { impossible, mistyped } from '../messages/errors'
import { factViews } from './fact-views'
import { type Handlers, unlocked } from './handler'

export const factHandlers: Handlers<keyof typeof factCommands> = {
  facts: unlocked(async ({ persona }, { wallet, host, preferences }) => {
    const [book, connections, requests] = await Promise.all([
      wallet.facts.book(persona),
      wallet.connections.list(),
      wallet.dataRights.list(),
    ])
    return factViews(book, connections, requests, (app) => preferences.isBlocked(app), host.now())
  }),
  addFact: unlocked(({ persona, claim, value }, { wallet }) =>
    wallet.facts.edit(
      wallet.personas.get(persona).index,
      (book) => addFact(book, claim, readFact(claim, value))[0],
    ),
  ),
  editFact: unlocked(({ persona, factId, value }, { wallet }) =>
    wallet.facts.edit(persona, (book) => {
      const old = findFact(book, factId)
      const edited = { ...old, value: readFact(old.claim, value) }
      if (twinOf(book, edited)) throw mistyped('value', 'This persona has that value already.')
      return changeFact(book, factId, edited.value)
    }),
  ),
  removeFact: unlocked(({ persona, factId }, { wallet }) =>
    wallet.facts.edit(persona, (book) => book.filter(({ id }) => id !== factId)),
  ),
  shareFact: unlocked(async ({ app, claim, source }, { wallet, host }) =>
    wallet.facts.share(await wallet.accountFor(app), app, (before, writes) => {
      const old = before.connection.sharing?.facts[claim]
      if (old === undefined) throw impossible('The app does not see that.')
      const after = withSource(before, claim, source)
      if (!isSameValue(old.value, after.connection.sharing?.facts[claim]?.value)) {
        const chosen = { type: 'value chosen' as const, fields: [claim] }
        writes.push(noting(before.connection, chosen, host.now()))
      }
      return after
    }),
  ),
  retryDataRequest: unlocked(({ id }, { wallet }) => wallet.dataRights.retry(id)),
  forgetDataRequest: unlocked(({ id }, { wallet }) => wallet.dataRights.forget(id)),
}
