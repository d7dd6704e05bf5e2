import browser from 'webextension-polyfill'
import type { PrivacySignal } from '../src/privacy/signal'
import { Lock } from '../src/store/lock'
import { signalRules, signalScripts } from './signal-rules'

/** What the browser was last told in full. A restart and an update both empty session storage. */
const SESSION_KEY = 'privacy signal'

const lock = new Lock()

/** Chromium has this condition from version 145, and Firefox does not. */
function knowsTopDomains(): boolean {
  return 'TOP_DOMAINS' in Object(Reflect.get(browser.declarativeNetRequest, 'RuleConditionKeys'))
}

async function replaceRules(signal: PrivacySignal): Promise<void> {
  const current = await browser.declarativeNetRequest.getDynamicRules()
  await browser.declarativeNetRequest.updateDynamicRules({
    removeRuleIds: current.map(({ id }) => id),
    addRules: signalRules(signal, knowsTopDomains()),
  })
}

/** Scripts that stay are updated in place, so that no page loads in a gap. */
async function replaceScripts(signal: PrivacySignal): Promise<void> {
  const { scripting } = browser
  const wanted = signalScripts(signal)
  const idsOf = (scripts: { id: string }[]): string[] => scripts.map(({ id }) => id).sort()
  // Other settings register scripts too.
  const ids = idsOf(await scripting.getRegisteredContentScripts()).filter((id) =>
    id.startsWith('signal-'),
  )
  if (String(ids) === String(idsOf(wanted))) return scripting.updateContentScripts(wanted)
  // Chromium takes an empty list to mean every script.
  if (ids.length > 0) await scripting.unregisterContentScripts({ ids })
  await scripting.registerContentScripts(wanted)
}

export function setPrivacySignal(signal: PrivacySignal): Promise<void> {
  const { session } = browser.storage
  const text = JSON.stringify(signal)
  return lock.run(async () => {
    if ((await session.get(SESSION_KEY))[SESSION_KEY] === text) return
    await session.remove(SESSION_KEY)
    await replaceRules(signal)
    await replaceScripts(signal)
    await session.set({ [SESSION_KEY]: text })
  })
}
