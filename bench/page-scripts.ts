/** What a build adds to a page that never calls the wallet. */
import { readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { DESKTOP_SCRIPT } from '../background/desktop-script'
import { signalScripts } from '../background/signal-rules'

export const MAX_SCRIPT_BYTES = 12_000

/** The manifest's, and those that the worker registers while every setting is on. */
export function pageScripts(build: string): string[] {
  const manifest: { content_scripts: { js: string[] }[] } = JSON.parse(
    readFileSync(join(build, 'manifest.json'), 'utf8'),
  )
  const registered = [DESKTOP_SCRIPT, ...signalScripts({ on: true, exceptions: [] })]
  const scripts = [...manifest.content_scripts, ...registered]
  return scripts.flatMap(({ js = [] }) => js)
}

export function scriptBytes(build: string): number {
  return pageScripts(build).reduce((sum, file) => sum + statSync(join(build, file)).size, 0)
}
