import { z } from 'zod'
import { factSource } from '../facts/schemas'
import { satoshis } from '../messages/schemas'

/** A ticked item, and how the user narrowed it. */
const choice = z.object({
  /** Its place in the question's items. */
  index: z.int().nonnegative(),
  /** Of an allowance: a lower amount. */
  amount: satoshis.positive().optional(),
  /** Of a certificate or a change of facts: the fields or claims left ticked. */
  fields: z.array(z.string()).optional(),
  /** Of a fact: the value to share. */
  fact: factSource.optional(),
  /** Of a payment: a new limit, where "once" was not chosen. */
  newLimit: satoshis.positive().optional(),
})

export const decisionSchema = z.discriminatedUnion('answer', [
  z.object({
    answer: z.literal('allow'),
    choices: z.array(choice),
    /** Seconds until the grants end. Without it they last until revoked. */
    lifetime: z.literal([3600, 86_400, 2_592_000]).optional(),
  }),
  z.object({ answer: z.literal('deny') }),
  z.object({ answer: z.literal('block') }),
  z.object({ answer: z.literal('keep other wallet') }),
])

export type Choice = z.output<typeof choice>
export type Decision = z.output<typeof decisionSchema>
