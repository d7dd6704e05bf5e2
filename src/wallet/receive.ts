/**
 * Takes in outputs of a transaction, with the rows that the engine's `internalizeAction` would write.
 * That one checks the BEEF twice more, in quadratic time, and writes its rows one by one.
 */
import { type InternalizeActionArgs, P2PKH } from '@bsv/sdk'
import { equalBytes } from '@noble/curves/utils.js'
import { ByteWriter } from '../beef/bytes'
import type { ParsedBeef } from '../beef/parse'
import { offsetOf, type Proof, writePath } from '../beef/proof'
import type { RawTransaction } from '../beef/raw-transaction'
import { readBeef, verifyBeef } from '../beef/read'
import { randomBytes } from '../keys/cipher'
import { toBase64 } from '../messages/encoding'
import { invalid } from '../messages/errors'
import { hashOf } from '../network/header'
import { inSlices, type Steps } from '../slices'
import type { Batch } from './batch'
import { COINS_BASKET, type Engine } from './engine'
import { inGroups, insertRow } from './inserts'
import { basketIds, labelAction, tagOutputs } from './names'
import { eraseAction, findAction } from './rows'
import { trackTransaction } from './store-signed'
import type { TableOutput, TableTransaction, Wallet } from './toolbox'

type Args = Omit<InternalizeActionArgs, 'tx'>
type Output = Args['outputs'][number]

/** Atomic BEEF that has been read, but not checked. */
export interface Atomic {
  beef: ParsedBeef
  transaction: RawTransaction
}

/** A checked transaction, with only so much of its BEEF as is worth storing. */
export interface Received extends Atomic {
  /** The columns of its proof's row, if it is mined. */
  proof?: { merklePath: Uint8Array }
  /** Its ancestors, if it is not. */
  inputBEEF?: Uint8Array
}

export async function readAtomic(tx: Uint8Array | number[], party?: string): Promise<Atomic> {
  const beef = await readBeef(tx, 'tx', party)
  const transaction = beef.transactions.get(beef.atomicTxid ?? '')
  if (transaction === undefined) throw invalid('tx', 'must be Atomic BEEF (BRC-95)')
  return { beef, transaction }
}

function* checkOutputs(
  wallet: Wallet,
  transaction: RawTransaction,
  outputs: Output[],
): Steps<void> {
  for (const { outputIndex, protocol, paymentRemittance } of outputs) {
    const script = transaction.output(outputIndex)?.script
    if (!script) throw invalid('outputIndex', `the transaction has no output ${outputIndex}`)
    if (protocol !== 'wallet payment') continue
    const { derivationPrefix, derivationSuffix, senderIdentityKey = '' } = paymentRemittance ?? {}
    const keyId = `${derivationPrefix} ${derivationSuffix}`
    yield
    const key = wallet.keyDeriver.derivePublicKey(
      [2, '3241645161d8'],
      keyId,
      senderIdentityKey,
      true,
    )
    if (!equalBytes(script, new P2PKH().lock(key.toHash()).toUint8Array())) {
      throw invalid('paymentRemittance', 'must be that of the output’s key (BRC-29)')
    }
  }
}

/** The network would not refuse such a transaction, but wait for its missing input for ever. */
function* checkInputs(beef: ParsedBeef, transaction: RawTransaction): Steps<void> {
  for (const { txid, vout } of transaction.inputs()) {
    if (beef.transactions.get(txid)?.output(vout) === undefined)
      throw invalid('tx', `spends output ${vout} of ${txid}, which does not exist`)
    yield
  }
}

async function proofColumns(wallet: Wallet, proof: Proof): Promise<Received['proof']> {
  const { height, root } = proof.tree
  const writer = new ByteWriter()
  await inSlices(writePath(writer, [proof]))
  const blockHash = hashOf(await wallet.getServices().getHeaderForHeight(height))
  const place = { height, index: offsetOf(proof), merkleRoot: root, blockHash }
  return { ...place, merklePath: writer.toBytes() }
}

/** All that can take long or waits for the network. It needs no lock. */
export async function checkReceived(
  wallet: Wallet,
  { beef, transaction }: Atomic,
  outputs: Output[],
): Promise<Received> {
  const { txid } = transaction
  if (beef.named.size > 0) throw invalid('tx', 'must hold its ancestors, not only their IDs')
  await verifyBeef(beef, await wallet.getServices().getChainTracker(), 'tx')
  await inSlices(checkOutputs(wallet, transaction, outputs))
  const proof = beef.proofs.get(txid)
  if (proof === undefined) await inSlices(checkInputs(beef, transaction))
  return proof === undefined
    ? { beef, transaction, inputBEEF: await beef.toBytes([txid], { atomic: txid }) }
    : { beef, transaction, proof: await proofColumns(wallet, proof) }
}

async function insertAction(
  engine: Engine,
  batch: Batch,
  { transaction, proof, inputBEEF }: Received,
  { description, outputs }: Args,
): Promise<number> {
  const { storage, userId } = engine
  const { txid, version, lockTime } = transaction
  const provenTxId =
    (await batch.objectStore('proven_txs').index('txid').getKey(txid)) ??
    (proof &&
      (await insertRow(storage, batch, 'proven_txs', {
        ...proof,
        txid,
        rawTx: transaction.bytes.slice(),
      })))
  const satoshis = outputs
    .filter(({ protocol }) => protocol === 'wallet payment')
    .reduce((sum, { outputIndex }) => sum + (transaction.output(outputIndex)?.satoshis ?? 0), 0)
  const transactionId = await insertRow(storage, batch, 'transactions', {
    ...{ userId, txid, version, lockTime, provenTxId, satoshis, description },
    status: provenTxId === undefined ? 'unproven' : 'completed',
    reference: toBase64(randomBytes(7)),
    isOutgoing: false,
  })
  if (provenTxId === undefined)
    await trackTransaction(engine, batch, transaction, {
      transactionId,
      status: 'unsent',
      inputBEEF,
    })
  return transactionId
}

/** What makes an output a coin or a token. Each clears what the other sets. */
function roleOf(output: Output, baskets: Map<string | undefined, number>): Partial<TableOutput> {
  const payment = output.protocol === 'wallet payment' ? output.paymentRemittance : undefined
  const insertion = payment ? undefined : output.insertionRemittance
  return {
    basketId: baskets.get(insertion?.basket ?? COINS_BASKET),
    customInstructions: insertion?.customInstructions,
    senderIdentityKey: payment?.senderIdentityKey,
    derivationPrefix: payment?.derivationPrefix,
    derivationSuffix: payment?.derivationSuffix,
    ...(payment
      ? { type: 'P2PKH', change: true, providedBy: 'storage', purpose: 'change' }
      : { type: 'custom', change: false, providedBy: 'you', purpose: '' }),
  }
}

/** Nothing for an action that an earlier release stored in part, which is erased to be stored anew. */
async function knownAction(engine: Engine, txid: string): Promise<TableTransaction | undefined> {
  const known = await findAction(engine, { txid })
  if (known === undefined) return undefined
  const { transactionId, isOutgoing, status } = known
  const outputs = engine.storage.stores(['outputs']).objectStore('outputs')
  if (!isOutgoing && (await outputs.index('transactionId').getKey(transactionId)) === undefined) {
    await eraseAction(engine, transactionId)
    return undefined
  }
  if (['completed', 'unproven', 'nosend'].includes(status)) return known
  throw invalid('tx', `is a transaction that the wallet has as ${status}`)
}

/** All or nothing, and safe to repeat. Without `checked`, the BEEF is checked here. */
export async function internalize(
  engine: Engine,
  txid: string,
  args: InternalizeActionArgs,
  checked?: Received,
): Promise<void> {
  const { storage, userId, wallet } = engine
  const received = checked ?? (await checkReceived(wallet, await readAtomic(args.tx), args.outputs))
  const known = await knownAction(engine, txid)
  await storage.transaction(async (batch) => {
    const transactionId =
      known?.transactionId ?? (await insertAction(engine, batch, received, args))
    const names = args.outputs.flatMap((output) => output.insertionRemittance?.basket ?? [])
    const baskets = await basketIds(engine, batch, [COINS_BASKET, ...names])
    const places = batch.objectStore('outputs').index('transactionId_vout_userId')
    const tagged = await inGroups(args.outputs, async (output) => {
      const { outputIndex: vout, insertionRemittance: { tags = [] } = {} } = output
      const role = roleOf(output, baskets)
      const held: TableOutput | undefined =
        known && (await places.get([transactionId, vout, userId]))
      if (held !== undefined) {
        const isCoinAlready = role.change && held.basketId === role.basketId
        if (!isCoinAlready) await storage.updateOutput(held.outputId, role, batch)
        return { outputId: held.outputId, tags }
      }
      const { satoshis, script, offset } = received.transaction.output(vout) ?? {}
      // A longer script than the engine's limit is read from its transaction.
      const scriptColumns =
        script && script.length > storage.getSettings().maxOutputScript
          ? { scriptOffset: offset, scriptLength: script.length }
          : { lockingScript: script?.slice() }
      const place = { userId, transactionId, txid, vout, satoshis }
      const row = { ...place, ...role, ...scriptColumns, spendable: true, outputDescription: '' }
      return { outputId: await insertRow(storage, batch, 'outputs', row), tags }
    })
    await labelAction(engine, batch, transactionId, args.labels ?? [])
    await tagOutputs(engine, batch, tagged)
  })
}
