import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { openBackup, sealBackup } from '../../../src/backup/backup-file'
import { handOver } from '../../../src/store/handover'
import { damageIn, eventsOf } from '../activity/support'
import { HOME } from '../facts/support'
import { FUNDS, input, NOW, spent, withApp } from '../methods/support'
import { owner, payment, shop } from '../support/samples'
import { PASSWORD, ROOT_KEY, startWorld } from '../support/world'
import {
  altered,
  backUp,
  eraseAndRestore,
  restore,
  resume,
  seenBy,
  settle,
  stored,
  usedWallet,
} from './support'

const FIXTURE = Uint8Array.from(
  readFileSync(new URL('../../fixtures/backups/version-1.keyward', import.meta.url)),
)

test('a backup brings back all that the user and the apps saw, whichever network was open', async () => {
  const app = await usedWallet()
  const { world, wallet, page } = app
  const before = await seenBy(app)
  const { network: local } = await world.command('state')
  const testnet = { name: 'testnet', arc: { apiKey: 'a-key' } }
  await world.command('setAutoLock', { minutes: 42 })
  await world.command('setNetwork', { network: testnet })
  const file = await backUp(world, { filePassword: 'the file’s own' })
  await world.command('erase')

  await restore(world, file, 'the file’s own')
  expect(await world.command('state')).toMatchObject({
    status: 'unlocked',
    autoLockMinutes: 42,
    network: testnet,
    networks: { local, testnet },
  })
  await world.command('lock')
  await world.command('unlock', { password: 'the file’s own' })
  await world.command('setNetwork', { network: local })
  await world.command('refresh')
  await resume(world, wallet)
  expect(await seenBy(app)).toEqual(before)
  expect(before).toMatchObject({
    tokens: { outputs: [{ customInstructions: 'Seat Ä 12', tags: ['row 7'] }] },
    actions: { totalActions: 1 },
    certificates: { totalCertificates: 1 },
  })
  const charged = await spent(world.user, page)
  const { txid } = await wallet.createAction(payment(1000, NOW))
  expect(world.chain.status(txid)).not.toBe('unknown')
  expect(await spent(world.user, page)).toBeGreaterThan(charged + 1000)
})

test('an old backup shows no coin or token that was spent since, and finds the new change', async () => {
  const { world, wallet, user } = await usedWallet()
  const file = await backUp(world)
  const { outputs, BEEF } = await wallet.listOutputs({
    basket: 'tickets',
    include: 'entire transactions',
  })
  await wallet.createAction(
    payment(40_000, NOW, { inputs: [input(outputs[0].outpoint)], inputBEEF: BEEF }),
  )
  await settle(world)
  const balance = await user.balance()

  await world.command('erase')
  await restore(world, file)
  expect((await user.balance()) ?? 0).toBeLessThanOrEqual(balance)
  await world.command('refresh')
  expect(await user.balance()).toBe(balance)
  await resume(world, wallet)
  expect(await wallet.listOutputs({ basket: 'tickets' })).toMatchObject({ totalOutputs: 0 })
})

test('an unsigned action is refunded in the backup, and goes on in the wallet', async () => {
  const { world, wallet, user, page } = await withApp({ amount: 50_000 })
  const { signableTransaction } = await wallet.createAction(
    payment(9000, { signAndProcess: false }),
  )
  const file = await backUp(world)
  expect(await spent(user, page)).toBeGreaterThan(9000)
  await wallet.abortAction({ reference: signableTransaction.reference })

  await eraseAndRestore(world, file)
  expect(await spent(user, page)).toBe(0)
  expect(await world.command('home')).toMatchObject({ balance: FUNDS, held: { count: 0 } })
})

test('a backup of version 1 opens, as it must in every release', async () => {
  const world = await startWorld({ setUp: false })
  // Its blocks and transactions are another chain's, so this one may not judge them.
  world.intercept = (url, _init, proceed) =>
    /v1\/tx$|tx\/raw$|chain\/info|\/block\//.test(url)
      ? new Response('', { status: 503 })
      : proceed()
  await restore(world, FIXTURE)
  await world.command('setNetwork', { network: { name: 'local', address: world.chain.address } })
  expect(await world.command('showSecret', { password: PASSWORD })).toEqual({ rootKey: ROOT_KEY })
  const { connections } = await world.command('apps')
  const [connection, atWork] = connections.toSorted((one, other) => one.persona - other.persona)
  expect(connection.allowance.amount).toBe(50_000)
  const { wallet } = world.openAgain({ app: connection.app })
  await resume(world, wallet)
  const { tokens, actions, certificates } = await seenBy({ world, wallet })
  expect(tokens.outputs).toMatchObject([{ customInstructions: 'Seat Ä 12', tags: ['row 7'] }])
  expect(actions.actions).toMatchObject([{ description: 'A purchase' }])
  expect(certificates.certificates).toMatchObject([{ subject: owner.publicKey }])

  expect((await world.command('state')).personas).toMatchObject([{ index: 0 }, { name: 'Work' }])
  expect(await world.command('facts', { persona: 0 })).toMatchObject([{ value: HOME }])
  const { keyward } = world.openAgain({ app: atWork.app })
  const { facts } = await world.user.allowing(keyward.requestFacts({ required: ['email'] }))
  expect(facts).toEqual({ email: 'me@work.example' })
  const { lines } = await world.command('activity', { filter: { persona: 1, kind: 'disclosure' } })
  expect(lines.at(-1)).toMatchObject({ number: 5, entry: { event: { fields: ['email'] } } })
  expect(await eventsOf(world, 'paid')).toHaveLength(2)
  expect(await damageIn(world)).toEqual([])
})

test('a file that cannot be restored changes nothing, and the message names the cause', async () => {
  const world = await startWorld({ setUp: false })
  const contents = JSON.parse(await openBackup(FIXTURE, PASSWORD))
  const sealing = (change) => sealBackup(JSON.stringify({ ...contents, ...change }), PASSWORD)
  const bytes = (text) => new TextEncoder().encode(text)
  const cases = [
    [FIXTURE, /^Wrong password/, 'another password'],
    [FIXTURE.slice(0, -1), /cut short/],
    [FIXTURE.with(200, FIXTURE[200] ^ 1), /damaged/],
    [new Uint8Array(), /not a Keyward backup/],
    [bytes('%PDF-1.7'), /not a Keyward backup/],
    [bytes('WDAT'), /BRC-39 file/],
    [altered(FIXTURE, (view) => view.setUint8(8, 2)), /newer Keyward/],
    [altered(FIXTURE, (view) => view.setUint32(13, 2 ** 31)), /unreasonable/],
    [altered(FIXTURE, (view) => view.setUint32(17, 2 ** 31)), /unreasonable/],
    [altered(FIXTURE, (view) => view.setUint8(21, 0)), /unreasonable/],
    [await sealing({ accounts: [{}] }), /not valid at accounts\.0/],
    [await sealing({ records: [] }), /holds no key/],
  ]
  for (const [file, message, password] of cases) {
    await expect(restore(world, file, password)).rejects.toThrow(message)
    expect(await stored()).toEqual({})
  }
  expect(await world.command('state')).toMatchObject({ status: 'new' })
})

test('no damage to a backup goes unnoticed, or passes for a wrong password', async () => {
  const place = fc.oneof(fc.nat(60), fc.nat(FIXTURE.length - 1))
  const damaged = fc.oneof(
    fc
      .tuple(place, fc.integer({ min: 1, max: 255 }))
      .map(([at, bits]) => FIXTURE.with(at, FIXTURE[at] ^ bits)),
    place.map((at) => FIXTURE.slice(0, at)),
    place.map((at) => Uint8Array.from([...FIXTURE].toSpliced(at, 1))),
    fc.uint8Array({ minLength: 1 }).map((more) => Uint8Array.from([...FIXTURE, ...more])),
  )
  const isNamed = async (file) => {
    await expect(openBackup(file, PASSWORD)).rejects.toThrow(
      /damaged|cut short|not a Keyward backup/,
    )
  }
  await fc.assert(fc.asyncProperty(damaged, isNamed), { seed: 39, numRuns: 300 })
})

test('a backup never replaces a wallet that exists', async () => {
  const world = await startWorld({ secret: '22'.repeat(32) })
  await expect(restore(world, FIXTURE)).rejects.toThrow(/already set up/)
  expect(await world.command('home')).toMatchObject({ identityKey: shop.publicKey, balance: FUNDS })
})

test('a restore that is cut short leaves the whole wallet or nothing', async () => {
  const world = await startWorld({ setUp: false })
  const outcomes = new Set()
  for (let step = 0; !outcomes.has('whole'); step++) {
    const args = { ticket: await handOver(FIXTURE), password: PASSWORD }
    world.worker.stopsAfter = step
    // The command is sent again after the stop, and finds its file taken or its work done.
    await world.command('restoreBackup', args).catch(() => {})
    const isNew = (await world.command('state')).status === 'new'
    outcomes.add(step === 0 ? 'not begun' : isNew ? 'nothing' : 'whole')
    const rows = await stored()
    expect(rows['keyward-engine-0-local certificates']?.length).toBe(isNew ? undefined : 1)
    expect(rows['keyward vault']?.length).toBe(isNew ? undefined : 1)
    await world.command('erase')
  }
  expect(outcomes).toContain('nothing')
})
