/** BRC-39 export and import: one account's coins, tokens, certificates and history, without keys. */
import { PrivateKey } from '@bsv/sdk'
import { shortenKey } from '../messages/format'
import { plainText } from '../messages/plain-text'
import type { Imported } from '../messages/recovery-views'
import type { Account } from '../wallet/account'
import { chainOf, type Engine } from '../wallet/engine'
import { engineSide } from '../wallet/engine-side'
import { type RestoredPayments, restoredPaymentsKey } from './after-restore'
import { badFile } from './bad-file'
import { openBrc39, sealBrc39 } from './brc39-file'
import type { Tables, WalletDocument } from './document'
import { readDocument, writeRows } from './engine-rows'
import { merge } from './merge'
import { shareable } from './shareable'

const UNPROVED = ['nosend', 'sending', 'unproven']

async function documentOf({ storage }: Engine, now: number): Promise<WalletDocument> {
  const document = await readDocument(storage, now)
  if (document === undefined) throw new Error('The open account has no user in its storage.')
  return document
}

export async function exportAccount(
  account: Account,
  password: string,
  now: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const document = await account.withEngine((engine) => documentOf(engine, now))
  // Importers remember row IDs by this key, and another installation's rows have other IDs.
  const storageIdentityKey = PrivateKey.fromRandom().toPublicKey().toString()
  const exported = {
    ...document,
    sourceStorage: { ...document.sourceStorage, storageIdentityKey },
    user: { ...document.user, activeStorage: storageIdentityKey },
    tables: shareable(document.tables),
  }
  return sealBrc39(exported, password)
}

function assertSameAccount({ user, sourceStorage }: WalletDocument, account: Account): void {
  if (user.identityKey !== account.identityKey) {
    const [theirs, ours] = [plainText(user.identityKey), account.identityKey].map(shortenKey)
    throw badFile(
      `This file belongs to the identity key ${theirs}, and this wallet’s is ${ours}. Only a wallet with the same phrase or key can use it.`,
    )
  }
  if (sourceStorage.chain !== chainOf(account.network.name)) {
    const network = sourceStorage.chain === 'main' ? 'Mainnet' : 'a test network'
    throw badFile(`This file is for ${network}. Switch to that network in Settings first.`)
  }
}

/** A file says "test" of testnet and of every local chain, so the network itself is asked. */
async function assertOnThisChain(
  { transactions, outputs }: Tables,
  { chain }: Account,
): Promise<void> {
  const held = outputs.filter(({ spendable, basketId }) => spendable && basketId !== undefined)
  const sources = new Set(held.map(({ transactionId }) => transactionId))
  const txids = transactions
    .filter(({ transactionId, status }) => status === 'completed' && sources.has(transactionId))
    .flatMap(({ txid }) => txid ?? [])
  const statuses = await chain.statuses(txids)
  const unknown = txids.find((txid) => (statuses.get(txid) ?? 'unknown') === 'unknown')
  if (unknown === undefined) return
  throw badFile(
    `This file is from another network: this one does not know its transaction ${shortenKey(unknown)}.`,
  )
}

/**
 * A file is as old as a backup, so a payment that it has on its way may have been cancelled since.
 * Each that is new here is held back, for the network to have it or the user to decide.
 */
function holdUnproved(
  rows: Partial<Tables>,
  ours: Tables,
): { rows: Partial<Tables>; txids: string[] } {
  const { transactions = [], provenTxReqs = [] } = rows
  const known = new Set(ours.transactions.map(({ txid }) => txid))
  const signed = new Set(provenTxReqs.map(({ txid }) => txid))
  const txids = transactions
    .filter(({ isOutgoing, status }) => isOutgoing && UNPROVED.includes(status))
    .flatMap(({ txid }) => (txid && signed.has(txid) && !known.has(txid) ? txid : []))
  const held = new Set<string | undefined>(txids)
  const hold = <Row extends { txid?: string }>(row: Row): Row =>
    held.has(row.txid) ? { ...row, status: 'nosend' } : row
  return {
    rows: { ...rows, transactions: transactions.map(hold), provenTxReqs: provenTxReqs.map(hold) },
    txids,
  }
}

async function awaitUser({ records, place }: Account, txids: string[]): Promise<void> {
  if (txids.length === 0) return
  const key = restoredPaymentsKey(place)
  const [found] = await records.salvage<RestoredPayments>(key)
  const before: RestoredPayments = found?.value ?? { version: 1, txids: [], isFresh: found && true }
  await records.write({
    key,
    value: { ...before, txids: [...new Set([...before.txids, ...txids])] },
  })
}

export async function importAccount(
  account: Account,
  file: Uint8Array<ArrayBuffer>,
  password: string,
): Promise<Imported> {
  const document = await openBrc39(file, password)
  assertSameAccount(document, account)
  const theirs = shareable(document.tables)
  await assertOnThisChain(theirs, account)
  // A check that is under way has read its coins already, and would pass for the one below.
  if ((await engineSide(account).keychain.state()).scan?.stage === 'checking')
    await engineSide(account).upkeep.run()
  return account.withEngine(async (engine) => {
    const { tables: ours } = await documentOf(engine, 0)
    const merged = merge({ ours, theirs, userId: engine.userId })
    const { rows, txids } = holdUnproved(merged.rows, ours)
    await awaitUser(account, txids)
    // First, so that no stop can leave the file's coins in the balance unchecked.
    const scan = { stage: 'checking', trusted: false } as const
    await engineSide(account).keychain.update((state) => ({ ...state, scan }))
    await writeRows(engine.storage, rows)
    return merged.imported
  })
}
