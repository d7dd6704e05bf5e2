/** Words for keys, certificate types and baskets that many apps use. A name gives no trust. */
import { ANYONE_KEY } from '../anyone'
import type { GatheredMeaning } from './meanings'

/** From the SDK, the engine's default settings and public apps' manifests. */
export const PARTIES = new Map([
  ['03daf815fe38f83da0ad83b5bedc520aa488aef5cbc93a93c67a7fe60406cbffe8', 'Metanet Trust Services'],
  ['02cf6cdf466951d8dfc9e7c9367511d0007ed6fba35ed42d425cc412fd6cfd4a17', 'SocialCert'],
  ['036dc48522aba1705afbb43df3c04dbd1da373b6154341a875bceaa2a3e7f21528', 'IdentiCert'],
  [
    '028155878063d691f01cfc0eeb626404ebe9303ec50f9542c234c5c85100a98ca1',
    'a public message service',
  ],
  [ANYONE_KEY, 'everyone'],
])

export const CERTIFICATE_TYPES = new Map([
  ['z40BOInXkI8m7f/wBrv4MJ09bZfzZbTj2fJqCtONqCY=', 'Government ID'],
  ['exOl3KM0dIJ04EW5pZgbZmPag6MdJXd3/a1enmUU/BA=', 'Email address'],
  ['mffUklUzxbHr65xLohn0hRL0Tq2GjW1GYF/OPfzqJ6A=', 'Phone number'],
  ['vdDWvftf1H+5+ZprUw123kjHlywH+v20aPQTuXgMpNc=', 'X account'],
  ['2TgqRC35B1zehGmB21xveZNc7i5iqHc0uxMb+1NMPW4=', 'Discord account'],
  ['YoPsbfR6YQczjzPdHCoGC7nJsOdPQR50+SYqcWpJ0y0=', 'Registered organisation'],
])

/** The SDK's `RegistryClient` uses each as the name of a protocol and of a basket. */
export const REGISTRIES = ['basketmap', 'protomap', 'certmap']

export const BASKETS = new Map<string, { meaning: GatheredMeaning; warnings?: string[] }>([
  ['contacts', { meaning: 'contacts' }],
  ['wallet settings', { meaning: 'settings', warnings: ['Other apps rely on your settings.'] }],
  ['overlay advertisements', { meaning: 'delivery' }],
  ...REGISTRIES.map((name) => [name, { meaning: 'descriptions' }] as const),
])
