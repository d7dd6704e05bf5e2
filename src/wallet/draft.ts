/**
 * A funded transaction that is not signed yet. The engine keeps its own in memory, where a worker's
 * stop would lose them; a draft is plain data, so it can be stored.
 */
import {
  type CreateActionArgs,
  type CreateActionInput,
  LockingScript,
  type SignActionSpend,
  type Transaction,
  Validation,
} from '@bsv/sdk'
import { hexToBytes } from '@noble/hashes/utils.js'
import { Beef } from '../beef/beef'
import { doubleHash } from '../beef/bytes'
import { parseBeef } from '../beef/parse'
import { RawTransaction } from '../beef/raw-transaction'
import { changeKeys } from '../coins/change-keys'
import type { Keychain } from '../coins/keychain'
import { toList } from '../messages/bytes'
import { invalid } from '../messages/errors'
import { inSlices } from '../slices'
import { beefFrom, checkAncestors, storedAncestry } from './ancestry'
import type { Coin } from './coin-pool'
import type { Engine } from './engine'
import { chooseFunding } from './funding'
import { findFunds, fundsAmong } from './funds'
import { beefToStore, checkUnspent, knownOutputs, valuesOf } from './given-inputs'
import { runScripts } from './quick-scripts'
import { storeDraft } from './store-draft'
import {
  buildSignableTransaction,
  completeSignedTransaction,
  type StorageCreateActionResult,
} from './toolbox'

export interface Draft {
  /** Without the outputs and labels, which are in the engine's rows. */
  args: Validation.ValidCreateActionArgs
  funded: StorageCreateActionResult
}

export type Built = ReturnType<typeof buildSignableTransaction>

export interface AncestorBytes {
  stored: number
  all: number
}

interface Ancestors {
  beef: Beef
  /** The length of the BEEF in the action's row. */
  stored: number
}

/** Of the drafts that were funded in this worker, so that signing one at once reads nothing again. */
const ancestors = new WeakMap<Draft, Ancestors>()

/** An empty unlocking script is a valid one, which the SDK's validation refuses. */
function withoutEmptyScript(input: CreateActionInput): CreateActionInput {
  if (input.unlockingScript !== '') return input
  return { ...input, unlockingScript: undefined, unlockingScriptLength: 0 }
}

/**
 * Reserves coins, from among `coins` if they are given. Whether it returns or throws, it leaves rows
 * that are the caller's to erase.
 */
export async function fundDraft(
  engine: Engine,
  args: CreateActionArgs,
  sources: Beef,
  keychain: Keychain,
  coins?: Coin[],
): Promise<Draft> {
  const { noSend, noSendChange, randomizeOutputs } = args.options ?? {}
  // The other options concern sending and the reply, which are not the engine's work.
  const valid = Validation.validateCreateActionArgs({
    ...args,
    inputs: args.inputs?.map(withoutEmptyScript),
    inputBEEF: undefined,
    options: { noSend, noSendChange, randomizeOutputs },
  })
  for (const [at, input] of valid.inputs.entries()) {
    input.unlockingScript = args.inputs?.[at]?.unlockingScript
  }
  const { inputs } = valid
  const brought = valuesOf(inputs, sources)
  const [known, nextKey, funds] = await Promise.all([
    knownOutputs(engine, inputs),
    changeKeys(engine, keychain),
    coins === undefined ? findFunds(engine) : fundsAmong(engine, coins),
  ])
  const funding = await chooseFunding(engine, valid, brought, funds)
  await checkUnspent(engine, inputs, known)
  const inputBEEF = await beefToStore(engine, inputs, known, sources)
  const plan = { args: valid, funding, brought, known, inputBEEF, nextKey }
  const funded = await storeDraft(engine, plan)
  const draft = { args: { ...valid, outputs: [], labels: [] }, funded }
  ancestors.set(draft, { beef: await completed(engine, draft, sources), stored: inputBEEF.length })
  return draft
}

/** The app's sources, together with those of the other inputs, which the wallet has. */
async function completed({ storage }: Engine, { funded }: Draft, sources: Beef): Promise<Beef> {
  const parents = funded.inputs.map(({ sourceTxid }) => sourceTxid)
  const absent = [...parents, ...sources.named].filter((txid) => !sources.transactions.has(txid))
  const beef = new Beef()
  beef.merge(sources)
  beef.merge(await beefFrom(await storedAncestry(storage, absent)))
  await checkAncestors(beef, parents)
  return beef
}

async function ancestorsOf(engine: Engine, draft: Draft): Promise<Ancestors> {
  const known = ancestors.get(draft)
  if (known !== undefined) return known
  const actions = engine.storage.stores(['transactions']).objectStore('transactions')
  const row: { inputBEEF?: Uint8Array } | undefined = await actions
    .index('reference')
    .get(draft.funded.reference)
  const sources = row?.inputBEEF ? await inSlices(parseBeef(row.inputBEEF)) : new Beef()
  return { beef: await completed(engine, draft, sources), stored: row?.inputBEEF?.length ?? 0 }
}

export function build({ wallet }: Engine, { args, funded }: Draft): Built {
  // The engine's reading of hex would hold the thread for a quarter of a second over a file.
  const outputs = funded.outputs.map((output) => ({ ...output, lockingScript: '' }))
  const built = buildSignableTransaction({ ...funded, outputs }, args, wallet)
  for (const { vout, purpose, lockingScript } of funded.outputs) {
    const output = built.tx.outputs[vout]
    if (output === undefined || purpose === 'change') continue
    output.lockingScript = new LockingScript([], hexToBytes(lockingScript), undefined, false)
  }
  return built
}

/** Of its ancestors, in bytes: those that are stored with it, and all, which a reply carries. */
export async function ancestorBytes(engine: Engine, draft: Draft): Promise<AncestorBytes> {
  const { beef, stored } = await ancestorsOf(engine, draft)
  let all = 0
  for (const { bytes } of beef.transactions.values()) all += bytes.length
  return { stored, all: Math.max(stored, all) }
}

/** The transaction as it is now, signed or not, with all its ancestors. */
export async function withAncestors(
  engine: Engine,
  draft: Draft,
  transaction: Transaction,
): Promise<{ txid: string; beef: Beef }> {
  const { beef } = await ancestorsOf(engine, draft)
  const raw = await inSlices(RawTransaction.from(transaction.toUint8Array()))
  beef.add(raw)
  return { txid: raw.txid, beef }
}

/** Atomic BEEF without the transactions that the app says it has. */
export function atomicFor(beef: Beef, txid: string, known: string[]): Promise<Uint8Array> {
  return beef.toBytes([txid], { known, atomic: txid })
}

/** BIP-143's hash of all the outputs. The SDK would make it in one go, from lists, twice. */
async function hashOutputs(transaction: Transaction): Promise<number[]> {
  const { bytes, layout } = new RawTransaction('', transaction.toUint8Array())
  const outputs = bytes.subarray(layout.outputs[0], layout.outputs.at(-1))
  return toList(await inSlices(doubleHash(outputs)))
}

/**
 * Signs in memory and runs the scripts, where the engine would store first and check afterwards.
 * Scripts that could be slow are left to the network.
 */
export async function sign(
  engine: Engine,
  draft: Draft,
  built: Built,
  spends: Record<number, SignActionSpend>,
): Promise<{ txid: string; rawTx: Uint8Array; beef: Beef }> {
  const { args, funded } = draft
  const unsigned = args.inputs.findIndex(
    (input, at) => input.unlockingScript === undefined && !spends[at],
  )
  if (unsigned >= 0) throw invalid('spends', `must hold an unlocking script for input ${unsigned}`)
  const pending = { ...built, args, dcr: funded, reference: funded.reference }
  const outputsHash = await hashOutputs(built.tx)
  const cache = { hashOutputsAll: outputsHash }
  built.tx.getSignatureHashCache = () => cache
  const transaction = await completeSignedTransaction(pending, spends, engine.wallet)
  const { txid, beef } = await withAncestors(engine, draft, transaction)
  await inSlices(runScripts(transaction, beef, { named: args.inputs.length, outputsHash }))
  return { txid, rawTx: transaction.toUint8Array(), beef }
}
