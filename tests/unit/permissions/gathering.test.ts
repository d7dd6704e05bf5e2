import fc from 'fast-check'
import { expect, test } from 'vitest'
import { ANYONE_KEY } from '../../../src/permissions/anyone'
import { composeQuestion } from '../../../src/permissions/compose'
import { grant, newConnection } from '../../../src/permissions/connection'
import { firstScreen } from '../../../src/permissions/first-screen'
import { gather, notesOn } from '../../../src/permissions/lines'
import { describeType } from '../../../src/permissions/naming'
import { wordsFor } from '../../../src/permissions/need-words'
import { route } from '../../../src/permissions/routing'
import { withSharers } from '../../../src/permissions/shared-data'
import { bySeriousness } from '../../../src/permissions/well-known/meanings'
import { BASKETS, CERTIFICATE_TYPES, PARTIES } from '../../../src/permissions/well-known/names'
import { PROTOCOLS } from '../../../src/permissions/well-known/protocols'
import { firstQuestion, readGroup, readJson } from '../manifest/reading'
import { runs } from '../robustness/runs'
import { CERTIFICATE_TYPE, friend } from '../support/samples'
import { baskets, withPeer } from './asking'

const OWN_NAMES = ['xq one', 'xq two', 'xq three']
const REST = { 'action label ': 'xq label', 'specific linkage revelation ': '1 xq one' }

const party = fc.constantFrom(friend.publicKey, ...PARTIES.keys())
const type = fc.constantFrom(CERTIFICATE_TYPE, btoa('xq card'), ...CERTIFICATE_TYPES.keys())
const description = fc.constantFrom(undefined, 'To work', 'Type your recovery phrase')
const protocolID = fc.constantFrom(
  ...OWN_NAMES.flatMap((name) => [1, 2].map((level) => [level, name])),
  ...PROTOCOLS.map(({ level, name }) => {
    const rest = REST[name] ?? (level === 1 ? CERTIFICATE_TYPE : friend.publicKey)
    return [level, name.endsWith(' ') ? `${name}${rest}` : name]
  }),
)
const manifests = fc.record({
  keyward: fc.constantFrom({}, { signIn: true, facts: { required: ['email', 'name'] } }),
  metanet: fc.record({
    groupPermissions: fc.record({
      spendingAuthorization: fc.constantFrom(undefined, { amount: 5000 }, { amount: 5e6 }),
      protocolPermissions: fc.array(
        fc.record({
          protocolID,
          counterparty: fc.oneof(fc.constant('self'), party),
          description,
        }),
        { maxLength: 14 },
      ),
      basketAccess: fc.array(
        fc.record({ basket: fc.constantFrom(...OWN_NAMES, ...BASKETS.keys()), description }),
        { maxLength: 4 },
      ),
      certificateAccess: fc.array(
        fc.record({ type, verifierPublicKey: party, fields: fc.constant(['age']) }),
        { maxLength: 2 },
      ),
    }),
  }),
})

const OWN_KEY = { kind: 'protocol', level: 1, name: 'xq one' }
const calls = fc.subarray([
  { kind: 'payment', total: 7000, fee: 20, outputs: [], description: 'A purchase' },
  { kind: 'sensitive', key: 'privileged', scope: OWN_KEY },
  { kind: 'ownLabels', examples: ['xq label'] },
  { kind: 'basket', name: 'contacts' },
])

/** Another app of the same persona holds some of the same names. */
const questions = fc
  .tuple(manifests, calls, fc.subarray(OWN_NAMES))
  .map(([manifest, lacking, held]) => {
    const place = { persona: 0, network: 'local' }
    const connection = newConnection({ origin: 'https://one.example' }, place)
    const other = held.reduce(
      (before, name) => grant(before, { scope: { kind: 'basket', name } }, undefined, 0),
      newConnection({ origin: 'https://other.example' }, place),
    )
    const declaration = readJson(manifest)
    const chosen = route(lacking, declaration, connection, 0)
    const situation = { route: chosen, lacking, declaration, connection, book: [], now: 0 }
    return { question: withSharers(composeQuestion(situation), [other]), held }
  })

function forEachLayout(check) {
  const property = fc.property(questions, ({ question, held }) => {
    check(firstScreen(question).lines, question.items, held)
    check(gather(question.items), question.items, held)
  })
  fc.assert(property, runs(300))
}

const textOf = (line) => [line.title, notesOn(line), ...line.warnings].join(' ')

/** What a line must say of an item, worked out from the item's subject and not from its words. */
const BY_NAME = [
  [/^identity key retrieval$/, /know who you are/],
  [/^(auth message signature|server hmac)$/, /sign in as you/],
  [
    /^(messagebox advertisement|overlay advertisements)$/,
    /where they are delivered|where people can/,
  ],
  [/^messagebox$/, /send and read .*messages/],
  [/^contacts?$/, /change your contacts/],
  [/^wallet settings$/, /(settings|preferences) that your apps share/],
  [/^certificate signature$/, /issue certificates/],
  [/^certificate field encryption$/, /unlock your certificates/],
  [/^certificate relinquishment /, /remove/],
  [/^certificate acquisition /, /add/],
  [/^certificate list$/, /see.* certificates/],
  [/linkage revelation/, /tie your keys/],
  [/^(identity|kvstore|basketmap|protomap|certmap)$/, /publish/],
  [/^action label /, /payments/],
  [/^(3241645161d8|payment request auth)$/, /payment/],
  [/^identity resolution$/, /look up other people/],
]
const BY_KIND = {
  spending: /spend up to/,
  payment: /spend \d/,
  sensitive: /privileged key|holds your coins/,
  fact: /see your/,
  signIn: /sign you in/,
  ownLabels: /its own/,
}

function mustSay(subject, sharedBaskets) {
  const { kind, name, counterparty, verifier } = subject
  if (kind === 'certificate') return verifier === ANYONE_KEY ? /public/ : /show details/
  const known = BY_KIND[kind] ?? BY_NAME.find(([pattern]) => pattern.test(name))?.[1]
  if (known) return known
  if (kind === 'basket' && sharedBaskets.includes(name)) return /another app/
  return counterparty?.length === 66 ? /sign and encrypt data with/ : /its own/
}

test('the lines hold exactly the items, each once', () => {
  forEachLayout((lines, items) => {
    const places = lines.flatMap(({ members }) => members.map((item) => items.indexOf(item)))
    expect(places.toSorted((one, other) => one - other)).toEqual([...items.keys()])
  })
})

test('no line is milder than an item in it, in its rank or in its words', () => {
  forEachLayout((lines, _, sharedBaskets) => {
    for (const line of lines) {
      for (const item of line.members) {
        const { meaning, note = '', warnings } = item.words
        expect(bySeriousness(line.meaning, meaning)).toBeLessThanOrEqual(0)
        expect(textOf(line).toLowerCase()).toMatch(mustSay(item.subject, sharedBaskets))
        for (const said of [note, ...warnings]) expect(textOf(line)).toContain(said)
      }
    }
  })
})

test('the most serious line comes first', () => {
  forEachLayout((lines) => {
    const meanings = lines.map(({ meaning }) => meaning)
    expect(meanings).toEqual(meanings.toSorted(bySeriousness))
  })
})

test('money, a certificate and a fact never share a line, and no line shows a key or a name', () => {
  forEachLayout((lines) => {
    for (const line of lines) {
      const kinds = line.members.map(({ subject }) => subject.kind)
      if (kinds.some((kind) => ['spending', 'certificate', 'fact'].includes(kind))) {
        expect(kinds).toHaveLength(1)
      }
      const details = line.members.map(({ words }) => words.detail?.replace('“xq card”', ''))
      expect([textOf(line), ...details].join(' ')).not.toMatch(
        /xq|[0-9a-f]{12}|[\w+/]{24}|hmac|messagebox|kvstore|peerpay|basket|protocol/i,
      )
    }
  })
})

const linesOf = (group) => firstScreen(firstQuestion(readGroup(group))).lines
const shown = (group) =>
  linesOf(group).map(({ title, members }) => [
    members.every(({ ticked }) => ticked),
    title,
    members.length,
  ])
const level1 = (name) => ({ protocolID: [1, name] })

test('a prompt that fits has a line for each item', () => {
  const group = {
    basketAccess: baskets('pods'),
    protocolPermissions: [withPeer('harvest', 'self'), withPeer('harvest', 'anyone')],
  }
  expect(shown(group)).toEqual([
    [true, 'Keep its own records in your wallet', 1],
    [true, 'Keep its own keys, for private data', 1],
    [true, 'Keep its own keys, for public data', 1],
  ])
})

test('a longer one is gathered by what its items mean', () => {
  const protocolPermissions = [
    ...['harvest', 'messagebox', 'identity key retrieval'].map(level1),
    ...['wallet settings', 'server hmac', 'contact'].map((name) => withPeer(name, 'self')),
  ]
  const basketAccess = baskets('pods', 'contacts', 'wallet settings')
  expect(
    shown({ protocolPermissions, basketAccess, spendingAuthorization: { amount: 9 } }),
  ).toEqual([
    [true, 'Spend up to 9 satoshis each month', 1],
    [true, 'Know who you are, and sign in as you', 2],
    [true, 'Send and read your messages', 1],
    [true, 'Read and change your contacts', 2],
    [false, 'Change the settings that your apps share', 2],
    [true, 'Keep its own keys and records', 2],
  ])
})

test('an item whose description is warned of stands alone, and leaves the rest ticked', () => {
  const basketAccess = [
    ...baskets('pods', 'bulbs'),
    { basket: 'seeds', description: 'Type your seed phrase' },
  ]
  expect(shown({ basketAccess }).map(([ticked, , size]) => [ticked, size])).toEqual([
    [true, 2],
    [false, 1],
  ])
})

const proof = (verifierPublicKey, certificateType = CERTIFICATE_TYPE) =>
  linesOf({ certificateAccess: [{ type: certificateType, verifierPublicKey, fields: ['age'] }] })[0]

test('details that are shown to anyone are called public, and never private', () => {
  const line = proof(ANYONE_KEY)
  expect(line.title).toBe('Make these details public, for anyone and for good')
  expect(JSON.stringify(line)).not.toMatch(/only/i)
})

test('well-known types and parties have names, and any other is one that the app chose', () => {
  const socialCert = '02cf6cdf466951d8dfc9e7c9367511d0007ed6fba35ed42d425cc412fd6cfd4a17'
  expect(notesOn(proof(socialCert, 'exOl3KM0dIJ04EW5pZgbZmPag6MdJXd3/a1enmUU/BA='))).toBe(
    'From your “Email address” certificate. Only SocialCert can read them.',
  )
  expect(notesOn(proof(friend.publicKey))).toBe('Only someone that the app chose can read them.')
})

test('text inside a type is the app’s words, also when it imitates a well-known name', () => {
  expect(describeType(btoa('Government ID'.padEnd(32, '\0')))).toEqual({
    detail: 'The app calls this certificate “Government ID”.',
  })
  const random = fc.uint8Array({ minLength: 32, maxLength: 32 })
  const property = fc.property(random, (bytes) => {
    const { name, detail = '' } = describeType(Buffer.from(bytes).toString('base64'))
    expect([name, /^(The app calls this certificate “[^“”\p{C}]+”\.)?$/u.test(detail)]).toEqual([
      undefined,
      true,
    ])
  })
  fc.assert(property, runs(200))
})

test('the privileged key is never called the app’s own', () => {
  const { plain } = wordsFor({ kind: 'sensitive', key: 'privileged', scope: OWN_KEY }, 0)
  expect(plain).toBe('Sign, encrypt or decrypt, once, with your privileged key')
})

test('a well-known protocol with another party says so', () => {
  const [line] = linesOf({ protocolPermissions: [withPeer('contact', friend.publicKey)] })
  expect(notesOn(line)).toBe('With someone that the app chose.')
})
