/** The manifest that would have covered what an app has asked for one prompt at a time. */
import { utf8ToBytes } from '@noble/hashes/utils.js'
import { MAX_ENTRIES, MAX_MANIFEST_BYTES } from '../messages/limits'
import type { ManifestSuggestion } from '../messages/views'
import type { Connection } from '../permissions/connection'
import type { Entry, PeerProtocol } from '../permissions/declaration'
import { covers, distinct } from '../permissions/kinds'
import { factNeed } from '../permissions/kinds/fact'
import { labelNeed } from '../permissions/kinds/own-labels'
import type { ProtocolScope } from '../permissions/kinds/protocol'
import {
  COUNTERPARTY_LINKAGE_PREFIX,
  SPECIFIC_LINKAGE_PREFIX,
} from '../permissions/kinds/protocol-names'
import { isOtherParty } from '../permissions/names'
import { beyondAllowance } from '../permissions/one-offs'
import type { Scope } from '../permissions/scope'
import { type Personal, personalTextFinder } from './personal-text'
import { readManifest } from './read-manifest'
import { suggestAllowance } from './suggest-allowance'
import { writeManifest } from './write-manifest'

/** The allowance comes first, and what was refused last, in case not all of it fits. */
function askedFor(connection: Connection): Entry[] {
  const { grants, declined, sharing } = connection
  // Removing a value ends its grant without a trace in `declined`.
  const told = (sharing?.told ?? []).map((claim): Entry => ({ scope: factNeed(claim) }))
  const rest = [...grants, ...declined, ...told].flatMap((entry): Entry[] => {
    const { scope } = entry
    if (scope.kind === 'ownLabels') return scope.examples.map((one) => ({ scope: labelNeed(one) }))
    return scope.kind === 'spending' ? [] : [entry]
  })
  const allowance = suggestAllowance(connection)
  return distinct(allowance ? [allowance, ...rest] : rest, ({ scope }) => scope)
}

/** The text in a scope that an app chose. There is no default, so that no new kind is missed. */
function namesIn(scope: Scope): string[] {
  switch (scope.kind) {
    case 'certificate':
      return [scope.type, scope.verifier, ...scope.fields]
    case 'protocol':
      return [scope.name, scope.counterparty ?? '']
    case 'basket':
      return [scope.name]
    case 'ownLabels':
      return scope.examples
    case 'spending':
    case 'fact':
    case 'signIn':
      return []
  }
}

/** A call can need what no entry can say, such as a certificate with no fields. */
function canBeDeclared(entry: Entry, origin: string): boolean {
  const text = writeManifest({ entries: [entry], peerProtocols: [] })
  const { entries } = readManifest(utf8ToBytes(text), origin)
  return entries.some(({ scope }) => covers(scope, entry.scope))
}

/** The other party of a linkage is its verifier, not someone whom the user deals with. */
function isWithOther(scope: Scope): scope is Required<ProtocolScope> {
  return (
    scope.kind === 'protocol' &&
    isOtherParty(scope.counterparty) &&
    ![COUNTERPARTY_LINKAGE_PREFIX, SPECIFIC_LINKAGE_PREFIX].some((prefix) =>
      scope.name.startsWith(prefix),
    )
  )
}

/**
 * Keys that share a protocol are taken for people, who differ from user to user, and a key that
 * shares none, and has none that the app declares for people, for the app's own server. Gives
 * the protocols that are used with people.
 */
function peerNamesIn(entries: Entry[], declared: PeerProtocol[]): Set<string> {
  const uses = entries.map(({ scope }) => scope).filter(isWithOther)
  const shared = uses.filter((use) =>
    [...declared, ...uses].some((other) => other !== use && other.name === use.name),
  )
  const people = new Set(shared.map(({ counterparty }) => counterparty))
  return new Set(
    uses.filter(({ counterparty }) => people.has(counterparty)).map(({ name }) => name),
  )
}

function separatePeers(
  all: Entry[],
  declared: PeerProtocol[],
): { entries: Entry[]; peerProtocols: PeerProtocol[] } {
  const names = peerNamesIn(all, declared)
  const peerName = ({ scope }: Entry): string | undefined =>
    isWithOther(scope) && names.has(scope.name) ? scope.name : undefined
  return {
    entries: all.filter((entry) => peerName(entry) === undefined),
    peerProtocols: [...names].map((name) => ({
      name,
      description: all.find((entry) => peerName(entry) === name && entry.description)?.description,
    })),
  }
}

export function suggestManifest(
  connection: Connection,
  personal: Personal,
  declared: PeerProtocol[] = [],
): ManifestSuggestion {
  const { app, name, sharing, oneOffs } = connection
  const isPersonal = personalTextFinder(personal)
  const unlessPersonal = (text?: string): string | undefined =>
    text === undefined || isPersonal(text) ? undefined : text

  const asked = askedFor(connection)
  const impersonal = asked
    .filter(({ scope }) => !namesIn(scope).some(isPersonal))
    .map(({ scope, description }) => ({ scope, description: unlessPersonal(description) }))
  const declarable = impersonal.filter((entry) => canBeDeclared(entry, app.origin))
  const { entries, peerProtocols } = separatePeers(declarable, declared)

  const about = {
    name: unlessPersonal(name),
    dataRights: unlessPersonal(sharing?.dataRights && ownPath(sharing.dataRights, app.origin)),
  }
  const total = entries.length + peerProtocols.length
  const write = (count: number): string =>
    writeManifest({
      ...about,
      entries: entries.slice(0, count),
      peerProtocols: peerProtocols.slice(0, Math.max(0, count - entries.length)),
    })
  let kept = Math.min(total, MAX_ENTRIES)
  while (utf8ToBytes(write(kept)).length > MAX_MANIFEST_BYTES) kept--

  return {
    text: write(kept),
    occasions: oneOffs?.occasions ?? [],
    isAmountEstimated: beyondAllowance(oneOffs) > 0,
    hasPeers: peerProtocols.length > 0,
    namesKeys: entries.some(
      ({ scope }) => scope.kind === 'protocol' && isOtherParty(scope.counterparty),
    ),
    leftOut: {
      personal: asked.length - impersonal.length,
      undeclarable: impersonal.length - declarable.length,
      overLimit: total - kept,
    },
  }
}

/** Without the origin, so that the manifest works wherever the app is served. */
function ownPath(address: string, origin: string): string {
  const path = address.slice(origin.length)
  return path.startsWith('//') ? address : path
}
