/** Which published certificates answer a query, given whom the user trusts. */
import type { IdentityCertificate } from '@bsv/sdk'
import type { Chain } from '../network/chain'
import type { Published } from './published'
import { revokedAmong } from './revocation'
import { certifierWith } from './trust'
import type { Trust } from './views'

export type IdentityQuery = { identityKey: string } | { attributes: Record<string, string> }

/** The overlay's name for a search in all fields. */
const ANY_FIELD = 'any'
/** So that the total is exact for all but broad searches, whatever page is asked for. */
const LEAST_CHECKED = 20

function fold(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase()
}

/** Overlays differ in how loosely they match. Here every word must occur, in any case or accent. */
function matches({ subject, decryptedFields }: Published, query: IdentityQuery): boolean {
  if ('identityKey' in query) return subject === query.identityKey
  return Object.entries(query.attributes).every(([name, wanted]) => {
    const values = Object.entries(decryptedFields)
      .filter(([field]) => name === field || name === ANY_FIELD)
      .map(([, value]) => fold(value))
    const words = fold(wanted).split(/\s+/)
    return words.every((word) => values.some((value) => value.includes(word)))
  })
}

function vouched(published: Published, trust: Trust): IdentityCertificate[] {
  const certifier = certifierWith(trust, published.certifier)
  if (certifier === undefined) return []
  const { keyring, ...certificate } = published
  const { name, note, icon = '' } = certifier
  const certifierInfo = { name, description: note, iconUrl: icon, trust: certifier.trust }
  return [{ ...certificate, publiclyRevealedKeyring: keyring, certifierInfo }]
}

/** A certifier counts once for a person, however many certificates it has given them. */
function trustBySubject(certificates: IdentityCertificate[]): Map<string, number> {
  const counted = new Set<string>()
  const totals = new Map<string, number>()
  for (const { subject, certifier, certifierInfo } of certificates) {
    const pair = JSON.stringify([subject, certifier])
    if (!counted.has(pair)) totals.set(subject, (totals.get(subject) ?? 0) + certifierInfo.trust)
    counted.add(pair)
  }
  return totals
}

/** The most trusted first. A token that was published twice is listed once. */
function trustedMatches(
  published: Published[],
  query: IdentityQuery,
  trust: Trust,
): IdentityCertificate[] {
  const distinct = new Map(published.map((each) => [JSON.stringify(each), each]))
  const found = [...distinct.values()]
    .filter((each) => matches(each, query))
    .flatMap((each) => vouched(each, trust))
  const totals = trustBySubject(found)
  return found
    .filter(({ subject }) => (totals.get(subject) ?? 0) >= trust.threshold)
    .toSorted((one, other) => other.certifierInfo.trust - one.certifierInfo.trust)
}

/**
 * The matches, without revoked certificates. Each check is a request to a paced service, so beyond
 * the first `wanted` places a revoked one may remain. It is only counted there, never returned.
 */
export async function unrevokedMatches(
  published: Published[],
  query: IdentityQuery,
  { trust, chain, wanted }: { trust: Trust; chain: Chain; wanted: number },
): Promise<IdentityCertificate[]> {
  const checked = new Set<string>()
  const revoked = new Set<string>()
  for (;;) {
    const standing = published.filter(({ revocationOutpoint }) => !revoked.has(revocationOutpoint))
    const found = trustedMatches(standing, query, trust)
    // A person's other certificates count towards the threshold, wherever they are listed.
    const leading = found.slice(0, Math.max(wanted, LEAST_CHECKED))
    const people = new Set(leading.map(({ subject }) => subject))
    const theirs = found.filter(({ subject }) => people.has(subject))
    const due = new Set(theirs.map(({ revocationOutpoint }) => revocationOutpoint))
    const unchecked = [...due].filter((outpoint) => !checked.has(outpoint))
    if (unchecked.length === 0) return found
    for (const outpoint of await revokedAmong(chain, unchecked)) revoked.add(outpoint)
    for (const outpoint of unchecked) checked.add(outpoint)
  }
}
