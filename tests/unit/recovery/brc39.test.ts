import { createCipheriv, randomBytes } from 'node:crypto'
import { createRequire } from 'node:module'
import { CachedKeyDeriver, Transaction } from '@bsv/sdk'
import { argon2id } from '@noble/hashes/argon2.js'
import { expect, onTestFinished, test } from 'vitest'
import { openBackup } from '../../../src/backup/backup-file'
import { connectChain } from '../../../src/network/connect'
import { collect, handOver } from '../../../src/store/handover'
import { servicesFor } from '../../../src/wallet/services'
import {
  broadcast,
  FUNDS,
  incomingPayment,
  input,
  insertion,
  NOW,
  withApp,
} from '../methods/support'
import {
  ANYONE_CAN_SPEND,
  CERTIFICATE_TYPE,
  certifier,
  directCertificate,
  owner,
  payment,
  shop,
} from '../support/samples'
import { PASSWORD, ROOT_KEY } from '../support/world'
import {
  backUp,
  eraseAndRestore,
  GRANTS,
  resume,
  seenBy,
  settle,
  stored,
  usedWallet,
} from './support'

const toolbox = (path) => createRequire(import.meta.url)(`@bsv/wallet-toolbox/out/src/${path}.js`)
const portable = toolbox('storage/portable/index')

/** wallet-toolbox as it is published, with only its services pointed at the local chain. */
async function toolboxWallet(chain, fill = async (_storage) => {}) {
  const { StorageIdb } = toolbox('storage/StorageIdb')
  const { WalletStorageManager } = toolbox('storage/WalletStorageManager')
  const storage = new StorageIdb(StorageIdb.createStorageBaseOptions('test'))
  await storage.migrate('Another wallet', shop.publicKey)
  onTestFinished(() => storage.destroy())
  await fill(storage)
  const manager = new WalletStorageManager(owner.publicKey, storage)
  await manager.makeAvailable()
  const network = connectChain({ name: 'local', address: chain.address }, fetch)
  const wallet = new (toolbox('Wallet').Wallet)({
    chain: 'test',
    keyDeriver: new CachedKeyDeriver(owner.key),
    storage: manager,
    services: servicesFor(network, Date.now),
  })
  return { wallet, storage }
}

/** A BRC-39 file from the standard's text, at the lowest cost that it allows. */
function cheapFile(document) {
  const [salt, nonce] = [randomBytes(32), randomBytes(32)]
  const header = Buffer.alloc(33)
  header.set([...Buffer.from('WDAT'), 1, 1, 38, 1, 0, 32, 32, 0, 0, 0, 1, 0, 0, 0, 8, 1, 32])
  const cipher = createCipheriv(
    'aes-256-gcm',
    argon2id(PASSWORD, salt, { m: 8, t: 1, p: 1, dkLen: 32 }),
    nonce,
  )
  const body = [cipher.update(JSON.stringify(document)), cipher.final(), cipher.getAuthTag()]
  return Uint8Array.from(Buffer.concat([header, salt, nonce, ...body]))
}

async function documentOf(world) {
  return JSON.parse(await openBackup(await backUp(world), PASSWORD)).accounts[0].document
}

async function importFile(world, file, password = PASSWORD) {
  const imported = await world.command('importAccount', { ticket: await handOver(file), password })
  await world.command('refresh')
  return imported
}

test('a file made by wallet-toolbox adds its coins, tokens and certificates, and the coins are swept', async () => {
  const { world, wallet, user, chain } = await withApp(GRANTS, { autoMine: false })
  const other = await toolboxWallet(chain)
  const { transaction, args } = await incomingPayment(chain, 70_000)
  await broadcast(chain, transaction)
  const { beef, vout } = await chain.faucet(ANYONE_CAN_SPEND, 1)
  chain.mine()
  await other.wallet.internalizeAction({
    ...args,
    tx: chain.transaction(transaction.id('hex')).toAtomicBEEF(),
  })
  const ticket = chain.transaction(Transaction.fromHexBEEF(beef).id('hex')).toAtomicBEEF()
  await other.wallet.internalizeAction(insertion(ticket, vout, 'tickets', { tags: ['row 9'] }))
  await other.wallet.acquireCertificate(await directCertificate({ name: 'Alice' }))
  const file = await portable.exportBRC39(other.storage, owner.publicKey, 'caf\u00e9 au lait')

  const imported = await importFile(world, Uint8Array.from(file), 'cafe\u0301 au lait')
  expect(imported).toEqual({ transactions: 2, certificates: 1 })
  const { tokens, certificates, balance } = await seenBy({ world, wallet })
  expect(tokens.outputs).toMatchObject([{ tags: ['row 9'], satoshis: 1 }])
  expect(certificates.certificates).toMatchObject([{ fields: { name: expect.any(String) } }])
  expect(FUNDS + 70_000 - balance).toSatisfy((fee) => fee > 0 && fee < 100)

  await settle(world)
  const { network } = await world.command('state')
  await world.command('erase')
  await world.command('setUp', { secret: ROOT_KEY, password: PASSWORD, network })
  await world.command('refresh')
  expect(await user.balance()).toBe(balance)
})

test('wallet-toolbox reads our file, which has no draft and no label of the wallet’s own', async () => {
  const { world, wallet, user, chain } = await usedWallet()
  const balance = await user.balance()
  await wallet.createAction(payment(9000, { signAndProcess: false }))
  const { ticket } = await world.command('exportAccount', { password: PASSWORD })
  const document = await portable.decryptBRC39(await collect(ticket), PASSWORD)
  expect(document.tables.txLabels).toMatchObject([{ label: 'shopping' }])
  expect(JSON.stringify(document)).not.toMatch(/admin |127\.0\.0\.1|"unsigned"/)

  const other = await toolboxWallet(chain, (storage) =>
    portable.importBRC38(storage, document, { mode: 'merge' }),
  )
  const { outputs } = await other.wallet.listOutputs({ basket: 'default', limit: 100 })
  expect(outputs.reduce((sum, { satoshis }) => sum + satoshis, 0)).toBe(balance)
  expect(
    await other.wallet.listOutputs({ basket: 'tickets', includeCustomInstructions: true }),
  ).toMatchObject({
    outputs: [{ customInstructions: 'Seat Ä 12' }],
  })
  expect(
    await other.wallet.listCertificates({
      certifiers: [certifier.publicKey],
      types: [CERTIFICATE_TYPE],
    }),
  ).toMatchObject({ totalCertificates: 1 })
})

test('an older file brings back nothing spent, a newer one all that is new, and neither counts twice', async () => {
  const app = await usedWallet()
  const { world, wallet } = app
  const [backup, older] = [await backUp(world), await documentOf(world)]
  const { outputs, BEEF } = await wallet.listOutputs({
    basket: 'tickets',
    include: 'entire transactions',
  })
  const spending = { inputs: [input(outputs[0].outpoint)], inputBEEF: BEEF, labels: ['shopping'] }
  await wallet.createAction(payment(20_000, NOW, { ...spending, description: 'A later purchase' }))
  await settle(world)
  const [seen, newer] = [await seenBy(app), await documentOf(world)]

  // From a computer whose clock runs ahead.
  for (const row of older.tables.outputs) row.updated_at = '2099-01-01T00:00:00.000Z'
  expect(await importFile(world, cheapFile(older))).toEqual({ transactions: 0, certificates: 0 })
  expect(await seenBy(app)).toEqual(seen)

  await eraseAndRestore(world, backup)
  await resume(world, wallet)
  await importFile(world, cheapFile(newer))
  const { balance, tokens, history } = await seenBy(app)
  expect({ balance, tokens }).toEqual({ balance: seen.balance, tokens: seen.tokens })
  const amounts = ({ entries }) =>
    entries.map(({ description, satoshis }) => [description, satoshis])
  expect(amounts(history)).toEqual(amounts(seen.history))
  const { txid } = await wallet.createAction(payment(1000, NOW))
  expect(world.chain.status(txid)).not.toBe('unknown')
})

test('a file that cannot be imported changes nothing, and the message names the cause', async () => {
  const { world } = await usedWallet()
  const [backup, document] = [await backUp(world), await documentOf(world)]
  const { network } = await world.command('state')
  await world.command('erase')
  await world.command('setUp', { secret: ROOT_KEY, password: PASSWORD, network })
  await world.command('refresh')
  const good = cheapFile(document)
  const changing = (change) => {
    const copy = structuredClone(document)
    change(copy, copy.tables)
    return cheapFile(copy)
  }
  const cases = [
    [good, /Wrong password, or the file is damaged/, 'another password'],
    [good.slice(0, 100), /cut short/],
    [good.with(4, 2), /newer form/],
    [good.with(15, 0x7f), /unreasonable/],
    [backup, /Keyward backup/],
    [new Uint8Array(200), /not a BRC-39 file/],
    [changing(({ user }) => (user.identityKey = shop.publicKey)), /belongs to the identity key/],
    [changing(({ sourceStorage }) => (sourceStorage.chain = 'main')), /for Mainnet/],
    [
      changing((_, { transactions }) => (transactions.at(-1).txid = 'ab'.repeat(32))),
      /another network/,
    ],
    [changing((_, { outputs }) => (outputs[0].satoshis = '1')), /tables\.outputs\.0\.satoshis/],
    [changing((_, tables) => (tables.certificates = [])), /lacks certificateId/],
  ]
  const before = await stored()
  for (const [file, message, password] of cases) {
    await expect(importFile(world, file, password)).rejects.toThrow(message)
  }
  expect(await stored()).toEqual(before)
})
