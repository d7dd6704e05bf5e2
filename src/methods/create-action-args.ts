import { z } from 'zod'
import { MAX_CALL_LENGTH, MAX_SATOSHIS } from '../messages/limits'
import { byteArray, hex, list, outpoint, satoshis, txid, uint32 } from '../messages/schemas'
import { basketName } from '../permissions/names'
import { LONG_COLUMN } from '../wallet/long-columns'
import { maxPossibleSatoshis } from '../wallet/toolbox'
import { description, FEW_TAGS, flag, hasFewTags, labelNames } from './arguments'
import { sendOptions } from './sending'

const input = z
  .object({
    outpoint,
    inputDescription: description,
    unlockingScript: hex.optional(),
    unlockingScriptLength: z.int().min(0).max(MAX_CALL_LENGTH).optional(),
    sequenceNumber: uint32.optional(),
  })
  .refine(
    (given) => given.unlockingScript !== undefined || given.unlockingScriptLength !== undefined,
    'must have unlockingScript or unlockingScriptLength',
  )

const output = z.object({
  lockingScript: hex.min(2, 'must not be empty'),
  // To the engine this one number means "all that the wallet has".
  satoshis: satoshis.refine((amount) => amount !== maxPossibleSatoshis, {
    message: 'is the amount that means “everything”, which only the user can send',
    params: { refusal: 'reserved' },
  }),
  outputDescription: description,
  basket: basketName.optional(),
  customInstructions: z.string().optional(),
  tags: labelNames,
})

/** No method gives back the instructions of an output in no basket. Short ones are kept for an export. */
function withoutIdleInstructions(given: z.output<typeof output>): z.output<typeof output> {
  const { basket, customInstructions = '' } = given
  const isIdle = basket === undefined && customInstructions.length > LONG_COLUMN
  return isIdle ? { ...given, customInstructions: undefined } : given
}

export const createActionArgs = z.object({
  description,
  inputBEEF: byteArray.optional(),
  inputs: list(input)
    .refine(
      (all) => new Set(all.map((one) => one.outpoint)).size === all.length,
      'must each be named once',
    )
    .default([]),
  outputs: list(output.transform(withoutIdleInstructions))
    .refine(hasFewTags, FEW_TAGS)
    .refine(
      (all) => all.reduce((sum, one) => sum + one.satoshis, 0) <= MAX_SATOSHIS,
      'add up to more than all the coins there are',
    )
    .default([]),
  lockTime: uint32.optional(),
  version: uint32.optional(),
  labels: labelNames,
  options: sendOptions
    .extend({
      signAndProcess: z.boolean().default(true),
      knownTxids: list(txid).default([]),
      noSendChange: list(outpoint).default([]),
      randomizeOutputs: flag,
    })
    .prefault({}),
})

export type CreateArgs = z.output<typeof createActionArgs>
