/**
 * The activity record lists a payment when it is signed. What becomes of it later is in the engine's
 * rows, from which it is copied, so that no way of failing or of coming back can be left out.
 */
import type { Deed } from '../activity/events'
import { noting } from '../activity/inbox'
import { SWEEP_DESCRIPTION } from '../coins/own-payment'
import { explainFailure } from '../messages/trouble'
import type { RecordKey } from '../store/database'
import type { Write } from '../store/records'
import type { Account } from './account'
import type { Engine } from './engine'
import { ownerOfAction } from './owner-labels'
import { actionsWith, findAction } from './rows'
import type { TableTransaction } from './toolbox'
import { failureOf, findTracked } from './tracked'

/** The references of the failed actions that the activity record knows to have failed. */
interface Recorded {
  version: 1
  references: string[]
}

/** Nothing for an action that the record never listed as a payment, such as a sweep. */
async function entryFor(
  engine: Engine,
  account: Account,
  action: TableTransaction,
  deed: Deed,
): Promise<Write[]> {
  if (!action.isOutgoing || action.satoshis >= 0) return []
  const { id, origin } = await ownerOfAction(engine, action)
  if (id === undefined && action.description === SWEEP_DESCRIPTION) return []
  const known = id === undefined ? undefined : (await account.connections.byId()).get(id)
  const app = known?.app ?? (origin === undefined ? undefined : { origin })
  return [noting({ app, ...account.place }, deed, account.now())]
}

export async function recordOutcomes(engine: Engine, account: Account): Promise<void> {
  const key: RecordKey = ['failed actions', account.persona, account.network.name]
  const [failed, recorded] = await Promise.all([
    actionsWith(engine, 'failed'),
    account.records.get<Recorded>(key),
  ])
  const before = new Set(recorded?.references)
  const after = new Set(failed.map(({ reference }) => reference))
  if (before.size === after.size && [...after].every((reference) => before.has(reference))) return

  const entries: Write[] = []
  for (const action of failed) {
    const { txid, reference } = action
    const tracked = txid && !before.has(reference) && (await findTracked(engine, txid))
    const failure = tracked && failureOf(tracked)
    if (!failure) continue
    const deed: Deed = {
      type: 'payment cancelled',
      txid,
      satoshis: -action.satoshis,
      reason: explainFailure(failure.reason).words,
    }
    entries.push(...(await entryFor(engine, account, action, deed)))
  }
  for (const reference of before) {
    const back = after.has(reference) ? undefined : await findAction(engine, { reference })
    if (back?.txid === undefined) continue
    const deed: Deed = { type: 'payment sent', txid: back.txid, satoshis: -back.satoshis }
    entries.push(...(await entryFor(engine, account, back, deed)))
  }
  const value: Recorded = { version: 1, references: [...after] }
  await account.records.write({ key, value }, ...entries)
}
