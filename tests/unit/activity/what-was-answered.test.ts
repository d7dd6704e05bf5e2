import { expect, test } from 'vitest'
import { csvFormat } from '../../../src/activity/export'
import { particularsOf, tell } from '../../../src/activity/words'
import { permissions, withApp } from '../methods/support'
import { CERTIFICATE_TYPE, payment, verifier } from '../support/samples'
import { startWorld } from '../support/world'
import { eventsOf, exported, NOTES, toNextNoon } from './support'

const proof = (...fields) => ({
  type: CERTIFICATE_TYPE,
  verifierPublicKey: verifier.publicKey,
  fields,
})

async function lastTold(world) {
  return tell((await eventsOf(world)).at(-1), String)
}

/** The last entry's lists, each permission as its amount or its fields. */
async function lastLists(world) {
  const short = (one) => one.title.match(/[\d,]{3,}/)?.[0] ?? particularsOf(one).split(',')[0]
  const { lists } = await lastTold(world)
  return Object.fromEntries(lists.map(({ label, permissions }) => [label, permissions.map(short)]))
}

test('an entry says what was asked, given and kept', async () => {
  const world = await startWorld({ funded: false })
  const groupPermissions = permissions({ amount: 5000, proofs: [proof('name', 'over18')] })
  const { wallet } = await world.open({ metanet: { groupPermissions } })
  await world.user.allowing(wallet.waitForAuthentication({}), ({ kind }) =>
    kind === 'spending' ? { amount: 700 } : { fields: ['over18'] },
  )
  expect(await lastLists(world)).toEqual({
    'Asked for': ['5,000', 'name and over18'],
    Allowed: ['700', 'over18'],
    'Not allowed': ['name'],
  })

  await world.user.denying(wallet.requestGroupPermission({})).catch(() => {})
  expect(await lastLists(world)).toEqual({
    'Not allowed': ['5,000', 'name'],
    'It keeps': ['700', 'over18'],
  })

  await world.user.allowing(wallet.requestGroupPermission({}))
  expect(await lastLists(world)).toEqual({
    Allowed: ['5,000', 'name and over18'],
    'It no longer has': ['700'],
  })
})

test('a proposed change that the user unticks is listed as not allowed', async () => {
  const { world, page, user } = await withApp()
  const proposing = page.keyward.updateFacts({ facts: { nickname: 'Zo', gender: 'other' } })
  await user.allowing(proposing, () => ({ fields: ['nickname'] }))
  const { allowed, refused } = (await eventsOf(world, 'allowed')).at(-1)
  expect([allowed, refused]).toMatchObject([[{ fields: ['nickname'] }], [{ fields: ['gender'] }]])
})

test('a limit that is given in settings is an entry, also in place of one that has ended', async () => {
  const world = await startWorld({ funded: false })
  const page = await world.open({ metanet: { groupPermissions: permissions({ amount: 900 }) } })
  const connecting = page.wallet.waitForAuthentication({})
  await world.user.allow(undefined, 3600)
  await connecting
  await world.travel(3_601_000)
  await world.command('setLimit', { app: page.app, amount: 2000 })
  expect((await eventsOf(world)).map(({ type }) => type)).toEqual(['allowed', 'limit given'])
  expect((await lastTold(world)).sentence).toBe('You gave it a limit of 2,000 satoshis a month.')
})

test('a payment that the app holds back is not recorded as paid', async () => {
  const { world, wallet } = await withApp({ amount: 5000 })
  await wallet.createAction(payment(100, { noSend: true }))
  expect((await lastTold(world)).sentence).toMatch(/^Keyward signed a payment of 1\d\d satoshis/)
})

test('both exports have today’s counts, and the CSV has a grant’s end', async () => {
  const world = await startWorld({ funded: false })
  await toNextNoon(world)
  const { wallet, app } = await world.open()
  const signing = wallet.createSignature(NOTES)
  await world.user.allow(undefined, 3600)
  await signing
  await wallet.createSignature(NOTES)

  const { entries, head, today } = JSON.parse(await exported(world))
  expect(today).toMatchObject([{ type: 'used', app, counts: { createSignature: 2 } }])
  expect([entries.length, head.count]).toEqual([1, 1])
  const [, answered, counted] = (await exported(world, csvFormat(String))).split('\r\n')
  expect(answered).toContain(`ends ${new Date(entries[0].event.allowed[0].endsAt).toISOString()}`)
  expect(counted).toMatch(/^"","[^"]+","use",.*"It signed 2 times.","","So far today"$/)
})
