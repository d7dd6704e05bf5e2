/** The inputs that an app named. The engine keeps only those that spend an output of the wallet's. */
import { z } from 'zod'
import type { Draft } from './draft'
import type { Engine } from './engine'
import { findAction, outpointOf } from './rows'
import type { TableTransaction } from './toolbox'

const namedInput = z.object({
  outpoint: z.string(),
  satoshis: z.number(),
  sequence: z.number(),
  description: z.string(),
})
const stored = z.object({ version: z.literal(1), inputs: z.array(namedInput) })

export type NamedInput = z.output<typeof namedInput>

/** The column is sealed, and goes wherever its row goes. */
type Action = TableTransaction & { namedInputs?: string }

export async function noteNamedInputs(engine: Engine, { args, funded }: Draft): Promise<void> {
  const { reference } = funded
  const action = args.inputs.length > 0 && (await findAction(engine, { reference }))
  if (!action) return
  const inputs = args.inputs.map(({ outpoint, sequenceNumber, inputDescription }, at) => ({
    outpoint: outpointOf(outpoint),
    satoshis: funded.inputs[at]?.sourceSatoshis ?? 0,
    sequence: sequenceNumber,
    description: inputDescription,
  }))
  const update: Partial<Action> = { namedInputs: JSON.stringify({ version: 1, inputs }) }
  await engine.storage.updateTransaction(action.transactionId, update)
}

/** None for an older action, or where an imported file has something else in the column. */
export function namedInputsOf({ namedInputs }: Action): NamedInput[] {
  try {
    return namedInputs === undefined ? [] : stored.parse(JSON.parse(namedInputs)).inputs
  } catch {
    return []
  }
}
