import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { type BrowserContext, chromium } from '@playwright/test'
import { installedChromium } from './find-chromium'
import type { StartOptions } from './types'

/** The same path leads there from this file and from its bundle in dist/kit. */
const EXTENSION = fileURLToPath(new URL('../../dist/chromium', import.meta.url))

/** `*.test` stands for a site on the internet. No other name resolves, nor does any other address. */
const HOST_RULES = [
  'MAP localhost 127.0.0.1',
  'MAP *.localhost 127.0.0.1',
  'MAP *.test 127.0.0.1',
  'MAP * ~NOTFOUND',
  'EXCLUDE 127.0.0.1',
]

export const LOOPBACK_ONLY = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--no-proxy-server',
  `--host-resolver-rules=${HOST_RULES.join(', ')}`,
]

/** Chromium reads one such list only, so this replaces Playwright's and repeats what matters of it. */
const DISABLED_FEATURES = [
  // They get in the way of automation.
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'PaintHolding',
  // They reach for the network.
  'AimEnabled',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PreconnectToSearch',
  // They load two hidden pages, which slows each launch by about a second.
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxPopup',
]

export interface BrowserOptions {
  /** The folder of the unpacked extension, if it is another than the one built. */
  extension?: string
  /** A folder that outlasts the browser. Without it, the profile is new and is deleted on closing. */
  profile?: string
  /** Opens a window for a person to use. */
  windowed?: boolean
  /** More flags for Chromium. */
  flags?: string[]
  /** Flags that Playwright should leave out, such as `--disable-back-forward-cache`. */
  withoutFlags?: string[]
  /** Lets the browser reach other machines. */
  online?: boolean
  /** These win over what is chosen here. */
  playwright?: Omit<NonNullable<StartOptions['browser']>, 'args'>
}

export async function launchBrowser(options: BrowserOptions = {}): Promise<BrowserContext> {
  const { profile = '', windowed = false, flags = [], withoutFlags = [] } = options
  const { extension = EXTENSION } = options
  if (!existsSync(join(extension, 'manifest.json'))) {
    throw new Error(`${extension} holds no extension. Run "npm run build" first.`)
  }
  // A profile keeps the worker that it first ran, whatever has been built since.
  if (profile) rmSync(join(profile, 'Default', 'Service Worker'), { recursive: true, force: true })
  return chromium.launchPersistentContext(profile, {
    executablePath: installedChromium(),
    headless: !windowed,
    args: [
      `--load-extension=${extension}`,
      `--disable-features=${DISABLED_FEATURES.join(',')}`,
      // The headless default of 800 by 600 would cut the prompt's window short.
      ...(windowed ? [] : ['--screen-info={1280x900}']),
      ...(options.online ? [] : LOOPBACK_ONLY),
      ...flags,
    ],
    ignoreDefaultArgs: ['--disable-extensions', ...withoutFlags],
    // Each window keeps the size that it asked for, and a person keeps their own colours.
    viewport: null,
    colorScheme: windowed ? null : 'light',
    handleSIGINT: !windowed,
    ...options.playwright,
  })
}
