import browser from 'webextension-polyfill'
import { Lock } from '../src/store/lock'
import { DESKTOP_SCRIPT } from './desktop-script'

const lock = new Lock()

export function setAnswersForDesktop(on: boolean): Promise<void> {
  const { scripting } = browser
  const filter = { ids: [DESKTOP_SCRIPT.id] }
  return lock.run(async () => {
    const isRegistered = (await scripting.getRegisteredContentScripts(filter)).length > 0
    if (on && !isRegistered) await scripting.registerContentScripts([DESKTOP_SCRIPT])
    if (!on && isRegistered) await scripting.unregisterContentScripts(filter)
  })
}
