/** Plain sentences for the protocols that many apps use. */
import * as names from '../kinds/protocol-names'
import type { Words } from '../words'
import { type GatheredMeaning, type Meaning, sentenceOf } from './meanings'
import { REGISTRIES } from './names'

interface Particulars {
  /** What follows the start of the name. */
  rest: string
  /** The counterparty in words, if it is not the user. `stranger` stands for one with no name. */
  party: (stranger?: string) => string | undefined
  /** Of a name that ends in a certificate type. */
  type: { name?: string; detail?: string }
}

export interface WellKnown {
  level: number
  /** The whole name or, when it ends in a space, its start. */
  name: string
  meaning: Meaning
  /** Its words say who the counterparty is. */
  namesParty?: true
  words: (particulars: Particulars) => Omit<Words, 'meaning'>
}

function simple(level: number, name: string, meaning: Meaning, title: string): WellKnown {
  return { level, name, meaning, words: () => ({ title }) }
}

/** An item that shows what an app is doing reads as the whole purpose, also where it stands alone. */
function sign(level: number, name: string, meaning: GatheredMeaning, title: string): WellKnown {
  return { level, name, meaning, words: () => ({ title, plain: sentenceOf(meaning) }) }
}

function linkage(party: Particulars['party']): Pick<Words, 'note' | 'warnings'> {
  const warning =
    'This lets another party tie your keys and payments to you. It cannot be taken back.'
  return { note: party() && `Shown to ${party()}.`, warnings: [warning] }
}

/** Of two that match, the first counts. */
export const PROTOCOLS: WellKnown[] = [
  {
    level: 1,
    name: names.IDENTITY_KEY,
    meaning: 'identity',
    words: () => ({
      title: 'See your public identity',
      plain: sentenceOf('identity'),
      detail: 'It is the same in every app, so apps that have it can tell that you are one person.',
    }),
  },
  {
    level: 1,
    name: names.IDENTITY_RESOLUTION,
    meaning: 'lookUp',
    words: () => ({
      title: 'Look up other people by their public details',
      plain: 'Look up other people',
    }),
  },
  {
    level: 1,
    name: names.CERTIFICATE_LIST,
    meaning: 'listCertificates',
    words: () => ({
      title: 'See which certificates you hold',
      detail: 'It sees who issued them and your public identity, but not the details in them.',
    }),
  },
  {
    level: 1,
    name: names.ACQUISITION_PREFIX,
    meaning: 'addCertificates',
    words: ({ rest, type }) => ({
      title: 'Add one type of certificate to your wallet',
      plain: type.name && `Add “${type.name}” certificates to your wallet`,
      keys: [{ label: 'Type', value: rest }],
      detail: `The app and the issuer see your public identity. ${type.detail ?? ''}`.trim(),
    }),
  },
  {
    level: 1,
    name: names.RELINQUISHMENT_PREFIX,
    meaning: 'removeCertificates',
    words: ({ rest, type }) => ({
      title: 'Remove one type of certificate from your wallet',
      plain: type.name && `Remove “${type.name}” certificates from your wallet`,
      keys: [{ label: 'Type', value: rest }],
      detail: type.detail,
    }),
  },
  {
    level: 1,
    name: `${names.LABEL_PREFIX}peerpay`,
    meaning: 'peerPayments',
    words: () => ({
      title: 'Label payments “peerpay”',
      plain: sentenceOf('peerPayments'),
      detail: 'It also sees those that other apps made. This does not let it spend.',
    }),
  },
  {
    level: 1,
    name: names.LABEL_PREFIX,
    meaning: 'labels',
    words: ({ rest }) => ({
      title: `Label payments “${rest}”`,
      plain: 'Label payments, and see any app’s with that label',
      detail: 'It also sees the payments that other apps gave this label.',
    }),
  },
  sign(1, 'identity', 'profile', 'Publish your public profile, and withdraw it'),
  simple(1, 'kvstore', 'records', 'Publish records in your name'),
  ...REGISTRIES.map((name) => simple(1, name, 'descriptions', 'Publish descriptions in your name')),
  sign(1, 'messagebox', 'messages', 'Send and read your private messages'),
  simple(2, 'messagebox', 'messages', 'Send and read private messages'),
  simple(1, 'messagebox advertisement', 'delivery', 'Publish where people can send you messages'),
  {
    level: 2,
    name: 'auth message signature',
    namesParty: true,
    meaning: 'signInAsYou',
    words: ({ party }) => ({
      title: 'Sign in as you',
      plain: party() && `Sign in as you to ${party('a server that the app chose')}`,
    }),
  },
  sign(2, 'server hmac', 'signInAsYou', 'Make one-time codes for signing in'),
  {
    level: 2,
    name: names.COIN_PROTOCOL,
    meaning: 'addresses',
    words: () => ({ title: 'Make payment addresses', detail: 'This does not let it spend.' }),
  },
  simple(2, 'payment request auth', 'addresses', 'Make and check requests for payment'),
  sign(2, 'contact', 'contacts', 'Read and write your saved contacts'),
  simple(2, 'wallet settings', 'settings', 'Read and write the preferences that your apps share'),
  simple(2, 'certificate signature', 'issuing', 'Issue certificates in your name'),
  {
    level: 2,
    name: 'certificate field encryption',
    meaning: 'secrets',
    words: () => ({
      title: 'Unlock your certificates',
      warnings: ['This opens every detail in every certificate that this party has issued to you.'],
    }),
  },
  {
    level: 2,
    name: names.COUNTERPARTY_LINKAGE_PREFIX,
    namesParty: true,
    meaning: 'secrets',
    words: ({ rest, party }) => ({
      title: 'Reveal all your dealings with one person',
      keys: [{ label: 'About', value: rest }],
      ...linkage(party),
    }),
  },
  {
    level: 2,
    name: names.SPECIFIC_LINKAGE_PREFIX,
    namesParty: true,
    meaning: 'secrets',
    words: ({ rest, party }) => ({
      title: 'Reveal that a key is yours',
      keys: [{ label: 'Key', value: rest }],
      ...linkage(party),
    }),
  },
  // The keys that a linkage revelation is encrypted with (BRC-72).
  ...['counterparty linkage revelation', 'specific linkage revelation '].map(
    (name): WellKnown => ({
      level: 2,
      name,
      meaning: 'secrets',
      words: () => ({ title: 'Read proofs of whose keys are whose', ...linkage(() => undefined) }),
    }),
  ),
]
