import { fileURLToPath } from 'node:url'
import { Router } from 'express'
import { build } from 'vite'
import type { Keyward } from '../../../kit/playwright/keyward'
import type { Prompt } from '../../../kit/playwright/prompt'
import { chunksIn } from '../../../scripts/build-output'
import { test as base, expect } from '../shared-wallet'
import { Overlay } from './overlay'

/** Eight hex digits are as few as a shortened key shows. */
const CODE = /\b[\da-f]{8,}\b|[\w+/]{24,}/i
const TECHNICAL_NAME =
  /hmac|auth message|key retrieval|identity resolution|messagebox|kvstore|(basket|proto|cert)map|certificate (list|signature|field)|brc105|peerpay|request auth|overlay|wallet settings|garden plans|protocol|basket/i

async function linesOf({ page }: Prompt) {
  const screen = await page.locator('body').innerText()
  const quotes = await page.locator('.app-words').allInnerTexts()
  expect.soft(screen).not.toMatch(CODE)
  // The app describes a payment as it likes, and the prompt marks those words as the app's.
  expect
    .soft(quotes.reduce((rest, quote) => rest.replace(quote, ''), screen))
    .not.toMatch(TECHNICAL_NAME)
  return (await page.locator('.lines').allInnerTexts()).join()
}

/**
 * Allows every prompt of the work from its first screen, with a monthly limit where one is offered.
 * There must be one prompt for each of `expected`, whose lines have that sentence or those sentences.
 */
async function allowing(keyward: Keyward, work, expected: (string | string[])[]) {
  const settled = Promise.allSettled([work]).then(() => undefined)
  const next = () => Promise.race([settled, keyward.firstScreen()])
  const screens = []
  for (let prompt = await next(); prompt; prompt = await next()) {
    screens.push(await linesOf(prompt))
    const hasLimit = await prompt.page
      .getByRole('button', { name: /^Allow, and up to / })
      .isVisible()
    await (hasLimit ? prompt.allowWithLimit() : prompt.allow())
  }
  const saying = (sentences) => expect.stringMatching([sentences].flat().join('[^]*'))
  expect.soft(screens).toEqual(expected.map(saying))
  return work
}

export const test = base.extend({
  libraries: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern.
    async ({}, use) => {
      const entry = fileURLToPath(new URL('libraries.ts', import.meta.url))
      const built = await build({
        configFile: false,
        logLevel: 'silent',
        build: { write: false, minify: false, lib: { entry, name: 'bsv', formats: ['iife'] } },
      })
      await use(chunksIn(built)[0].code)
    },
    { scope: 'worker' },
  ],
  /** The user's identity key. */
  me: [async ({ shared }, use) => use(await shared.keyward.identityKey()), { scope: 'worker' }],

  // oxlint-disable-next-line no-empty-pattern -- As above.
  overlay: ({}, use) => use(new Overlay()),

  /** Serves a router at an origin of its own, which any page may call. */
  serve: ({ serveApp }, use) =>
    use(async (router) => {
      const names = ['Allow-Origin', 'Allow-Methods', 'Allow-Headers', 'Expose-Headers']
      const headers = Object.fromEntries(names.map((name) => [`Access-Control-${name}`, '*']))
      const middleware = Router()
        .options('*', (_, response) => response.end())
        .use(router)
      return (await serveApp({ headers, middleware })).origin
    }),

  /** A page with the globals `bsv` and `wallet`. It has no manifest until a test gives its site one. */
  app: async ({ keyward, openApp, libraries, overlay }, use) => {
    const app = await openApp()
    await app.page.route(/^https:/, (route) => overlay.answer(route))
    await app.page.addScriptTag({ content: libraries })
    await app.page.evaluate(() => {
      // The SDK's TopicBroadcaster calls `fetch` as a method of its own, which browsers refuse.
      window.fetch = window.fetch.bind(window)
      window.wallet = new bsv.WalletClient('window.CWI')
    })
    // Each use of the result runs the task in the page anew.
    const run = (task, argument) => {
      const start = () => app.page.evaluate(task, argument)
      return {
        asking: (...expected) => allowing(keyward, start(), expected),
        unasked: () => keyward.withoutPrompt(start()),
      }
    }
    await use(Object.assign(app, { run }))
    // What a connected app holds changes the words and the prompts of the next one.
    await keyward.disconnect(app.origin)
  },
})
