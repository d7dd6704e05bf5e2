import type { z } from 'zod'
import { isRecord } from '../messages/encoding'
import { impossible } from '../messages/errors'
import { parse } from '../messages/schemas'
import type { Call } from './call'
import type { Intake, Reading } from './intake'

/**
 * A call's parsed arguments, which are in memory only while it is at work. A prompt has no time
 * limit, so a call that waits for the user sets them aside, and reads them again afterwards.
 */
export class HeldArguments {
  /** False with `seekPermission: false`. Known once they have been read. */
  mayAsk = true

  readonly #call: Call
  readonly #intake: Intake
  #reading: Promise<Reading<unknown>> | undefined
  #text = ''
  #isClosed = false

  constructor(call: Call, intake: Intake) {
    this.#call = call
    this.#intake = intake
  }

  /** As the page sent them but for long bytes, if they are held. */
  get text(): string {
    return this.#text
  }

  async read(schema: z.ZodType): Promise<unknown> {
    // Work that outlives its call must not take room that nobody would give back.
    if (this.#isClosed && !this.#reading) throw impossible('The call has ended.')
    if (!this.#isClosed) this.#call.onWait?.(false)
    this.#reading ??= this.#intake.read(this.#call, (given) => {
      this.mayAsk = !(isRecord(given) && given.seekPermission === false)
      return parse(schema, given)
    })
    const { text, value } = await this.#reading
    this.#text = text
    return value
  }

  /** The call is about to wait for the user. */
  setAside(): void {
    this.#leaveRoom()
    this.#reading = undefined
    this.#text = ''
    this.#call.onWait?.(true)
  }

  /** The call has its outcome. */
  close(): void {
    this.#isClosed = true
    this.#leaveRoom()
  }

  #leaveRoom(): void {
    // A reading that failed has left already, and its reader has the error.
    this.#reading?.then(
      ({ release }) => release(),
      () => {},
    )
  }
}
