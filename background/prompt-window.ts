import browser from 'webextension-polyfill'
import { Lock } from '../src/store/lock'

const SESSION_KEY = 'prompt window'
/** The windows that the wallet has told to close. The browser lists them for a while yet. */
const CLOSING_SESSION_KEY = 'closing windows'
const ADDRESS = browser.runtime.getURL('popup/index.html?view=prompt')
/** Leaves 480 by 700 for the page in most frames. The page makes up for what still lacks. */
const SIZE = { width: 480, height: 760 }

/** The one prompt window. Its ID is in session storage, because it outlives the worker. */
export class PromptWindow {
  readonly #lock = new Lock()
  readonly #onClosed: () => Promise<void>
  #wanted: boolean | undefined

  /** `onClosed` is called when the user closes it, not when the wallet does. */
  constructor(onClosed: () => Promise<void>) {
    this.#onClosed = onClosed
  }

  show(visible: boolean): void {
    if (visible === this.#wanted) return
    this.#wanted = visible
    this.#lock
      .run(() => (visible ? this.#open() : this.#close()))
      .catch((error: unknown) => {
        // So that the queue's next change tries again.
        this.#wanted = undefined
        console.error(error)
      })
  }

  removed(windowId: number): Promise<void> {
    return this.#lock.run(async () => {
      if (windowId === (await storedId())) await this.#closedByUser()
    })
  }

  async #closedByUser(): Promise<void> {
    await this.#onClosed()
    this.#wanted = undefined
    await browser.storage.session.remove(SESSION_KEY)
  }

  async #open(): Promise<void> {
    if (this.#wanted === false) return
    const stored = await storedId()
    if (stored === undefined) {
      const closing = await closingIds()
      const id = (await findStray(closing)) ?? (await create())
      await browser.storage.session.set({ [SESSION_KEY]: id })
      await remove(closing)
    } else if (!(await isOpenPopup(stored))) {
      // The event is still on its way, or went to a worker that stopped before it could act.
      await this.#closedByUser()
    }
  }

  async #close(): Promise<void> {
    const closing = await closingIds()
    const id = (await storedId()) ?? (await findStray(closing))
    if (id !== undefined) {
      if (await isOpenPopup(id)) closing.push(id)
      // Forgotten first, so that its removal is not taken for the user's.
      await browser.storage.session.set({ [SESSION_KEY]: null, [CLOSING_SESSION_KEY]: closing })
    }
    await remove(closing)
  }
}

async function storedId(): Promise<number | undefined> {
  const { [SESSION_KEY]: id } = await browser.storage.session.get(SESSION_KEY)
  return typeof id === 'number' ? id : undefined
}

/** Those that are still there, perhaps because a worker stopped before it could remove them. */
async function closingIds(): Promise<number[]> {
  const { [CLOSING_SESSION_KEY]: stored } = await browser.storage.session.get(CLOSING_SESSION_KEY)
  const ids: number[] = Array.isArray(stored) ? stored : []
  const areOpen = await Promise.all(ids.map(isOpenPopup))
  return ids.filter((_, index) => areOpen[index])
}

/** Removing a window fails if it has gone meanwhile, which is as good. */
async function remove(ids: number[]): Promise<void> {
  await Promise.allSettled(ids.map((id) => browser.windows.remove(id)))
}

async function isOpenPopup(id: number): Promise<boolean> {
  return (await browser.windows.get(id).catch(() => undefined))?.type === 'popup'
}

/**
 * A worker that stopped while opening the window left it without a stored ID. A window that is
 * closing does not count: its removal would be taken for the user's, and deny the next call. Nor does
 * the same page in an ordinary window: closing that would take the user's other tabs with it.
 */
async function findStray(closing: number[]): Promise<number | undefined> {
  for (const { documentUrl, windowId } of await browser.runtime.getContexts({})) {
    if (documentUrl !== ADDRESS || closing.includes(windowId)) continue
    if (await isOpenPopup(windowId)) return windowId
  }
  return undefined
}

async function create(): Promise<number | undefined> {
  return (await browser.windows.create({ url: ADDRESS, type: 'popup', focused: true, ...SIZE })).id
}
