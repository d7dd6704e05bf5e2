import { NETWORK_NAMES } from '../network/settings'
import { searchedWrite } from '../personas/search'
import type { RecordKey } from '../store/database'
import type { Entry, Records } from '../store/records'
import { unusedKeychain } from './keychain'

const NEW_PHRASE: RecordKey = ['new phrase']

/** A phrase that has just been made has no coins and no other personas to look for. */
export function nothingToFind(): Entry[] {
  return [
    { key: NEW_PHRASE, value: { version: 1 } },
    ...NETWORK_NAMES.flatMap((network) => [unusedKeychain(network), searchedWrite(network)]),
  ]
}

/** Whether the wallet began with a phrase of its own making, and so has all of its history. */
export async function hasNewPhrase(records: Records): Promise<boolean> {
  return (await records.get(NEW_PHRASE)) !== undefined
}
