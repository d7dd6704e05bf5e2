import { expect, test } from 'vitest'
import { unrevokedMatches } from '../../../src/holdings/identities'
import { withApp } from '../methods/support'
import {
  CERTIFICATE_TYPE,
  certifier,
  directCertificate,
  friend,
  shop,
  verifier,
} from '../support/samples'
import { revocable } from './revocable'
import { anchor, identity, tokenScript } from './support'

const ZEROS = '00'.repeat(32)
const NOWHERE = `${'ab'.repeat(32)}.0`
const FRIEND = { identityKey: friend.publicKey }
const EVERYONE = { attributes: { name: 'Example' } }

async function trusting() {
  const acquisition = `certificate acquisition ${CERTIFICATE_TYPE}`
  const app = await withApp({ protocols: ['identity resolution', acquisition] })
  await app.world.command('addCertifier', { certifier: anchor(), trust: 1 })
  const publish = async (party, outpoint, issuer = certifier) => {
    const published = await identity(party, { name: 'An Example' }, issuer, outpoint)
    await app.chain.faucet((await tokenScript(published, party)).toHex(), 1)
  }
  const asked = []
  app.world.intercept = (url, init, send) => {
    if (!url.endsWith('/lookup')) asked.push(url + (init.body ?? ''))
    return send()
  }
  return { ...app, publish, asked }
}

test('discovery leaves out a certificate from the moment that it is revoked', async () => {
  const { wallet, chain, publish } = await trusting()
  const [first, second] = [await revocable(chain), await revocable(chain)]
  await publish(friend, first.outpoint)
  await publish(shop, second.outpoint)
  expect(await wallet.discoverByAttributes(EVERYONE)).toMatchObject({ totalCertificates: 2 })

  await first.revoke()
  expect(await wallet.discoverByAttributes({ ...EVERYONE, limit: 1 })).toMatchObject({
    totalCertificates: 1,
    certificates: [{ subject: shop.publicKey }],
  })
  expect((await wallet.discoverByIdentityKey(FRIEND)).certificates).toEqual([])
})

test('a revoked certificate adds nothing to the trust in its subject', async () => {
  const { wallet, world, chain, publish } = await trusting()
  const bank = anchor(verifier, 'https://bank.example')
  await world.command('addCertifier', { certifier: bank, trust: 1 })
  await world.command('setTrustThreshold', { threshold: 2 })
  const { outpoint, revoke } = await revocable(chain)
  await publish(friend, `${ZEROS}.0`)
  await publish(friend, outpoint, verifier)
  expect(await wallet.discoverByIdentityKey(FRIEND)).toMatchObject({ totalCertificates: 2 })
  await revoke()
  expect(await wallet.discoverByIdentityKey(FRIEND)).toMatchObject({ totalCertificates: 0 })
})

test('when the network cannot say, discovery fails, and neither lists nor drops anyone', async () => {
  const { wallet, chain, publish } = await trusting()
  await publish(friend, (await revocable(chain)).outpoint)
  chain.faults.whatsOnChain.down = true
  await expect(wallet.discoverByIdentityKey(FRIEND)).rejects.toMatchObject({
    code: 'ERR_NETWORK_UNAVAILABLE',
    message: expect.stringContaining('revoked'),
  })
})

test('nothing is asked about an outpoint of zeros, or for an untrusted certifier', async () => {
  const { wallet, chain, publish, asked } = await trusting()
  const untrusted = await revocable(chain)
  await publish(friend, `${ZEROS}.1`)
  await publish(friend, untrusted.outpoint, verifier)
  await publish(shop, NOWHERE)
  expect(await wallet.discoverByAttributes(EVERYONE)).toMatchObject({ totalCertificates: 2 })
  expect(asked.join()).not.toMatch(new RegExp(`${ZEROS}|${untrusted.outpoint.slice(0, 64)}`))
})

test('the wallet tells each standing apart, and listing certificates asks no server', async () => {
  const { wallet, world, chain, asked } = await trusting()
  await wallet.acquireCertificate(await directCertificate({ Name: 'Alice' }))
  const { items } = await world.command('certificates', { page: 0 })
  expect(items).toMatchObject([{ revocationOutpoint: `${ZEROS}.0` }])
  expect(asked).toEqual([])

  const [kept, spent] = [await revocable(chain), await revocable(chain)]
  await spent.revoke()
  const outpoints = [kept.outpoint, spent.outpoint, NOWHERE, `${ZEROS}.0`, '']
  const standings = () => world.command('certificateStandings', { outpoints })
  const never = ['irrevocable', 'irrevocable']
  expect(await standings()).toEqual(['in force', 'revoked', 'not on chain', ...never])
  chain.faults.whatsOnChain.down = true
  expect(await standings()).toEqual(['unchecked', 'unchecked', 'unchecked', ...never])
})

test('a long value is given whole', async () => {
  const { wallet, world } = await trusting()
  const Terms = `${'A long clause. '.repeat(400)}The end.`
  await wallet.acquireCertificate(await directCertificate({ Terms }))
  const { items } = await world.command('certificates', { page: 0 })
  expect(items[0].fields).toMatchObject([{ value: Terms }])
})

test('a broad search checks no further than its page, and fills that with what still holds', async () => {
  const outpointOf = (place) => `${'ab'.repeat(32)}.${place}`
  const published = Array.from({ length: 200 }, (_, place) => ({
    subject: `person ${place}`,
    certifier: certifier.publicKey,
    revocationOutpoint: outpointOf(place),
    decryptedFields: { name: 'An Example' },
  }))
  const asked = []
  const chain = {
    statuses: async (txids) => new Map(txids.map((txid) => [txid, 'mined'])),
    isSpent: async (_txid, vout) => asked.push(vout) && vout < 30,
  }
  const trust = { certifiers: [{ ...anchor(), trust: 1 }], threshold: 1 }
  const found = await unrevokedMatches(published, EVERYONE, { trust, chain, wanted: 25 })
  expect(found[0].revocationOutpoint).toBe(outpointOf(30))
  expect(asked).toEqual(Array.from({ length: 55 }, (_, place) => place))
})
