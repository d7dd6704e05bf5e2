import { type App, appKey } from '../permissions/app'
import type { PreferenceStore } from '../store/preferences'

/** Which wallet serves an app that posts its calls to a desktop wallet's port. */
export type WalletChoice = 'keyward' | 'desktop'

/** What the user answered for each such app. */
export class DesktopChoices {
  readonly #preferences: PreferenceStore

  constructor(preferences: PreferenceStore) {
    this.#preferences = preferences
  }

  async find(app: App): Promise<WalletChoice | undefined> {
    return this.#preferences.current.desktopChoices?.[appKey(app)]
  }

  remember(app: App, choice: WalletChoice): Promise<void> {
    return this.#preferences.update(({ desktopChoices }) => ({
      desktopChoices: { ...desktopChoices, [appKey(app)]: choice },
    }))
  }
}
