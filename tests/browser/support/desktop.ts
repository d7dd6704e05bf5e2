import { fileURLToPath } from 'node:url'
import type { BrowserContext, Page } from '@playwright/test'
import { LOOPBACK_ONLY } from '../../../kit/playwright/browser'

export const JSON_API = 'http://localhost:3321'
export const SECURE_JSON_API = 'https://localhost:2121'

const PORTS = ['3321', '2121', '3301']
const RULES = '--host-resolver-rules='
const SDK = fileURLToPath(import.meta.resolve('@bsv/sdk/umd'))

/** A request that a test fails to intercept must not reach a desktop wallet on this computer. */
export const WITHOUT_DESKTOP_PORTS = LOOPBACK_ONLY.filter((flag) => flag.startsWith(RULES)).map(
  (flag) => flag.replace(RULES, RULES + PORTS.map((port) => `MAP *:${port} ~NOTFOUND, `).join('')),
)

/** An app with the SDK's own bundle as `bsv`. */
export const SDK_PAGE = {
  html: '<!doctype html><meta charset="utf-8"><script src="/sdk.js"></script><body>',
  routes: { '/sdk.js': (_, response) => response.sendFile(SDK, { dotfiles: 'allow' }) },
}

export const closed = (route) => route.abort('connectionrefused')
export const running = (route) => route.fulfill({ json: { version: '1.0.0', from: 'desktop' } })

/** Stands in for the ports of desktop wallets. A test may replace `handle` at any time. */
export async function standIn(target: Page | BrowserContext, handle = closed) {
  const desktop = { handle, requests: [] }
  await target.route(
    ({ port }) => PORTS.includes(port),
    (route, request) => {
      desktop.requests.push(`${request.method()} ${request.url()}`)
      return desktop.handle(route, request)
    },
  )
  return desktop
}
