/** The site that floods. */
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from '@playwright/test'
import { callWallet } from '../../kit/playwright/app-page'
import { Prompt } from '../../kit/playwright/prompt'
import { type ServedApp, serveApp } from '../../scripts/driver/serve-app'
import { CALL_EVENT, REPLY_EVENT } from '../../src/messages/ports'
import { REFERENCE } from '../build'
import type { StartFlood } from '../page/flood'
import type { Flood } from './inputs'

export function serveSender({ id }: Flood): Promise<ServedApp> {
  const script = readFileSync(join(REFERENCE, 'flood.js'), 'utf8')
  const html = `<!doctype html><title>Flood</title><script type="module">${script}</script>`
  return serveApp({ host: `${id}.localhost`, html })
}

/** Has the user connect or block the site, if that is who it is. */
export async function introduce(page: Page, { sender }: Flood): Promise<void> {
  if (sender === 'unknown') return
  const opened = page.context().waitForEvent('page')
  const asking = callWallet(page, 'waitForAuthentication')
  const prompt = new Prompt(await opened)
  await prompt.untilAwake()
  await (sender === 'blocked' ? prompt.block() : prompt.allow())
  await asking
  if (!prompt.page.isClosed()) await prompt.page.waitForEvent('close')
}

export function startSending(page: Page, { method, calls }: Flood): Promise<void> {
  return page.evaluate(
    (args) => {
      const flood: StartFlood = Reflect.get(window, 'flood')
      flood(...args)
    },
    [method, calls(), CALL_EVENT, REPLY_EVENT] satisfies Parameters<StartFlood>,
  )
}

/** How its calls have ended so far, such as "3 done, 2 ERR_LIMIT_EXCEEDED". */
export async function outcomesOf(page: Page): Promise<string> {
  const outcomes: Record<string, number> = await page.evaluate('outcomes')
  const counts = Object.entries(outcomes).map(([outcome, count]) => `${count} ${outcome}`)
  return counts.join(', ') || 'all waiting'
}
