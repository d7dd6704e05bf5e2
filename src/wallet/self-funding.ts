/**
 * An action whose own inputs pay for it needs no allowance, so it must not be shown, or hold, any of
 * the wallet's coins. Left to itself, the engine adds one to make better change.
 */
import type { Validation } from '@bsv/sdk'
import { SATOSHIS_PER_KILOBYTE } from './fees'
import { totalOf } from './rows'
import { transactionSize } from './toolbox'

type Args = Validation.ValidCreateActionArgs

/** The engine's floor: twice the fee of a transaction that spends the change alone. */
export const SMALLEST_CHANGE = 40
export const P2PKH_SCRIPT_BYTES = 25
/** The engine gives a transaction without outputs a data output, and leaves it out of the fee. */
const PLACEHOLDER_SCRIPT_BYTES = 4

/** As the engine computes it, rounding included. */
export function engineFee(inputs: number[], outputs: number[]): number {
  return Math.ceil((transactionSize(inputs, outputs) / 1000) * SATOSHIS_PER_KILOBYTE)
}

/** The arguments with which the engine can fund it without a coin, or nothing if it needs one. */
export function selfFunded(args: Args, brought: number): Args | undefined {
  const [first, ...others] = args.inputs
  if (first === undefined) return undefined
  const outputs = args.outputs.map(({ lockingScript }) => lockingScript.length / 2)
  const otherInputs = others.map(({ unlockingScriptLength }) => unlockingScriptLength)
  let length = first.unlockingScriptLength
  const fee = (added: number[]): number =>
    engineFee([length, ...otherInputs], [...outputs, ...added])

  const surplus = brought - totalOf(args.outputs)
  if (surplus >= fee([P2PKH_SCRIPT_BYTES]) + SMALLEST_CHANGE) return args
  if (surplus < fee(outputs.length === 0 ? [PLACEHOLDER_SCRIPT_BYTES] : [])) return undefined
  // Too little for change goes to the miner. The engine pays for size only, so it is told of more.
  while (fee([]) < surplus) length++
  return { ...args, inputs: [{ ...first, unlockingScriptLength: length }, ...others] }
}
