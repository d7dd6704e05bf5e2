import type { FormRequest } from './fill/form'
import type { PrivacySignal } from './privacy/signal'

type Alarm = 'auto-lock' | 'upkeep'

/** All that the core needs from the browser, beside IndexedDB and WebCrypto. */
export interface Host {
  fetch: typeof fetch
  now: () => number
  /** Outlives the worker, but not the browser, and is never written to disk. */
  session: {
    get(key: string): Promise<unknown>
    /** `undefined` removes the key. */
    set(key: string, value: unknown): Promise<void>
  }
  /** Replaces the alarm of that name, or with `unlessSet` leaves it. Without a time, clears it. */
  setAlarm(name: Alarm, when?: number, options?: { unlessSet: boolean }): Promise<void>
  /** Opens or closes the one prompt window. */
  showPromptWindow(visible: boolean): void
  /** On the toolbar icon. Cheap when nothing has changed. */
  showPromptCount(waiting: number): void
  /** Tells the wallet's open pages to load their state again. */
  changed: () => void
  /** Has the browser send the signal by itself from now on. Cheap when nothing has changed. */
  setPrivacySignal(signal: PrivacySignal): Promise<void>
  /** Whether pages get the script that answers for a desktop wallet, from now on. */
  setAnswersForDesktop(on: boolean): Promise<void>
  tabs: {
    /** Nothing for a tab that is gone, or that shows no website. */
    addressOf(tabId: number): Promise<string | undefined>
    /** Puts the script that fills forms into the tab's page, and gives that document's ID. */
    addFormScript(tabId: number): Promise<string | undefined>
    /** Reaches that document or none. */
    askForm(tabId: number, documentId: string, request: FormRequest): Promise<unknown>
  }
}
