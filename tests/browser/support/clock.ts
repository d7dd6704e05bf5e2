import type { Keyward } from '../../../kit/playwright/keyward'

/** Moves the worker's clock, until the worker stops. Alarms and pages keep the real time. */
export async function advanceClock(keyward: Keyward, seconds: number) {
  await keyward.worker().evaluate((milliseconds) => {
    const earlier = Date.now
    Date.now = () => earlier() + milliseconds
  }, seconds * 1000)
}
