/** What an app needs to give labels to an action. */
import { type Connection, holds, wasDeclined } from '../permissions/connection'
import { covers } from '../permissions/kinds'
import { labelNeed, ownLabelsNeed } from '../permissions/kinds/own-labels'
import type { Need } from '../permissions/scope'
import { PURPOSES } from '../permissions/well-known/purposes'
import type { Context } from './method'

/**
 * The SDK's `AuthFetch` labels each payment with its two nonces (BRC-105). No manifest can declare
 * such a label and it groups nothing, so giving it needs no grant. Listing by it does.
 */
const PAYMENT_NONCES = /^brc105 [0-9a-f]+ [0-9a-f]+$/

/** Of labels that the app does not hold, those that the grant to label its own payments is for. */
async function ownAmong(
  labels: string[],
  connection: Connection,
  context: Context,
): Promise<string[]> {
  const others = await context.account.connections.othersThan(context.app)
  const now = context.now()
  // Another app would find the payment in its lists, and a no to one label stays a no.
  const free = labels.filter(
    (label) =>
      !others.some((other) => holds(other, labelNeed(label), now)) &&
      !wasDeclined(connection, labelNeed(label), now),
  )
  if (holds(connection, ownLabelsNeed(free), now)) return free
  // A label that is declared, or that shows a purpose, is asked for by its name.
  const named = [
    ...(await context.manifest()).entries.map(({ scope }) => scope),
    ...PURPOSES.flatMap(({ signs }) => signs),
  ]
  return free.filter((label) => !named.some((scope) => covers(scope, labelNeed(label))))
}

/** It may fetch the manifest, so it is called before the engine is taken. */
export async function needsToLabel(given: string[], context: Context): Promise<Need[]> {
  const labels = given.filter((label) => !PAYMENT_NONCES.test(label))
  const connection = await context.connection()
  const lacking = labels.filter((label) => !holds(connection, labelNeed(label), context.now()))
  const own = lacking.length > 0 ? await ownAmong(lacking, connection, context) : []
  const byName = labels.filter((label) => !own.includes(label)).map(labelNeed)
  return own.length > 0 ? [...byName, ownLabelsNeed(own)] : byName
}
