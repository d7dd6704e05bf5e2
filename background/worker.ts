/** Wires the core to the browser. Every listener is added at once, so that its event wakes us. */
import browser, { type Runtime } from 'webextension-polyfill'
import type { Host } from '../src/host'
import { startKeyward } from '../src/keyward'
import { isRecord } from '../src/messages/encoding'
import { toErrorData } from '../src/messages/errors'
import { APP_PORT, WALLET_PORT } from '../src/messages/ports'
import { onDemand } from '../src/on-demand'
import { serveApp } from './app-port'
import { awakeFor } from './awake'
import { Badge } from './badge'
import { setAnswersForDesktop } from './desktop-ports'
import { fetchAnonymously } from './fetch'
import { setPrivacySignal } from './privacy-signal'
import { PromptWindow } from './prompt-window'
import { readSessionStorage } from './session-storage'
import { tabs } from './tabs'
import { isWalletPage, WalletPages } from './wallet-pages'

const pages = new WalletPages()
const badge = new Badge()
const promptWindow: PromptWindow = new PromptWindow(async () => (await started()).windowClosed())

const host: Host = {
  fetch: fetchAnonymously,
  now: () => Date.now(),
  session: readSessionStorage(),
  async setAlarm(name, when, options) {
    if (when !== undefined && options?.unlessSet && (await browser.alarms.get(name))) return
    await (when === undefined ? browser.alarms.clear(name) : browser.alarms.create(name, { when }))
  },
  showPromptWindow: (visible) => promptWindow.show(visible),
  showPromptCount: (waiting) => badge.show(waiting),
  changed: () => pages.changed(),
  setPrivacySignal,
  setAnswersForDesktop,
  tabs,
}

/** If storage fails just as the worker starts, the next event tries again. */
const started = onDemand(() => startKeyward(host))
started().catch(console.error)

browser.runtime.onConnect.addListener((port) => {
  if (port.name === APP_PORT) serveApp(port, started())
  else if (port.name === WALLET_PORT && isWalletPage(port.sender)) pages.add(port)
  else port.disconnect()
})

browser.runtime.onMessage.addListener((message: unknown, sender: Runtime.MessageSender) => {
  if (!isWalletPage(sender) || !isRecord(message)) return undefined
  return started().then(
    (keyward) => awakeFor(keyward.command(message.command, message.args)),
    (error: unknown) => ({ error: toErrorData(error) }),
  )
})

// Starting is all that these need: it renews the registered scripts, which an update removes.
browser.runtime.onInstalled.addListener(() => {})
browser.runtime.onStartup.addListener(() => {})

browser.windows.onRemoved.addListener((windowId) => {
  promptWindow.removed(windowId).catch(console.error)
})

browser.alarms.onAlarm.addListener(({ name }) => {
  started()
    .then((keyward) => awakeFor(keyward.alarm(name)))
    .catch(console.error)
})

browser.idle.onStateChanged.addListener((state) => {
  if (state !== 'locked') return
  started()
    .then((keyward) => keyward.command('lock', {}))
    .catch(console.error)
})
