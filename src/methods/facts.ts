import { z } from 'zod'
import { noting } from '../activity/inbox'
import { addFact, type Book, changeFact } from '../facts/book'
import { type Claim, type FactValues, isSameValue } from '../facts/claims'
import { claimName, statements } from '../facts/schemas'
import { sharingOf, visibleFacts, withShared, withTold } from '../facts/sharing'
import { contextKey } from '../keys/token-key'
import { invalid, outcomeUnknown } from '../messages/errors'
import { plainText } from '../messages/plain-text'
import { list } from '../messages/schemas'
import { isSameApp } from '../permissions/app'
import { type Connection, isConnected } from '../permissions/connection'
import { type Entry, NO_DECLARATION } from '../permissions/declaration'
import { factNeed } from '../permissions/kinds/fact'
import { missingEntries, unansweredEntries } from '../permissions/routing'
import type { Need, Proposal } from '../permissions/scope'
import type { Write } from '../store/records'
import { type Context, method, type Offer } from './method'

interface FactsResult {
  contextId: string
  facts: FactValues
}

/** What an app is about to be given, with the salt of its `contextId`. */
interface Telling {
  salt: string
  facts: FactValues
}

const purpose = z
  .string('must be text')
  .optional()
  .transform((text = '') => plainText(text) || undefined)

const claims = list(claimName).default([])

const requestArgs = z
  .object({ purpose, required: claims, optional: claims })
  .refine((args) => args.required.length + args.optional.length > 0, 'must name a claim')

async function offerFor(args: z.output<typeof requestArgs>, context: Context): Promise<Offer> {
  const [manifest, connection] = [await context.manifest(), await context.connection()]
  const now = context.now()
  const description = args.purpose
  const needs = args.required.map(factNeed)
  const required = needs.map((scope) => ({ scope, description }))
  const optional = args.optional.map(
    (claim): Entry => ({ scope: { ...factNeed(claim), optional: true }, description }),
  )
  const missing = missingEntries([...required, ...optional], connection, now)
  // The first prompt is the whole one.
  if (!isConnected(connection)) {
    const declared = missingEntries(manifest.entries, connection, now)
    return { declaration: manifest, entries: [...missing, ...declared], needs }
  }
  // An optional fact that was left out is shown again only if there is another reason to ask.
  const mustAsk =
    missingEntries(required, connection, now).length > 0 ||
    unansweredEntries(optional, connection, now).length > 0
  const { name, icon, dataRights } = manifest
  const declaration = { ...NO_DECLARATION, name, icon, dataRights }
  return { declaration, entries: mustAsk ? missing : [], needs }
}

/** What the app is told is stored before it leaves, so that a later edit reaches it. */
function tell(
  connection: Connection,
  { claims: asked, dataRights }: { claims: Claim[]; dataRights?: string },
  writes: Write[],
  { account: { activity }, now }: Context,
): [Connection, Telling] {
  const facts = visibleFacts(connection, asked, now())
  const given = [...new Set(asked)].filter((claim) => claim in facts)
  activity.noteUse(connection, given.map(factNeed), now())
  if (given.length > 0) {
    const disclosure = { type: 'facts given', fields: given, values: facts } as const
    writes.push(...activity.disclosureWrites(connection, disclosure))
  }
  const told = withTold(connection, given, dataRights)
  return [told, { salt: sharingOf(told).salt, facts }]
}

async function resultOf({ salt, facts }: Telling, { account }: Context): Promise<FactsResult> {
  return { contextId: (await contextKey(account.key, salt)).id, facts }
}

async function disclose(asked: Claim[], needs: Need[], context: Context): Promise<FactsResult> {
  const { dataRights } = await context.manifest()
  let telling: Telling = { salt: '', facts: {} }
  await context.account.connections.update(context.app, (connection, writes) => {
    context.check(connection, needs, context.now())
    const [told, given] = tell(connection, { claims: asked, dataRights }, writes, context)
    telling = given
    return told
  })
  return resultOf(telling, context)
}

export const requestFacts = method({
  args: requestArgs,
  async perform(args, context) {
    await context.offer(await offerFor(args, context))
    return disclose([...args.required, ...args.optional], args.required.map(factNeed), context)
  },
})

/** Does what the prompt said, even if the same answer has let the app see more since. */
async function accept(changes: Proposal[], named: Claim[], context: Context): Promise<Telling> {
  const { account, app } = context
  const { dataRights } = await context.manifest()
  const saved = Object.fromEntries(changes.map(({ claim, value }) => [claim, value]))
  const fields = changes.map(({ claim }) => claim)
  const inBook = (book: Book, { claim, value, replaces }: Proposal): Book => {
    if (replaces === undefined) return addFact(book, claim, value)[0]
    return replaces.factId === undefined ? book : changeFact(book, replaces.factId, value)
  }
  const inConnection = (
    connection: Connection,
    { claim, value, replaces }: Proposal,
  ): Connection =>
    replaces && replaces.factId === undefined
      ? withShared(connection, claim, { value })
      : connection
  const isOwn = (connection: Connection): boolean =>
    connection.network === account.network.name && isSameApp(connection.app, app)
  let telling: Telling | undefined
  await account.facts.edit(
    account.persona,
    (book) => changes.reduce(inBook, book),
    (connection) => (isOwn(connection) ? changes.reduce(inConnection, connection) : connection),
    (connection, writes) => {
      if (!isOwn(connection)) return connection
      context.check(connection, [], context.now())
      writes.push(noting(connection, { type: 'facts changed', fields }, context.now()))
      const [told, given] = tell(connection, { claims: named, dataRights }, writes, context)
      telling = { ...given, facts: { ...given.facts, ...saved } }
      writes.push(context.receipt(telling))
      return told
    },
  )
  // The app was moved to another persona just as the user's answer was carried out.
  if (telling === undefined) throw outcomeUnknown()
  return telling
}

async function checkContextId(contextId: string | undefined, context: Context): Promise<void> {
  if (contextId === undefined) return
  const { salt } = sharingOf(await context.connection())
  if (contextId !== (await contextKey(context.account.key, salt)).id) {
    throw invalid('contextId', 'is not that of this connection')
  }
}

export const updateFacts = method({
  args: z.object({
    purpose,
    contextId: z.string().optional(),
    facts: statements.refine(({ length }) => length > 0, 'must hold at least one claim'),
  }),
  async perform({ purpose: reason, contextId, facts: proposed }, context) {
    await checkContextId(contextId, context)
    const named = proposed.map(({ claim }) => claim)
    const connection = await context.connection()
    const seen = visibleFacts(connection, named, context.now())
    // Compared only with what the app can see, or it could guess at the rest.
    const changes = proposed
      .filter(({ claim, value }) => !isSameValue(seen[claim], value))
      .map((change) =>
        change.claim in seen
          ? { ...change, replaces: connection.sharing?.facts[change.claim] }
          : change,
      )
    await context.require(changes.length > 0 ? [{ kind: 'change', changes, reason }] : [])

    const accepted = context
      .approvals()
      .flatMap((one) => (one.kind === 'change' ? one.changes : []))
    if (accepted.length === 0) return disclose(named, [], context)
    return resultOf(await accept(accepted, named, context), context)
  },
  resume: resultOf,
})
