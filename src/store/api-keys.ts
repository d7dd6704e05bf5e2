/** The preferences are not sealed, so the settings of a network that has API keys are a record too. */
import type { NetworkSettings } from '../network/settings'
import type { Preferences, RecordKey } from './database'
import type { Records, Write } from './records'
import type { VaultContents } from './vault'

const API_KEYS: RecordKey = ['api keys']

export type Networks = Preferences['networks']

interface Stored {
  version: 1
  networks: Networks
}

export function hasApiKeys(network: NetworkSettings): boolean {
  return network.name !== 'local' && Boolean(network.arc?.apiKey ?? network.whatsOnChain?.apiKey)
}

function withoutKeys(network: NetworkSettings): NetworkSettings {
  if (network.name === 'local') return network
  const bare = { ...network }
  for (const service of ['arc', 'whatsOnChain'] as const) {
    const address = network[service]?.address
    if (address === undefined) delete bare[service]
    else bare[service] = { address }
  }
  return bare
}

function byName(networks: NetworkSettings[]): Networks {
  return Object.fromEntries(networks.map((network) => [network.name, network]))
}

/** The settings of each network, the current one included. */
export function networksOf({ networks, network }: Preferences): Networks {
  return { ...networks, [network.name]: network }
}

export function withoutApiKeys(preferences: Preferences): Preferences {
  const networks = byName(Object.values(preferences.networks).map(withoutKeys))
  return { ...preferences, network: withoutKeys(preferences.network), networks }
}

export function apiKeysWrite(networks: Networks): Write {
  const keyed = Object.values(networks).filter(hasApiKeys)
  const value: Stored = { version: 1, networks: byName(keyed) }
  return { key: API_KEYS, value: keyed.length > 0 ? value : undefined }
}

/** Moves any keys out of the preferences, where set-up and a backup of release 0.1.0 have them. */
export function withApiKeysSealed(contents: VaultContents): VaultContents {
  const { key, value } = apiKeysWrite(networksOf(contents.preferences))
  const records = value ? [...contents.records, { key, value }] : contents.records
  return { ...contents, records, preferences: withoutApiKeys(contents.preferences) }
}

/** The settings of those networks that have keys. */
export async function loadApiKeys(records: Records): Promise<Networks> {
  return (await records.get<Stored>(API_KEYS))?.networks ?? {}
}
