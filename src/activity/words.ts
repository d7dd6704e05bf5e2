/** Entries as plain sentences, for the screen and for CSV. The app is named beside them. */
import { CLAIM_LABELS, isClaim } from '../facts/claims'
import { formatNumber, formatSatoshis, shortenKey } from '../messages/format'
import { ANYONE_KEY } from '../permissions/anyone'
import { partyName } from '../permissions/naming'
import type { Words } from '../permissions/words'
import type {
  Counted,
  Counts,
  Damage,
  DataRequestEvent,
  Deed,
  DisclosureEvent,
  Permission,
  Updated,
} from './events'

interface Told {
  sentence: string
  lists?: { label: string; permissions: Permission[] }[]
  keys?: Words['keys']
  /** A payment's description, which is the app's own words if an app made it. */
  description?: string
}

export const UNREADABLE = 'This entry is damaged and cannot be read.'

const list = new Intl.ListFormat('en-GB')

const COUNTED: Record<Counted, string> = {
  createSignature: 'signed',
  verifySignature: 'checked a signature',
  encrypt: 'encrypted',
  decrypt: 'decrypted',
  createHmac: 'made a check code',
  verifyHmac: 'tested a check code',
  getPublicKey: 'read a public key',
  'facts given': 'saw the same details again',
  'facts changed': 'changed the same details again',
  'form filled': 'got the same details in a form again',
  'update sent': 'was due the same update again',
  'certificate shown': 'showed the same certificate details again',
  'linkage revealed': 'revealed such a link between keys again',
  'signed in': 'signed you in again',
}

const DAMAGE: Record<Damage['problem'], (number: string) => string> = {
  changed: (number) => `Entry ${number} was changed.`,
  removed: (number) => `Entry ${number} was removed.`,
  reordered: (number) => `Entry ${number} is out of order: another stands in its place.`,
  added: (number) => `Entry ${number} was added after the record was signed.`,
  'cut off': (number) => `The end was cut off, from entry ${number} on.`,
  'no head': (number) => `The signature after entry ${number} was removed.`,
  'forged head': (number) => `The signature after entry ${number} is not this wallet’s.`,
}

export function tellDamage({ problem, number }: Damage): string {
  return DAMAGE[problem](formatNumber(number))
}

export function nameDetails(fields: string[]): string {
  return list.format(
    fields.map((name) => (isClaim(name) ? CLAIM_LABELS[name].toLowerCase() : name)),
  )
}

/** What tells a permission from others with the same title. */
export function particularsOf({ fields, party }: Permission): string {
  // Fields with a party are a certificate's, whose names are no claims even where they look alike.
  const named = fields && (party ? list.format(fields) : nameDetails(fields))
  return [named, party && `with ${partyName(party, shortenKey(party))}`].filter(Boolean).join(', ')
}

function tellCounts(counts: Counts): string {
  // `Object.entries` forgets the names that `Counts` has.
  const parts = (Object.entries(counts) as [Counted, number][]).map(
    ([what, times]) => `${COUNTED[what]} ${times === 1 ? 'once' : `${formatNumber(times)} times`}`,
  )
  return `It ${list.format(parts)}.`
}

function lists(named: Record<string, Permission[] | undefined>): Told['lists'] {
  const all = Object.entries(named).map(([label, permissions = []]) => ({ label, permissions }))
  return all.filter(({ permissions }) => permissions.length > 0)
}

function tellShown(fields: string[], verifier: string): string {
  const shown = `${list.format(fields.map((name) => `“${name}”`))} from a certificate`
  return verifier === ANYONE_KEY ? `It made ${shown} public.` : `It showed ${shown}.`
}

function answerLists(deed: Extract<Deed, { refused: Permission[] }>): Told['lists'] {
  return lists({
    'Asked for': deed.asked,
    Allowed: deed.type === 'allowed' ? deed.allowed : [],
    'Not allowed': deed.refused,
    'It keeps': deed.kept,
    'It no longer has': deed.ended,
  })
}

/** "an update of your name", "a request to delete your address", or both. */
function nameUpdate({ fields, removed = [] }: Updated): string {
  const edited = fields.filter((field) => !removed.includes(field))
  const parts = [
    edited.length > 0 && `an update of your ${nameDetails(edited)}`,
    removed.length > 0 && `a request to delete your ${nameDetails(removed)}`,
  ]
  return parts.filter(Boolean).join(', with ')
}

function tellDataRequest(deed: DataRequestEvent): string {
  const what = 'fields' in deed ? nameUpdate(deed) : 'the request to delete your details'
  switch (deed.type) {
    case 'update queued':
      return `Keyward queued ${what}.`
    case 'update sent':
      if (deed.confirmed === undefined) return `Keyward tried to send its server ${what}.`
      return `Keyward sent its server ${what}. It ${deed.confirmed ? '' : 'has not '}confirmed.`
    case 'deletion asked':
      return 'Keyward queued a request to delete your details.'
    case 'deletion sent':
      return 'Keyward asked it to delete your details. It has not confirmed.'
    case 'deletion confirmed':
      return 'It confirmed that it has deleted your details.'
    case 'update failed':
    case 'deletion failed':
      return `${what.charAt(0).toUpperCase()}${what.slice(1)} failed. ${deed.reason}`
    case 'update stopped':
    case 'deletion stopped':
      return `${deed.byUser ? 'You stopped Keyward' : 'Keyward gave up'} trying to send ${what}.`
  }
}

function tellDisclosure(deed: DisclosureEvent): Told {
  switch (deed.type) {
    case 'facts given':
      return { sentence: `It was given your ${nameDetails(deed.fields)}.` }
    case 'facts changed':
      return { sentence: `It changed your ${nameDetails(deed.fields)}, as you allowed.` }
    case 'form filled':
      return { sentence: `You filled in a form there with your ${nameDetails(deed.fields)}.` }
    case 'signed in':
      return { sentence: 'It signed you in.' }
    case 'certificate shown':
      return {
        sentence: tellShown(deed.fields, deed.verifier),
        keys: [
          { label: 'Shown to', value: deed.verifier },
          { label: 'Certificate', value: deed.certificateType },
          ...(deed.serialNumber ? [{ label: 'Serial number', value: deed.serialNumber }] : []),
        ],
      }
    case 'linkage revealed':
      return {
        sentence: `It revealed that keys ${deed.protocol ? `for “${deed.protocol}” ` : ''}are yours.`,
        keys: [
          { label: 'Revealed to', value: deed.verifier },
          ...(deed.counterparty ? [{ label: 'Keys used with', value: deed.counterparty }] : []),
        ],
      }
  }
}

function tellPayment(deed: Extract<Deed, { txid: string }>): string {
  switch (deed.type) {
    case 'paid': {
      const amount = `${formatSatoshis(deed.satoshis)}, fee included`
      return deed.noSend
        ? `Keyward signed a payment of ${amount}, and handed it to the app to send.`
        : `You paid ${amount}.`
    }
    case 'payment undone':
      return 'A payment was undone before it left your wallet.'
    case 'payment cancelled': {
      // Any other reason is the network's, and nobody chose it.
      const fate = /^(You|The app) /.test(deed.reason) ? 'was cancelled' : 'failed'
      return `A payment of ${formatSatoshis(deed.satoshis)} ${fate}. ${deed.reason}`
    }
    case 'payment sent':
      return `A payment of ${formatSatoshis(deed.satoshis)} reached the network after all, so it is paid.`
  }
}

export function tell(deed: Deed, nameOf: (persona: number) => string): Told {
  switch (deed.type) {
    case 'allowed':
      return {
        sentence: deed.connected ? 'You connected it.' : 'You answered its request.',
        lists: answerLists(deed),
      }
    case 'denied':
      return {
        sentence: deed.wasShort
          ? 'You told it that you have too little.'
          : 'You denied its request.',
        lists: answerLists(deed),
      }
    case 'closed':
      return { sentence: 'You closed its request without an answer.' }
    case 'blocked':
    case 'unblocked':
    case 'disconnected':
      return { sentence: `You ${deed.type} it.` }
    case 'value chosen':
      return { sentence: `You changed which ${nameDetails(deed.fields)} it sees.` }
    case 'limit given':
      return { sentence: `You gave it a limit of ${formatSatoshis(deed.to)} a month.` }
    case 'limit changed':
      return {
        sentence: `You changed its limit from ${formatNumber(deed.from)} to ${formatSatoshis(deed.to)}.`,
      }
    case 'revoked':
      return {
        sentence: `You took back ${deed.revoked.length === 1 ? 'a permission' : 'permissions'}.`,
        lists: lists({ Revoked: deed.revoked }),
      }
    case 'moved':
      return { sentence: `You moved it to “${nameOf(deed.toPersona)}”, with no permissions.` }
    case 'resumed':
      return { sentence: 'You let it go on with what it held when the backup was made.' }
    case 'paid':
    case 'payment undone':
    case 'payment cancelled':
    case 'payment sent':
      return {
        sentence: tellPayment(deed),
        description: deed.type === 'paid' ? deed.description : undefined,
        keys: [{ label: 'Transaction', value: deed.txid }],
      }
    case 'used':
      return { sentence: tellCounts(deed.counts) }
    case 'damage found':
      return { sentence: `Keyward found this record damaged. ${tellDamage(deed.damage)}` }
    case 'note lost':
      return {
        sentence: 'Something that Keyward had noted for this record was damaged, and is lost.',
      }
    case 'facts given':
    case 'facts changed':
    case 'form filled':
    case 'signed in':
    case 'certificate shown':
    case 'linkage revealed':
      return tellDisclosure(deed)
    default:
      return { sentence: tellDataRequest(deed) }
  }
}
