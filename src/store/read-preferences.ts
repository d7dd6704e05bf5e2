import { z } from 'zod'
import { isRecord } from '../messages/encoding'
import { MAX_AUTO_LOCK_MINUTES } from '../messages/limits'
import { NETWORK_NAMES, networkSettings } from '../network/settings'
import { appSchema } from '../permissions/app'
import { NO_SIGNAL } from '../privacy/signal'
import type { Preferences } from './database'

export const DEFAULT_PREFERENCES: Preferences = {
  network: { name: 'mainnet' },
  networks: {},
  autoLockMinutes: 15,
  display: { unit: 'satoshis', fiat: false },
  blocked: [],
  privacySignal: NO_SIGNAL,
  answersForDesktop: true,
}

const texts = z.array(z.string())

const block = z.object({
  id: z.string(),
  origin: z.string(),
  isBlocked: z.boolean(),
  network: z.string(),
  at: z.number(),
  order: z.number(),
})

const SCHEMAS: { [Name in keyof Preferences]-?: z.ZodType<Preferences[Name]> } = {
  network: networkSettings,
  networks: z.partialRecord(z.enum(NETWORK_NAMES), networkSettings),
  autoLockMinutes: z.number().positive().max(MAX_AUTO_LOCK_MINUTES),
  display: z.object({ unit: z.enum(['satoshis', 'bsv']), fiat: z.boolean() }),
  blocked: texts,
  privacySignal: z.object({ on: z.boolean(), exceptions: texts }),
  answersForDesktop: z.boolean(),
  desktopChoices: z
    .object({ salt: z.string(), keyward: texts, desktop: z.array(appSchema) })
    .optional(),
  unrecordedBlocks: z.array(block).optional(),
}

/** Nothing seals the preferences, so the one that holds an app back is stored twice. */
export function storedForm(preferences: Preferences): Preferences & { blockedCopy: string[] } {
  return { ...preferences, blockedCopy: [...preferences.blocked] }
}

/** A preference that is absent or malformed has its default. `damaged` names the malformed ones. */
export function readPreferences(stored: unknown): { preferences: Preferences; damaged: string[] } {
  const preferences = { ...DEFAULT_PREFERENCES }
  if (!isRecord(stored)) return { preferences, damaged: stored === undefined ? [] : ['all'] }
  const damaged: string[] = []
  for (const [name, schema] of Object.entries(SCHEMAS)) {
    if (stored[name] === undefined) continue
    const { success, data } = schema.safeParse(stored[name])
    if (success) Reflect.set(preferences, name, data)
    else damaged.push(name)
  }
  // Damage to one entry, or to one copy, must not unblock an app.
  const copies = [stored.blocked, stored.blockedCopy ?? stored.blocked]
  const origins = copies.flat().filter((origin) => typeof origin === 'string')
  preferences.blocked = [...new Set(origins)]
  if (String(copies[0]) !== String(copies[1]) && !damaged.includes('blocked'))
    damaged.push('blocked')
  if (damaged.includes('network')) {
    // The default is the network with real money, so the chosen one is kept if it can be told.
    const name = NETWORK_NAMES.find((one) => one === Object(stored.network).name)
    const [first, second] = Object.values(preferences.networks)
    const saved = name ? preferences.networks[name] : second === undefined && first
    preferences.network = saved || preferences.network
  }
  return { preferences, damaged }
}
