import { plainName } from '../../messages/plain-text'
import { isOtherParty } from '../names'
import { describeType, partyName } from '../naming'
import { assetsUnder } from '../well-known/assets'
import { PROTOCOLS, type WellKnown } from '../well-known/protocols'
import type { Words } from '../words'

interface Protocol {
  level: number
  name: string
  counterparty?: string
}

/** No grant covers signing with these keys, so the words must not promise it. */
function guardingAssets({ level, name }: Protocol): WellKnown | undefined {
  const assets = assetsUnder(name)
  if (assets === undefined) return undefined
  const title = `See the addresses of your ${assets.what}`
  const detail =
    'It can also encrypt and decrypt with their keys. This does not let it spend: Keyward asks you for each signature.'
  return { level, name, meaning: 'assetAddresses', words: () => ({ title, detail }) }
}

function findWellKnown(protocol: Protocol): WellKnown | undefined {
  const { level, name } = protocol
  const listed = PROTOCOLS.find(
    (known) =>
      known.level === level &&
      (known.name.endsWith(' ') ? name.startsWith(known.name) : name === known.name),
  )
  return listed ?? guardingAssets(protocol)
}

/** An app may come back for the same protocol with another counterparty, so each reads differently. */
function reach(counterparty: string | undefined): { plain: string; detail: string } {
  if (counterparty === undefined) {
    return {
      plain: 'Keep its own keys, for use with anyone',
      detail: 'With anyone the app chooses.',
    }
  }
  if (counterparty === 'self') {
    return {
      plain: 'Keep its own keys, for private data',
      detail: 'Only for yourself, with no other party.',
    }
  }
  if (counterparty === 'anyone') {
    return {
      plain: 'Keep its own keys, for public data',
      detail: 'For signatures and data that are public.',
    }
  }
  const party = partyName(counterparty)
  return { plain: `Sign and encrypt data with ${party}`, detail: `Only with ${party}.` }
}

export function protocolWords(protocol: Protocol): Words {
  const { counterparty } = protocol
  const name = plainName(protocol.name)
  const keys = isOtherParty(counterparty) ? [{ label: 'With', value: counterparty }] : []
  const known = findWellKnown(protocol)
  if (known === undefined) {
    const meaning = isOtherParty(counterparty) ? 'peers' : 'own'
    return {
      meaning,
      title: `Sign, encrypt and decrypt for “${name}”`,
      ...reach(counterparty),
      keys,
    }
  }
  const rest = name.slice(known.name.length)
  const words = known.words({
    rest,
    party: (stranger) =>
      counterparty === undefined || counterparty === 'self'
        ? undefined
        : partyName(counterparty, stranger),
    type: describeType(rest),
  })
  const { detail } = reach(counterparty)
  // Another party belongs on the first screen, unless the words have named it already.
  const needsNote = isOtherParty(counterparty) && !known.namesParty
  const details = [words.detail, counterparty && !needsNote && detail].filter(Boolean)
  return {
    ...words,
    meaning: known.meaning,
    // Not "only": the note also stands under a line whose other items reach further.
    note: needsNote ? `With ${partyName(counterparty)}.` : words.note,
    term: name,
    detail: details.join(' ') || undefined,
    keys: [...keys, ...(words.keys ?? [])],
  }
}
