import { MAX_RESTARTS } from '../../src/messages/limits'
import { allowing, expect, NOTES, SIGNED, test } from './shared-wallet'

/** Stops the worker each time that `progress` has grown, until the call settles or has had its tries. */
async function stopUntilSettled(keyward, call, progress: () => number) {
  let outcome
  void call.then((settled) => (outcome = settled))
  let stops = 0
  for (let seen = 0; stops <= MAX_RESTARTS; stops++) {
    await expect
      .poll(() => outcome !== undefined || progress() > seen, { intervals: [20] })
      .toBe(true)
    if (outcome !== undefined) break
    seen = progress()
    await keyward.stopWorker()
  }
  return { outcome, stops }
}

test('a call fails once the worker has stopped under it several times', async ({
  keyward,
  openApp,
}) => {
  let fetches = 0
  const app = await openApp({ routes: { '/manifest.json': () => fetches++ } })
  const call = app.call('waitForAuthentication')
  expect(await stopUntilSettled(keyward, call, () => fetches)).toMatchObject({
    outcome: { error: { code: 'ERR_INTERRUPTED' } },
    stops: MAX_RESTARTS,
  })
  expect(await app.result('getNetwork')).toEqual({ network: 'testnet' })
})

test('stops while a long call waits for the user do not count against it', async ({
  keyward,
  openApp,
}) => {
  const app = await openApp()
  const call = app.call('createSignature', { ...NOTES, data: Array(100_000).fill(1) })
  const prompt = await keyward.prompt()
  for (let stops = 1; stops <= MAX_RESTARTS + 1; stops++) {
    await keyward.stopWorker()
    // Another app's call shows when the new worker has both prompts.
    const other = await openApp()
    other.call('createSignature', NOTES).catch(() => {})
    await prompt.page.getByText('1 more waiting').waitFor()
    await other.page.close()
    await prompt.page.getByText('1 more waiting').waitFor({ state: 'hidden' })
  }
  expect(await allowing(keyward, call)).toMatchObject(SIGNED)
})
