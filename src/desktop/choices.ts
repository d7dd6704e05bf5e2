import { hmac } from '@noble/hashes/hmac.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, randomBytes, utf8ToBytes } from '@noble/hashes/utils.js'
import { type App, appKey, isSameApp } from '../permissions/app'
import type { PreferenceStore } from '../store/preferences'
import type { WalletChoice } from './json-api'

/** The answers are preferences, because a locked wallet must know which requests to leave alone. */
export interface StoredChoices {
  salt: string
  /** These apps are connected, so each is stored as a salted hash and not by its origin. */
  keyward: string[]
  /** Settings must list these, and the user can answer before there is a key to seal them with. */
  desktop: App[]
}

function hashOf(app: App, salt: string): string {
  return bytesToHex(hmac(sha256, utf8ToBytes(salt), utf8ToBytes(appKey(app))).slice(0, 16))
}

function noChoices(): StoredChoices {
  return { salt: bytesToHex(randomBytes(16)), keyward: [], desktop: [] }
}

/** What the user answered for each app that posts its calls to a desktop wallet, on any network. */
export class DesktopChoices {
  readonly #preferences: PreferenceStore

  constructor(preferences: PreferenceStore) {
    this.#preferences = preferences
  }

  find(app: App): WalletChoice | undefined {
    const stored = this.#preferences.current.desktopChoices
    if (stored?.desktop.some((other) => isSameApp(other, app))) return 'desktop'
    return stored?.keyward.includes(hashOf(app, stored.salt)) ? 'keyward' : undefined
  }

  /** While the setting is off, every app is left to the desktop wallet. */
  inEffect(app: App): WalletChoice | undefined {
    return this.#preferences.current.answersForDesktop ? this.find(app) : 'desktop'
  }

  keepingOtherWallet(): App[] {
    return this.#preferences.current.desktopChoices?.desktop ?? []
  }

  remember(app: App, choice: WalletChoice): Promise<void> {
    return this.#replace(app, choice)
  }

  forget(app: App): Promise<void> {
    return this.#replace(app, undefined)
  }

  #replace(app: App, choice: WalletChoice | undefined): Promise<void> {
    return this.#preferences.update(({ desktopChoices: old = noChoices() }) => {
      const hash = hashOf(app, old.salt)
      const keyward = old.keyward.filter((other) => other !== hash)
      const desktop = old.desktop.filter((other) => !isSameApp(other, app))
      if (choice === 'keyward') keyward.push(hash)
      if (choice === 'desktop') desktop.push(app)
      return { desktopChoices: { salt: old.salt, keyward, desktop } }
    })
  }
}
