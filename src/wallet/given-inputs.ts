/** What the wallet knows of the inputs that an app names. */
import { Validation } from '@bsv/sdk'
import type { Beef } from '../beef/beef'
import { CodedError, invalid } from '../messages/errors'
import { beefFrom, storedAncestry, storedTransactions } from './ancestry'
import type { Engine } from './engine'
import { inGroups } from './inserts'
import { findOutput, outpointOf } from './rows'
import type { TableOutput } from './toolbox'

type Inputs = Validation.ValidCreateActionInput[]

export function valuesOf(inputs: Inputs, sources: Beef): number[] {
  return inputs.map(({ outpoint }, vin) => {
    const parameter = `inputs[${vin}].outpoint`
    const output = sources.output(outpoint)
    if (output === undefined) throw invalid(parameter, 'names no output')
    return Validation.validateSatoshis(output.satoshis, parameter)
  })
}

/** By outpoint. */
export async function knownOutputs(
  engine: Engine,
  inputs: Inputs,
): Promise<Map<string, TableOutput>> {
  const known = new Map<string, TableOutput>()
  await inGroups([...inputs.entries()], async ([vin, { outpoint }]) => {
    const output = (await findOutput(engine, outpointOf(outpoint)))?.output
    if (output?.change) throw invalid(`inputs[${vin}]`, 'is one of the wallet’s own coins')
    if (output !== undefined) known.set(outpointOf(outpoint), output)
  })
  return known
}

/** With the fields of the engine's own error. */
async function doubleSpend({ storage }: Engine, vin: number, rival: string): Promise<CodedError> {
  const beef = await beefFrom(await storedAncestry(storage, [rival]))
  const competingBeef = await beef.toBytes([rival])
  const result = { txid: '', status: 'doubleSpend', competingTxs: [rival], competingBeef }
  const fields = { reviewActionResults: [result], sendWithResults: [] }
  return new CodedError('WERR_REVIEW_ACTIONS', `inputs[${vin}] is already spent.`, fields)
}

export async function checkUnspent(
  engine: Engine,
  inputs: Inputs,
  known: Map<string, TableOutput>,
): Promise<void> {
  for (const [vin, { outpoint }] of inputs.entries()) {
    const { spendable = true, spentBy } = known.get(outpointOf(outpoint)) ?? {}
    const rival = spentBy && (await engine.storage.findTransactionById(spentBy, undefined, true))
    if (rival && rival.txid) throw await doubleSpend(engine, vin, rival.txid)
    if (!spendable) throw invalid(`inputs[${vin}]`, 'is already spent')
  }
}

/**
 * The BEEF to store with the action. A source that the wallet has is only named, or each of a chain
 * of token transfers would store all those before it.
 */
export async function beefToStore(
  { storage }: Engine,
  inputs: Inputs,
  known: Map<string, TableOutput>,
  sources: Beef,
): Promise<Uint8Array> {
  const txids = Array.from(known.values(), ({ txid = '' }) => txid)
  const whole = (await storedTransactions(storage, txids)).filter(
    ({ merklePath, inputBEEF }) => (merklePath ?? inputBEEF) !== undefined,
  )
  const parents = inputs.map(({ outpoint }) => outpoint.txid)
  return sources.toBytes(parents, { known: whole.map(({ txid }) => txid) })
}
