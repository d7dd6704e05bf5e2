import { expect, test } from 'vitest'
import { connect, QUIETLY, refused, withApp } from '../methods/support'
import { DENIED, payment } from '../support/samples'

const labelled = (...labels) => payment(100, {}, { labels })
const quietly = (...labels) => ({ ...labelled(...labels), ...QUIETLY })

async function withOwnLabels(grants = {}) {
  const app = await withApp({ amount: 100_000, ...grants })
  await app.user.allowing(app.wallet.createAction(labelled('new poll', 'polls')))
  return app
}

test('one item covers every label that an app gives, but not listing by them', async () => {
  const { wallet, user } = await withOwnLabels()
  expect(user.answered[0].question.items).toMatchObject([
    { words: { title: 'Label its own payments', term: 'new poll, polls' } },
  ])
  await wallet.createAction(quietly('vote'))
  const listing = { labels: ['vote'] }
  await expect(wallet.listActions({ ...listing, ...QUIETLY })).rejects.toMatchObject(DENIED)
  expect((await user.allowing(wallet.listActions(listing))).totalActions).toBe(1)
})

test('a label that another app holds is asked for by its name', async () => {
  const { wallet, user, world } = await withOwnLabels()
  await connect(world, { labels: ['invoices'] })
  expect(await refused(user, wallet.createAction(labelled('Invoices', 'vote')))).toMatchObject([
    { name: 'action label invoices' },
  ])
})

test('a label that the user revoked is not covered', async () => {
  const { wallet, user, page } = await withOwnLabels({ labels: ['invoices'] })
  await user.revoke(page, ({ name }) => name === 'action label invoices')
  await expect(wallet.createAction(quietly('invoices'))).rejects.toMatchObject(DENIED)
})

test('revoking the item holds for the next label', async () => {
  const { wallet, user, page } = await withOwnLabels()
  await user.revoke(page, ({ kind }) => kind === 'ownLabels')
  await expect(wallet.createAction(quietly('polls'))).rejects.toMatchObject(DENIED)
})

test('a declared label is asked for as it is declared, and nothing wider', async () => {
  const { world, user } = await withApp({ amount: 1 })
  const groupPermissions = { protocolPermissions: [{ protocolID: [1, 'action label polls'] }] }
  const { wallet } = await world.open({ metanet: { groupPermissions } })
  expect(await refused(user, wallet.createAction(labelled('polls')))).toMatchObject([
    { kind: 'payment' },
    { name: 'action label polls' },
  ])
})

test('“Copy as manifest” declares the labels that the item was asked for', async () => {
  const { world, page } = await withOwnLabels()
  const { text } = await world.command('suggestManifest', { app: page.app })
  expect(JSON.parse(text).metanet.groupPermissions.protocolPermissions).toMatchObject([
    { protocolID: [1, 'action label new poll'] },
    { protocolID: [1, 'action label polls'] },
  ])
})
