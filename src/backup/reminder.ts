/** The engine's IDs only grow, so two of them tell what a backup lacks of an account. */

import type { Mark, Marks } from '../messages/commands/recovery'
import { codeOf } from '../messages/errors'
import type { BackupStatus, Holdings } from '../messages/recovery-views'
import type { OpenWallet } from '../open-wallet'
import type { RecordKey } from '../store/database'
import { listEngines, type Place } from '../store/engines'
import type { Entry } from '../store/records'
import type { Tables } from './document'
import { LISTS_GRANTS, type Personal, personalMark, personalOf } from './personal'
import { highest, type Stock, stockOf } from './stock'

export const REMINDER_TABLE = 'backup marks'

const START: Mark = { at: 0, outputId: 0, certificateId: 0 }

type MarkEvent = 'saved' | 'dismissed'

function keyOf({ persona, network }: Place, event: MarkEvent): RecordKey {
  return [REMINDER_TABLE, persona, network, event]
}

function personalWrite(event: MarkEvent, digests: string[]): Entry {
  return { key: [REMINDER_TABLE, event], value: { digests } }
}

async function markedDigests({ records }: OpenWallet, event: MarkEvent): Promise<Set<string>> {
  return new Set((await records.get<{ digests: string[] }>([REMINDER_TABLE, event]))?.digests)
}

/** It stops before the first draft, whose outputs a restore would not keep. */
export function markOf({ transactions, outputs, certificates }: Tables, at: number): Mark {
  const drafts = transactions.filter(({ status }) => status === 'unsigned')
  const firstDraft = outputs.find((output) =>
    drafts.some(({ transactionId }) => transactionId === output.transactionId),
  )
  const outputId = firstDraft ? firstDraft.outputId - 1 : (outputs.at(-1)?.outputId ?? 0)
  return { at, outputId, certificateId: certificates.at(-1)?.certificateId ?? 0 }
}

export function savedWrites({ accounts, personal }: Marks): Entry[] {
  return [
    ...accounts.map(({ mark, ...place }) => ({ key: keyOf(place, 'saved'), value: mark })),
    personalWrite('saved', personal),
  ]
}

function isSamePlace(one: Place, other: Place): boolean {
  return one.persona === other.persona && one.network === other.network
}

interface AccountState {
  place: Place
  saved?: Mark
  dismissed: Mark
  /** Absent if its engine cannot be read. */
  stock?: Stock
}

const NO_STOCK: Stock = { tokens: 0, newestToken: 0, coins: [], certificates: [], unsent: 0 }

/** Of every persona on every network, where it has an engine or a grant. */
async function accountStates(wallet: OpenWallet, { grants }: Personal): Promise<AccountState[]> {
  const { records, personas } = wallet
  const engines = (await listEngines()).filter(({ persona }) =>
    personas.all.some(({ index }) => index === persona),
  )
  const places = new Map(
    [...engines, ...grants].map(({ persona, network }) => [
      `${persona} ${network}`,
      { persona, network },
    ]),
  )
  const states = [...places.values()].map(async (place): Promise<AccountState> => {
    const saved = await records.get<Mark>(keyOf(place, 'saved'))
    const dismissed = (await records.get<Mark>(keyOf(place, 'dismissed'))) ?? START
    if (!engines.some((engine) => isSamePlace(engine, place))) {
      return { place, saved, dismissed, stock: NO_STOCK }
    }
    // One damaged account must not hide what the others hold.
    const stock = await stockOf(wallet, place, saved?.outputId ?? 0).catch((error: unknown) => {
      if (codeOf(error) === 'ERR_LOCKED') throw error
      console.error(error)
      return undefined
    })
    return { place, saved, dismissed, stock }
  })
  return (await Promise.all(states)).toSorted(
    (one, other) => one.place.persona - other.place.persona,
  )
}

/** What of an account no backup holds, and whether some of it came after the last "Not now". */
function unsavedIn(
  { place, saved = START, dismissed, stock = NO_STOCK }: AccountState,
  all: Personal,
  digests: Record<MarkEvent, Set<string>>,
): { unsaved: Holdings; remind: boolean } {
  const isBeyond = (event: MarkEvent, { at }: Mark, grant: Personal['grants'][number]): boolean =>
    digests[event].has(LISTS_GRANTS) ? !digests[event].has(grant.digest) : grant.grantedAt > at
  const grants = all.grants.filter(
    (one) => isSamePlace(one, place) && isBeyond('saved', saved, one),
  )
  const coins = stock.coins.filter((id) => id > saved.outputId)
  const certificates = stock.certificates.filter((id) => id > saved.certificateId)
  return {
    unsaved: {
      tokens: stock.tokens,
      certificates: certificates.length,
      grants: grants.length,
      coins: coins.length,
    },
    remind:
      highest([stock.newestToken, ...coins]) > Math.max(saved.outputId, dismissed.outputId) ||
      highest(certificates) > dismissed.certificateId ||
      grants.some((grant) => isBeyond('dismissed', dismissed, grant)),
  }
}

function unlessEmpty<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined
}

export async function backupStatus(wallet: OpenWallet): Promise<BackupStatus> {
  const all = await personalOf(wallet)
  const saved = await markedDigests(wallet, 'saved')
  const dismissed = await markedDigests(wallet, 'dismissed')
  const facts = all.facts.filter((digest) => !saved.has(digest))
  const personas = all.personas.filter((digest) => !saved.has(digest))
  const states = await accountStates(wallet, all)
  const each = states.map((state) => ({
    ...state.place,
    ...unsavedIn(state, all, { saved, dismissed }),
  }))
  const total = (kind: keyof Holdings): number =>
    each.reduce((sum, { unsaved }) => sum + unsaved[kind], 0)
  const hasSeveral = each.length > 1 || wallet.personas.all.length > 1
  const unsent = (await wallet.dataRights.list()).filter(({ dueAt }) => dueAt !== undefined)
  return {
    savedAt: highest(states.map((state) => state.saved?.at ?? 0)) || undefined,
    unsaved: {
      tokens: total('tokens'),
      certificates: total('certificates'),
      grants: total('grants'),
      coins: total('coins'),
      facts: facts.length,
      personas: personas.length,
    },
    accounts: unlessEmpty(
      (hasSeveral ? each : [])
        .filter(({ unsaved }) => Object.values(unsaved).some((number) => number > 0))
        .map(({ persona, network, unsaved }) => ({ persona, network, unsaved })),
    ),
    unreadable: unlessEmpty(states.filter(({ stock }) => !stock).map(({ place }) => place)),
    unsentPayments:
      states.reduce((sum, { stock = NO_STOCK }) => sum + stock.unsent, 0) || undefined,
    unsentRequests: unsent.length || undefined,
    remind:
      each.some(({ remind }) => remind) ||
      [...facts, ...personas].some((digest) => !dismissed.has(digest)),
  }
}

export async function dismissReminder(wallet: OpenWallet, at: number): Promise<void> {
  const states = await accountStates(wallet, await personalOf(wallet))
  const marks = states.map(({ place, stock = NO_STOCK }): Entry => {
    const outputId = highest([stock.newestToken, ...stock.coins])
    const value: Mark = { at, outputId, certificateId: highest(stock.certificates) }
    return { key: keyOf(place, 'dismissed'), value }
  })
  await wallet.records.write(...marks, personalWrite('dismissed', await personalMark(wallet)))
}
