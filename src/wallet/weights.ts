/** How many bytes a call makes the wallet store that nobody has paid for. docs/stored-bytes.md has the rules. */
import type { CreateActionArgs, InternalizeActionArgs } from '@bsv/sdk'
import type { AncestorBytes } from './draft'
import type { Engine } from './engine'
import { inGroups } from './inserts'
import type { Received } from './receive'
import { findAction, findOutput } from './rows'
import { type TableCertificateX, transactionSize } from './toolbox'

/** About what a row takes beside its text, with its entries in indexes and lists. */
const ROW_BYTES = 200
/** Thirty times the bytes that a satoshi pays a miner for. */
const BYTES_PER_SATOSHI = 300
/** The text that is free with a transaction that the network has taken: so much, and so much a byte. */
const FREE_TEXT = { bytes: 16 * 1024, perByte: 32 }

export interface Weight {
  /** Until the transaction is mined, or is freed. */
  passing: number
  /** From then on. */
  lasting: number
  /** While the reply is stored. */
  reply?: number
}

const utf8 = new TextEncoder()

/** Each text is in a row of its own, or beside others in one. */
function bytesOf(rows: (string | undefined)[][]): number {
  return rows.reduce((sum, texts) => sum + ROW_BYTES + utf8.encode(texts.join('')).length, 0)
}

function eachInARow(names: string[] = []): string[][] {
  return names.map((name) => [name])
}

function freeText(transactionBytes: number): number {
  return FREE_TEXT.bytes + FREE_TEXT.perByte * transactionBytes
}

function creditFor(satoshis: number, transactionBytes: number): number {
  return Math.min(BYTES_PER_SATOSHI * Math.max(0, satoshis), freeText(transactionBytes))
}

/** `satoshis` is what it takes from the wallet's coins. `signAction` adds nothing to this. */
export function weighAction(
  { description, labels, inputs = [], outputs = [], options }: CreateActionArgs,
  satoshis: number,
  ancestors: AncestorBytes,
): Weight {
  const size = transactionSize(
    inputs.map((input) => input.unlockingScriptLength ?? (input.unlockingScript ?? '').length / 2),
    outputs.map(({ lockingScript }) => lockingScript.length / 2),
  )
  const text = bytesOf([
    [description],
    ...eachInARow(labels),
    ...inputs.map(({ inputDescription }) => [inputDescription]),
    ...outputs.map((one) => [one.outputDescription, one.customInstructions, one.basket]),
    ...outputs.flatMap(({ tags }) => eachInARow(tags)),
  ])
  const unpaid = size + text + ancestors.stored - creditFor(satoshis, size)
  // The app has no say in the ancestors of the coins that fund a payment.
  const reply = size + (satoshis > 0 ? ancestors.stored : ancestors.all) + Math.min(0, unpaid)
  return {
    passing: Math.max(0, unpaid),
    lasting: Math.max(0, text - freeText(size)),
    reply: options?.returnTXIDOnly && options.signAndProcess ? 0 : Math.max(0, reply),
  }
}

/** What the wallet has already costs nothing, so an app may hand over the same again and again. */
export async function weighReceived(
  engine: Engine,
  { transaction, proof, inputBEEF }: Received,
  { description, labels = [], outputs }: Omit<InternalizeActionArgs, 'tx'>,
): Promise<Weight> {
  const { storage } = engine
  const known = await findAction(engine, { txid: transaction.txid })
  const hasLabels = known ? await storage.getLabelsForTransactionId(known.transactionId) : []
  const ofOutputs = await inGroups(outputs, async ({ outputIndex, insertionRemittance }) => {
    const { basket, customInstructions, tags = [] } = insertionRemittance ?? {}
    const held = known && (await findOutput(engine, `${transaction.txid}.${outputIndex}`))
    if (held === undefined) return [[basket, customInstructions], ...eachInARow(tags)]
    const has = tags.length > 0 ? await storage.getTagsForOutputId(held.output.outputId) : []
    return eachInARow(tags.filter((name) => !has.some(({ tag }) => tag === name)))
  })
  const text = bytesOf([
    ...(known ? [] : [[description]]),
    ...eachInARow(labels.filter((name) => !hasLabels.some(({ label }) => label === name))),
    ...ofOutputs.flat(),
  ])
  if (known) return { passing: text, lasting: text }

  const size = transaction.bytes.length
  const own = size + text + (proof?.merklePath.length ?? 0)
  const all = own + (inputBEEF?.length ?? 0)
  const payments = outputs.filter(({ protocol }) => protocol === 'wallet payment')
  // Anyone can hand over any mined transaction, but one that pays this wallet was made for it.
  if (payments.length === 0) return { passing: all, lasting: own }
  const satoshis = payments.reduce(
    (sum, { outputIndex }) => sum + (transaction.output(outputIndex)?.satoshis ?? 0),
    0,
  )
  return {
    passing: Math.max(0, all - creditFor(satoshis, size)),
    lasting: Math.max(0, text - freeText(size)),
  }
}

export async function weighCertificate(
  { storage, userId }: Engine,
  { type, certifier, serialNumber, signature, fields = [] }: TableCertificateX,
): Promise<number> {
  const partial = { userId, type, certifier, serialNumber }
  const [known] = await storage.findCertificates({ partial })
  if (known?.signature === signature) return 0
  return bytesOf([
    [type, certifier, serialNumber, signature],
    ...fields.map(({ fieldName, fieldValue, masterKey }) => [fieldName, fieldValue, masterKey]),
  ])
}
