import { expect, test } from 'vitest'
import { wordsFor } from '../../../src/permissions/need-words'
import { firstQuestion, readGroup, readJson } from '../manifest/reading'
import { CERTIFICATE_TYPE, certifier, friend, payment } from '../support/samples'
import { baskets, namesIn, openApp, withPeer } from './asking'

const itemsOf = (group) => firstQuestion(readGroup(group)).items
const protocols = (...protocolPermissions) => ({ protocolPermissions })
const certificate = (...fields) => ({
  type: CERTIFICATE_TYPE,
  verifierPublicKey: friend.publicKey,
  fields,
})

test('the most serious item comes first, and equals keep the declared order', () => {
  const items = itemsOf({
    basketAccess: baskets('pods'),
    ...protocols({ protocolID: [1, 'harvest'] }, { protocolID: [1, 'identity key retrieval'] }),
    certificateAccess: [certificate('Name')],
    spendingAuthorization: { amount: 10 },
  })
  expect(namesIn({ items })).toEqual([
    'spending',
    'certificate',
    'identity key retrieval',
    'pods',
    'harvest',
  ])
  expect(items.every(({ ticked }) => ticked)).toBe(true)
})

test.each([
  [{ amount: 1_000_000 }, true],
  [{ amount: 1_000_001 }, false],
  [{ amount: 5000, description: 'At most 50 sats' }, false],
])('the allowance %j starts ticked: %s', (spendingAuthorization, ticked) => {
  expect(itemsOf({ spendingAuthorization })).toMatchObject([{ ticked }])
})

test.each([
  ['certificate field encryption', 'every detail in every certificate'],
  [`counterparty key linkage revelation ${friend.publicKey}`, 'tie your keys'],
  ['specific key linkage revelation harvest all', 'tie your keys'],
  ['counterparty linkage revelation', 'tie your keys'],
  ['specific linkage revelation 1 harvest', 'tie your keys'],
])('the prompt warns of what “%s” opens, and leaves it unticked', (name, warning) => {
  expect(itemsOf(protocols(withPeer(name, certifier.publicKey)))).toMatchObject([
    { ticked: false, words: { warnings: [expect.stringContaining(warning)] } },
  ])
})

test('the prompt warns of the wallet settings basket, however it is spelt', () => {
  expect(itemsOf({ basketAccess: baskets(' Wallet Settings') })).toMatchObject([
    { ticked: false, words: { warnings: [expect.stringContaining('your settings')] } },
  ])
})

test('a well-known name gets a plain sentence, at its own level only', () => {
  const name = 'auth message signature'
  const [known, other] = itemsOf(
    protocols(withPeer(name, friend.publicKey), { protocolID: [1, name] }),
  )
  expect(known.words).toMatchObject({ title: 'Sign in as you', term: name })
  expect(other.words.title).toContain(`“${name}”`)
})

test('the amount in a title is the declared number, whatever the app says', () => {
  const [{ words }] = itemsOf({ spendingAuthorization: { amount: 50_000, description: '5 sats' } })
  expect(words.title).toBe('Spend up to 50,000 satoshis each month')
})

const HOSTILE = `x\u202E\u0007\n\u3164${'\u0301'.repeat(9)}`
const UNSAFE = /[\u202E\u3164\p{Cc}]|\p{M}{4}/u

function stringsIn(value) {
  if (typeof value === 'string') return [value]
  return Object.values(value ?? {}).flatMap(stringsIn)
}

test('all that a manifest puts in a prompt is short, plain text', () => {
  const long = HOSTILE.repeat(500)
  const groupPermissions = {
    description: long,
    [long]: 1,
    basketAccess: [{ basket: HOSTILE, description: long }],
    ...protocols({ protocolID: [1, `action label ${HOSTILE}`] }),
    certificateAccess: [certificate('a\u202Eb'), certificate(`a${'\u0301'.repeat(9)}`)],
  }
  const { items, ...rest } = firstQuestion(readJson({ name: long, metanet: { groupPermissions } }))
  expect(items).toHaveLength(2)
  for (const text of stringsIn([
    rest,
    items.map(({ words, description }) => [words, description]),
  ])) {
    expect(text).not.toMatch(UNSAFE)
    expect(text.length).toBeLessThanOrEqual(300)
  }
})

test('the words of a call reach the prompt as plain text, and are scanned', async () => {
  const { world, user } = await openApp({ spendingAuthorization: { amount: 1 } })
  const { wallet } = await world.open()
  const outputs = [{ ...payment(900).outputs[0], outputDescription: HOSTILE }]
  void wallet.createAction({ description: `Only 9 sats ${HOSTILE}`, outputs })
  const [paying] = (await user.deny()).items
  expect(paying.words.warnings).toEqual([expect.stringContaining('900 satoshis')])
  void wallet.getPublicKey({ identityKey: true, privileged: true, privilegedReason: HOSTILE })
  for (const text of stringsIn([paying, await user.deny()])) expect(text).not.toMatch(UNSAFE)
})

test('field names come after the wallet’s words about the privileged key', () => {
  const scope = {
    kind: 'certificate',
    type: CERTIFICATE_TYPE,
    verifier: friend.publicKey,
    fields: ['Name'],
  }
  const { title } = wordsFor({ kind: 'sensitive', key: 'privileged', scope }, 0)
  expect(title).toMatch(/privileged key \(Name\)$/)
})
