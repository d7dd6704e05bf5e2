/** What permissions mean to the user. Prompts, settings and Activity gather them by this table. */

interface Entry {
  /** Meanings of one topic share a line. The sentence of each also covers those below it. */
  topic: string
  sentence: string
  /** The sentence names the item that has a warning, which therefore needs no line of its own. */
  namesWarning?: true
}

/** Each of these is too serious or too particular to share a line. */
const SINGULAR = [
  'payment',
  'coinSignature',
  'allowance',
  'privileged',
  'publicDetails',
  'secrets',
  'shownDetails',
  'fact',
  'factChange',
] as const

const GATHERED = {
  signInAsYou: { topic: 'identity', sentence: 'Know who you are, and sign in as you' },
  identity: { topic: 'identity', sentence: 'Know who you are' },
  issuing: { topic: 'issuing', sentence: 'Issue certificates in your name' },
  profile: { topic: 'profile', sentence: 'Publish details about you, and withdraw them' },
  records: { topic: 'records', sentence: 'Publish records in your name' },
  descriptions: { topic: 'descriptions', sentence: 'Publish descriptions in your name' },
  removeCertificates: { topic: 'certificates', sentence: 'See, add and remove your certificates' },
  addCertificates: { topic: 'certificates', sentence: 'See your certificates, and add to them' },
  listCertificates: { topic: 'certificates', sentence: 'See which certificates you hold' },
  delivery: {
    topic: 'messages',
    sentence: 'Send and read your messages, and choose where they are delivered',
  },
  messages: { topic: 'messages', sentence: 'Send and read your messages' },
  peerPayments: { topic: 'payments', sentence: 'Send and receive payments by message' },
  addresses: { topic: 'payments', sentence: 'Make payment addresses and requests' },
  assetAddresses: { topic: 'assets', sentence: 'See the addresses of your money and tokens' },
  contacts: { topic: 'contacts', sentence: 'Read and change your contacts' },
  settings: {
    topic: 'settings',
    sentence: 'Change the settings that your apps share',
    namesWarning: true,
  },
  shared: { topic: 'shared', sentence: 'Read and change data that another app uses' },
  labels: { topic: 'labels', sentence: 'Label payments, and see any app’s with those labels' },
  peers: { topic: 'peers', sentence: 'Sign and encrypt data with others that it chose' },
  signIn: { topic: 'signIn', sentence: 'Sign you in, with no password' },
  lookUp: { topic: 'lookUp', sentence: 'Look up other people' },
  own: { topic: 'own', sentence: 'Keep its own keys and records' },
} satisfies Record<string, Entry>

export type GatheredMeaning = keyof typeof GATHERED
export type Meaning = (typeof SINGULAR)[number] | GatheredMeaning

/** The most serious first. */
const ORDER: string[] = [...SINGULAR, ...Object.keys(GATHERED)]
const ENTRIES = new Map<string, Entry>(Object.entries(GATHERED))

export function bySeriousness(one: Meaning, other: Meaning): number {
  return ORDER.indexOf(one) - ORDER.indexOf(other)
}

/** Nothing for a meaning that never shares a line. */
export function entryOf(meaning: Meaning): Entry | undefined {
  return ENTRIES.get(meaning)
}

export function sentenceOf(meaning: GatheredMeaning): string {
  return GATHERED[meaning].sentence
}
