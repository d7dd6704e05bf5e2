import { expect, test } from 'vitest'
import { connect, QUIETLY, withApp } from '../methods/support'
import { DENIED, friend } from '../support/samples'
import { startWorld } from '../support/world'

const NAMES = ['3241645161d8', 'onesat', 'bsv21', 'stas token ownership', 'bsv21 token ownership']
const PROTOCOLS = NAMES.flatMap((name) => [0, 1, 2].map((level) => [level, name]))

const key = (protocolID) => ({ protocolID, keyID: '1sat 0', counterparty: 'self' })
const signing = (protocolID, more = {}) => ({ ...key(protocolID), data: [1, 2, 3], ...more })
const declaring = (protocols) => ({
  protocolPermissions: protocols.map((protocolID) => ({ protocolID, counterparty: 'self' })),
})

test('a signature with a key that guards assets asks each time, at every level, whatever was granted', async () => {
  const world = await startWorld({ funded: false })
  const { wallet } = await world.connect(declaring(PROTOCOLS))
  for (const protocolID of PROTOCOLS) {
    const sign = (more) => wallet.createSignature(signing(protocolID, more))
    await expect(sign(QUIETLY)).rejects.toMatchObject(DENIED)
    const { signature } = await world.user.allowing(sign())
    await expect(sign(QUIETLY)).rejects.toMatchObject(DENIED)
    // What cannot spend needs only the grant.
    const check = { ...signing(protocolID, QUIETLY), signature }
    expect(await wallet.verifySignature(check)).toEqual({ valid: true })
    await wallet.getPublicKey({ ...key(protocolID), ...QUIETLY })
  }
})

test('no spelling, counterparty or form of the data is a way round, and a like name is not caught', async () => {
  const { wallet } = await withApp()
  const ways = [
    signing([0, ' OneSat ']),
    signing([0, 'onesat'], { counterparty: undefined }),
    signing([0, 'onesat'], { counterparty: friend.publicKey }),
    signing([0, 'onesat'], { data: undefined, hashToDirectlySign: Array(32).fill(7) }),
    signing([0, 'p 1sat']),
    signing([0, 'p btms']),
  ]
  for (const way of ways)
    await expect(wallet.createSignature({ ...way, ...QUIETLY })).rejects.toMatchObject(DENIED)
  await wallet.createSignature(signing([0, 'onesat chat'], QUIETLY))
})

test('the prompt says what is at stake, and one yes is for one signature', async () => {
  const { wallet, user } = await withApp()
  const [first, second] = [1, 2].map(() => wallet.createSignature(signing([0, 'onesat'])))
  const { items } = await user.allow()
  expect(items).toMatchObject([
    {
      words: {
        title: 'Sign once with a key that holds your money and tokens',
        warnings: [expect.stringMatching(/give away, for good.*Yours Wallet.*cannot see/)],
      },
    },
  ])
  await first
  await user.deny()
  await expect(second).rejects.toMatchObject(DENIED)
})

test('a grant for such a protocol is not called the app’s own keys, and says that it cannot spend', async () => {
  const world = await startWorld({ funded: false })
  const page = await world.open({ metanet: { groupPermissions: declaring([[1, 'onesat']]) } })
  void page.wallet.waitForAuthentication({})
  const [{ words }] = (await world.user.allow()).items
  expect(words).toMatchObject({
    meaning: 'assetAddresses',
    title: 'See the addresses of your money and tokens',
    detail: expect.stringContaining('This does not let it spend'),
  })
})

test('revealing which of those keys are the user’s is asked for, with a warning', async () => {
  const world = await startWorld({ funded: false })
  const { wallet } = await connect(world)
  const call = wallet.revealSpecificKeyLinkage({
    ...key([0, 'onesat']),
    verifier: friend.publicKey,
  })
  expect((await world.user.deny()).items[0].words.warnings).toHaveLength(1)
  await expect(call).rejects.toMatchObject(DENIED)
})
