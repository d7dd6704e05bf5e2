/** The inputs of listed actions: those that the app named, and then the wallet's coins. */
import type { Validation, WalletActionInput } from '@bsv/sdk'
import { bytesToHex } from '@noble/hashes/utils.js'
import { Beef } from '../beef/beef'
import { ByteReader, HASH_LENGTH, idOf, toByteArray } from '../beef/bytes'
import { parseBeef } from '../beef/parse'
import { RawTransaction, readLayout } from '../beef/raw-transaction'
import { inSlices } from '../slices'
import { storedTransactions } from './ancestry'
import type { Engine } from './engine'
import { groupBy, scriptsOf } from './list-parts'
import { type NamedInput, namedInputsOf } from './named-inputs'
import { outpointOf } from './rows'
import type { TableOutput, TableTransaction } from './toolbox'
import { findTracked } from './tracked'
import { inSteps, type Reading } from './turns'

type Args = Validation.ValidListActionsArgs

/** By outpoint. */
function signedInputs(rawTx: Uint8Array): Map<string, { script: Uint8Array; sequence: number }> {
  const starts = readLayout(new ByteReader(rawTx)).inputs.slice(0, -1)
  return new Map(
    starts.map((start) => {
      const reader = new ByteReader(rawTx, start)
      const outpoint = outpointOf({ txid: idOf(reader.take(HASH_LENGTH)), vout: reader.integer(4) })
      return [outpoint, { script: reader.take(reader.varInt()), sequence: reader.integer(4) }]
    }),
  )
}

/** The wallet has no row for these outputs, but it has the transactions that the app brought. */
async function foreignScripts(
  engine: Engine,
  action: TableTransaction,
  outpoints: string[],
): Promise<Map<string, string | undefined>> {
  const txids = outpoints.map((outpoint) => outpoint.slice(0, 64))
  const { inputBEEF } = (action.txid && (await findTracked(engine, action.txid))) || action
  const beef = inputBEEF?.length ? await inSlices(parseBeef(toByteArray(inputBEEF))) : new Beef()
  for (const { txid, rawTx } of await storedTransactions(engine.storage, txids))
    beef.add(new RawTransaction(txid, toByteArray(rawTx)))
  return new Map(
    outpoints.map((outpoint) => {
      const output = beef.output({ txid: outpoint.slice(0, 64), vout: Number(outpoint.slice(65)) })
      return [outpoint, output && bytesToHex(output.script)]
    }),
  )
}

type HeldInput = Omit<NamedInput, 'sequence'> & { spentBy?: number; script?: string }

async function heldInputs(engine: Engine, ids: number[], args: Args): Promise<HeldInput[]> {
  const rows = await engine.storage.rows<TableOutput>('outputs', ids)
  const scripts = await scriptsOf(engine, args.includeInputSourceLockingScripts ? rows : [])
  return rows.map((row, at) => ({
    spentBy: row.spentBy,
    outpoint: outpointOf(row),
    satoshis: row.satoshis,
    description: row.spendingDescription ?? '',
    script: scripts[at],
  }))
}

/** By the ID of the action. `heldIds` are those of the outputs that these actions spend. */
export async function* inputsOf(
  actions: TableTransaction[],
  heldIds: number[],
  args: Args,
): Reading<Map<number, WalletActionInput[]>> {
  const held = yield* inSteps(heldIds, (engine, some) => heldInputs(engine, some, args))
  const heldBy = groupBy(held, ({ spentBy }) => spentBy)
  const txids = actions.flatMap(({ isOutgoing, txid, transactionId }) =>
    isOutgoing || heldBy.has(transactionId) ? (txid ?? []) : [],
  )
  const stored = yield* inSteps(txids, ({ storage }, some) => storedTransactions(storage, some))
  const rawTxs = new Map(stored.map(({ txid, rawTx }) => [txid, toByteArray(rawTx)]))
  const inputs = new Map<number, WalletActionInput[]>()
  for (const action of actions) {
    const rows = new Map(heldBy.get(action.transactionId)?.map((row) => [row.outpoint, row]))
    const named = new Map(namedInputsOf(action).map((input) => [input.outpoint, input]))
    const foreign = [...named.keys()].filter((outpoint) => !rows.has(outpoint))
    const scripts =
      args.includeInputSourceLockingScripts && foreign.length > 0
        ? await foreignScripts(yield foreign.length, action, foreign)
        : undefined
    const rawTx = rawTxs.get(action.txid ?? '')
    const signed = rawTx && signedInputs(rawTx)
    const all = [...named.values(), ...[...rows.values()].filter((row) => !named.has(row.outpoint))]
    const describe = ({ outpoint, satoshis, description }: HeldInput): WalletActionInput => {
      const { script, sequence = named.get(outpoint)?.sequence ?? 0 } = signed?.get(outpoint) ?? {}
      return {
        sourceOutpoint: outpoint,
        sourceSatoshis: satoshis,
        inputDescription: description,
        sequenceNumber: sequence,
        sourceLockingScript: rows.get(outpoint)?.script ?? scripts?.get(outpoint),
        unlockingScript: args.includeInputUnlockingScripts
          ? script && bytesToHex(script)
          : undefined,
      }
    }
    inputs.set(action.transactionId, all.map(describe))
  }
  return inputs
}
