import { Prompt } from '../../kit/playwright/prompt'
import { expect, NOTES, SIGNED, test, untilNoPrompt } from './shared-wallet'
import { DENIED, signing } from './support/calls'

const CALLS = 200
const SLOWDOWN = 4

test('a call does not get the window that the wallet is still closing', async ({
  keyward,
  openApp,
}) => {
  // The browser reports a removal as done while the window is still there. This draws that out.
  await keyward.worker().evaluate(() => {
    const { remove } = chrome.windows
    chrome.windows.remove = (id, done) => {
      globalThis.finishClosing = () => (chrome.windows.remove = remove)(id)
      return Promise.resolve(done?.())
    }
  })
  const app = await openApp()
  const first = app.call('createSignature', NOTES)
  await (await keyward.prompt()).deny()
  expect(await first).toMatchObject(DENIED)
  await expect.poll(() => keyward.worker().evaluate('typeof finishClosing')).toBe('function')

  const opening = keyward.context.waitForEvent('page')
  const second = app.call('createSignature', NOTES)
  const prompt = new Prompt(await opening)
  await keyward.worker().evaluate('finishClosing()')
  await prompt.allow()
  expect(await second).toMatchObject(SIGNED)
  await untilNoPrompt(keyward)
})

test(`${CALLS} calls in a row, each needing a prompt, with the CPU throttled, all get their own answer`, {
  tag: '@long',
}, async ({ keyward, openApp }) => {
  test.setTimeout(CALLS * 6000)
  const { page } = await openApp()
  // The wallet's tab shares its thread with every prompt window.
  const sessions = await Promise.all(
    [page, keyward.page].map((target) => keyward.context.newCDPSession(target)),
  )
  const throttle = (rate: number) =>
    Promise.all(sessions.map((one) => one.send('Emulation.setCPUThrottlingRate', { rate })))
  await throttle(SLOWDOWN)

  // Never three refusals in a row, after which the wallet would hold the next prompt back.
  const plan = Array.from({ length: CALLS }, (_, index) => ({
    name: `errand ${index} of many`,
    isAllowed: [0, 1, 4].includes(index % 7),
  }))
  // The page makes each call the moment that the last is answered, as an app does.
  await page.evaluate(
    (calls) => {
      window.outcomes = []
      void (async () => {
        for (const args of calls) {
          const outcome = CWI.createSignature(args).then(
            () => 'signed',
            ({ message }) => message,
          )
          outcomes.push(await outcome)
        }
      })()
    },
    plan.map(({ name }) => signing([1, name])),
  )

  for (const [index, { name, isAllowed }] of plan.entries()) {
    let prompt
    // The last call's window may still be on its way out.
    const shown = async () => {
      prompt = await keyward.prompt()
      return (await prompt.items.allTextContents().catch(() => [])).join()
    }
    await expect.poll(shown, { intervals: [20] }).toContain(name)
    await (isAllowed ? prompt.allow() : prompt.deny())
    await expect
      .poll(() => page.evaluate(`outcomes[${index}]`), { intervals: [20], message: name })
      .toBe(isAllowed ? 'signed' : 'The user denied the request.')
  }
  await throttle(1)
  await untilNoPrompt(keyward)
})
