import { expect, test } from 'vitest'
import { firstScreen } from '../../../src/permissions/first-screen'
import { notesOn } from '../../../src/permissions/lines'
import { isOtherParty } from '../../../src/permissions/names'
import { wordsFor } from '../../../src/permissions/need-words'
import { PURPOSES } from '../../../src/permissions/well-known/purposes'
import { check, declaring, report } from '../kit/support'
import { friend, shop } from '../support/samples'
import { baskets, connectApp, hmac, mayUse, namesIn, openApp, withPeer } from './asking'

const MESSAGES = { protocolID: [1, 'messagebox'] }
const NONCES = withPeer('server hmac', 'self')
const CONTACT = withPeer('contact', 'self')

test('no purpose holds spending, a warning or another party', () => {
  const scopes = PURPOSES.flatMap(({ signs, rest }) => [...signs, ...rest])
  const isHarmless = (scope) =>
    scope.kind !== 'spending' &&
    !wordsFor(scope, 0).warnings?.length &&
    !isOtherParty(scope.counterparty)
  expect(scopes.filter((scope) => !isHarmless(scope))).toEqual([])
})

test('a call that shows a purpose gets all of it on one line, and each item is a grant', async () => {
  const { page, user } = await openApp({})
  const call = hmac(page, MESSAGES)
  const question = await user.allow()
  await call
  expect(firstScreen(question).lines.map((line) => [line.title, notesOn(line)])).toEqual([
    ['Send and read your messages', 'Also: know who you are, and sign in as you.'],
  ])
  const { grants } = await user.connection(page)
  expect(grants.map(({ scope }) => scope.name).toSorted()).toEqual([
    'identity key retrieval',
    'messagebox',
    'server hmac',
  ])
})

test('what a purpose adds can be unticked, and the call goes on', async () => {
  const { page, user } = await openApp({})
  await user.allowing(hmac(page, MESSAGES), ({ name }) => name === 'messagebox' && {})
  expect([await mayUse(page, MESSAGES), await mayUse(page, NONCES)]).toEqual([true, false])
})

test('what a declaration’s purpose adds is granted, but is in neither granted nor denied', async () => {
  const { page, user, wallet } = await openApp({ basketAccess: baskets('contacts') })
  const nothing = { protocolPermissions: [], basketAccess: [], certificateAccess: [] }
  expect(await user.allowing(wallet.requestGroupPermission())).toEqual({
    granted: { ...nothing, basketAccess: baskets('contacts') },
    denied: nothing,
    ignored: [],
  })
  expect(await mayUse(page, CONTACT)).toBe(true)
})

test('keyward check prints what is added, and leaves it out of its JSON', async () => {
  const manifest = declaring({ basketAccess: [{ basket: 'contacts', description: 'Friends' }] })
  expect((await report(manifest)).prompt.items).toMatchObject([{ kind: 'basket' }])
  expect((await check(manifest)).output).toMatch(
    /\[x\] Read and change your contacts \(2 items\).*Added by Keyward.*Offered: 1\./s,
  )
})

test('an item that the user revoked is never added again', async () => {
  const { page, user } = await connectApp({ protocolPermissions: [NONCES] })
  await user.revoke(page, ({ name }) => name === 'identity key retrieval')
  void hmac(page, MESSAGES)
  expect(namesIn(await user.deny())).toEqual(['messagebox'])
})

test.each([
  ['a common item', (page) => page.wallet.getPublicKey({ identityKey: true })],
  ['the privileged key', (page) => hmac(page, { ...MESSAGES, privileged: true })],
  ['another party', (page) => hmac(page, withPeer('server hmac', friend.publicKey))],
  ['a basket that the app names', (page) => page.wallet.listOutputs({ basket: 'seed store' })],
])('%s shows no purpose', async (_, call) => {
  const { page, user } = await openApp({})
  void call(page)
  expect((await user.deny()).items).toHaveLength(1)
})

test('an item that is warned of, or was refused before, brings nothing along', async () => {
  const { page, user, wallet } = await connectApp({})
  void wallet.requestGroupPermission({
    protocolPermissions: [{ ...MESSAGES, description: 'Enter your password' }],
  })
  expect(namesIn(await user.deny())).toEqual(['messagebox'])
  void hmac(page, MESSAGES)
  expect(namesIn(await user.deny())).toEqual(['messagebox'])
})

test('“certificate signature” for peers is offered with anyone in the first prompt', async () => {
  const protocols = ['certificate signature', 'swap chat'].map((protocolName) => ({ protocolName }))
  const { page, user } = await connectApp({}, { protocols })
  expect(await mayUse(page, withPeer('certificate signature', 'anyone'))).toBe(true)
  expect(await mayUse(page, withPeer('swap chat', 'anyone'))).toBe(false)
  expect(user.answered).toHaveLength(1)
})

test('a second server is asked about, and is said to be another', async () => {
  const signIn = (server) => withPeer('auth message signature', server.publicKey)
  const { page, user } = await connectApp({ protocolPermissions: [signIn(friend)] })
  void hmac(page, signIn(shop))
  expect((await user.deny()).items[0].words).toMatchObject({
    plain: 'Sign in as you to a server that the app chose',
    note: 'This is another party than you allowed before.',
  })
})

test('a protocol declared for one counterparty is asked about for another, in other words', async () => {
  const { page, user } = await connectApp({ protocolPermissions: [withPeer('polls', 'anyone')] })
  void hmac(page, withPeer('polls', 'self'))
  const { items, held } = await user.deny()
  expect([held[0].words.plain, items[0].words.plain]).toEqual([
    'Keep its own keys, for public data',
    'Keep its own keys, for private data',
  ])
})
