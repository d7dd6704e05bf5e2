import type { z } from 'zod'
import { isRecord } from '../messages/encoding'
import { parse } from '../messages/schemas'
import type { Call } from './call'
import type { Intake, Reading } from './intake'

/**
 * A call's parsed arguments, which are in memory only while it is at work. A prompt has no time
 * limit, so a call that waits for the user releases them, and reads them again afterwards.
 */
export class HeldArguments {
  /** False with `seekPermission: false`. Known once they have been read. */
  mayAsk = true

  readonly #call: Call
  readonly #intake: Intake
  #reading: Reading<unknown> | undefined

  constructor(call: Call, intake: Intake) {
    this.#call = call
    this.#intake = intake
  }

  /** As the page sent them, if they are held. */
  get text(): string {
    return this.#reading?.text ?? ''
  }

  async read(schema: z.ZodType): Promise<unknown> {
    this.#reading ??= await this.#intake.read(this.#call, (given) => {
      this.mayAsk = !(isRecord(given) && given.seekPermission === false)
      return parse(schema, given)
    })
    return this.#reading.value
  }

  release(): void {
    this.#reading?.release()
    this.#reading = undefined
  }
}
