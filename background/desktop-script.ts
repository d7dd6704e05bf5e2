import type { Scripting } from 'webextension-polyfill'

/** It is not in the manifest, so that `fetch` is not wrapped at all while the setting is off. */
export const DESKTOP_SCRIPT: Scripting.RegisteredContentScript = {
  id: 'desktop-ports',
  js: ['content/desktop-ports.js'],
  matches: ['*://*/*'],
  allFrames: true,
  matchOriginAsFallback: true,
  runAt: 'document_start',
  world: 'MAIN',
}
