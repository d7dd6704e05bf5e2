import { expect, test } from 'vitest'
import { openBackup, sealBackup } from '../../../src/backup/backup-file'
import { backUp, restore, stored } from '../recovery/support'
import { PASSWORD, ROOT_KEY, startWorld } from '../support/world'
import { damageOf, flipBitIn, inDatabase } from './support'

const KEY = 'a-secret-api-key'

/** WhatsOnChain's part is played by the local chain, and `sent` has each request's key. */
async function start(options?) {
  const world = await startWorld({ funded: false, ...options })
  const whatsOnChain = { address: `${world.chain.address}/v1/bsv/test`, apiKey: KEY }
  const sent = []
  world.intercept = (_url, init, send) => {
    sent.push(new Headers(init?.headers).get('authorization'))
    return send()
  }
  return { world, sent, network: { name: 'testnet', arc: { apiKey: KEY }, whatsOnChain } }
}

async function expectSealed(world, network) {
  expect(JSON.stringify(await stored())).not.toContain(KEY)
  await world.stopWorker()
  expect((await world.command('state')).networks.testnet).toEqual(network)
}

test('API keys are sealed, used while unlocked, and unknown while locked', async () => {
  const { world, sent, network } = await start()
  const local = (await world.command('state')).network
  await world.command('setNetwork', { network })
  await world.command('setNetwork', { network: local })
  await expectSealed(world, network)
  await world.command('setNetwork', { network })
  await world.command('changePassword', { old: PASSWORD, password: 'a new password' })
  await expectSealed(world, network)
  sent.length = 0
  await world.command('refresh')
  expect(new Set(sent)).toEqual(new Set([KEY]))

  await world.restartBrowser()
  expect(JSON.stringify(await world.command('state'))).not.toContain(KEY)
  sent.length = 0
  const { wallet } = await world.open()
  expect(await wallet.getHeight({})).toEqual({ height: expect.any(Number) })
  expect(new Set(sent)).toEqual(new Set([null]))
})

test('a key that is removed is gone, and a damaged one leaves the address', async () => {
  const { world, network } = await start()
  await world.command('setNetwork', { network })
  await world.command('setNetwork', { network: { name: 'testnet' } })
  await expectSealed(world, { name: 'testnet' })
  await world.command('setNetwork', { network })
  await flipBitIn('api keys')
  const { address } = network.whatsOnChain
  await expectSealed(world, { name: 'testnet', whatsOnChain: { address } })
  expect(await damageOf(world)).toEqual(['api keys'])
})

test('a key that is given at or before set-up is never stored in the clear', async () => {
  const { world, network } = await start({ setUp: false })
  await world.command('suggestNetwork', { network })
  expect(JSON.stringify(await stored())).not.toContain(KEY)
  await world.command('setUp', { secret: ROOT_KEY, password: PASSWORD, network, isNew: true })
  await expectSealed(world, network)
})

test('the keys in the preferences of release 0.1.0 are sealed at the first unlock', async () => {
  const { world, network } = await start()
  await inDatabase('keyward', async (database) => {
    const old = await database.get('preferences', 'preferences')
    const networks = { ...old.networks, testnet: network }
    await database.put('preferences', { ...old, network, networks }, 'preferences')
  })
  await world.restartBrowser()
  await world.command('unlock', { password: PASSWORD })
  await expectSealed(world, network)
})

test('a backup keeps the keys, and those in one of release 0.1.0 are sealed as it is restored', async () => {
  const { world, network } = await start()
  const contents = JSON.parse(await openBackup(await backUp(world), PASSWORD))
  contents.preferences.networks.testnet = network
  await world.command('erase')
  await restore(world, await sealBackup(JSON.stringify(contents), PASSWORD))
  await expectSealed(world, network)
  const file = await backUp(world)
  await world.command('erase')
  await restore(world, file)
  await expectSealed(world, network)
})
