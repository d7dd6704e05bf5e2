/** Facts, personas and grants have no growing ID, so a mark lists a digest of each. */
import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js'
import type { OpenWallet } from '../open-wallet'
import type { Place } from '../store/engines'

/** In every mark that lists grants. Those of release 0.1.0 have only their time to go by. */
export const LISTS_GRANTS = 'grants'

export interface Personal {
  facts: string[]
  personas: string[]
  grants: (Place & { digest: string; grantedAt: number })[]
}

function digest(...parts: unknown[]): string {
  return bytesToHex(sha256(utf8ToBytes(JSON.stringify(parts))).slice(0, 8))
}

/** Of all personas and networks. The first persona comes with the phrase, so only its facts count. */
export async function personalOf(wallet: OpenWallet): Promise<Personal> {
  const { all } = wallet.personas
  const books = await Promise.all(all.map(({ index }) => wallet.facts.book(index)))
  const connections = await wallet.connections.list()
  return {
    facts: books.flat().map(({ id, value }) => digest(id, value)),
    personas: all.filter(({ index }) => index > 0).map(({ index, name }) => digest(index, name)),
    grants: connections.flatMap(({ persona, network, grants, sharing }) =>
      grants.map(({ id, scope, grantedAt }) => {
        const shared = scope.kind === 'fact' ? sharing?.facts[scope.claim] : undefined
        // A value that is for this app only is in no book.
        const own = shared?.factId === undefined ? shared?.value : undefined
        return { persona, network, grantedAt, digest: digest(id, scope, own) }
      }),
    ),
  }
}

export async function personalMark(wallet: OpenWallet): Promise<string[]> {
  const { facts, personas, grants } = await personalOf(wallet)
  return [...facts, ...personas, ...grants.map((grant) => grant.digest), LISTS_GRANTS]
}
