import { Beef } from '@bsv/sdk'
import { expect, test } from 'vitest'
import { ANYONE_CAN_SPEND, DENIED, INVALID, payment, token } from '../support/samples'
import { connect, QUIETLY, refused, withApp } from './support'

const txidsOf = ({ actions }) => actions.map(({ txid }) => txid)

async function withTickets() {
  const app = await withApp({ amount: 1000, baskets: ['tickets'], labels: ['shows'] })
  const outputs = [['front'], ['front', 'aisle'], []].flatMap(
    (tags, at) =>
      token('tickets', { tags, satoshis: 10 * 2 ** at, customInstructions: `Seat ${at}` }).outputs,
  )
  const action = {
    description: 'Three tickets',
    outputs,
    labels: ['shows'],
    options: { randomizeOutputs: false },
  }
  return { ...app, txid: (await app.wallet.createAction(action)).txid }
}

test('listOutputs needs the basket, and gives what was put in it', async () => {
  const { world, user, txid } = await withTickets()
  const { wallet } = await connect(world)
  const list = (more) => wallet.listOutputs({ basket: 'tickets', ...more })
  expect(await refused(user, list())).toEqual([{ kind: 'basket', name: 'tickets' }])
  const query = { tags: ['front', 'aisle'], tagQueryMode: 'all', includeCustomInstructions: true }
  expect((await user.allowing(list({ ...query, include: 'locking scripts' }))).outputs).toEqual([
    {
      outpoint: `${txid}.1`,
      satoshis: 20,
      spendable: true,
      lockingScript: ANYONE_CAN_SPEND,
      customInstructions: 'Seat 1',
    },
  ])
  const { BEEF } = await list({ include: 'entire transactions' })
  expect(Beef.fromBinary(BEEF).findTxid(txid).tx.id('hex')).toBe(txid)
  expect(await list({ offset: -1, limit: 1 })).toMatchObject({
    totalOutputs: 3,
    outputs: [{ satoshis: 40 }],
  })
})

test('a page with no outputs still has the BEEF that was asked for', async () => {
  const { wallet, world } = await withTickets()
  const unused = (await connect(world, { baskets: ['unused'] })).wallet
  const include = 'entire transactions'
  const pages = await Promise.all([
    unused.listOutputs({ basket: 'unused', include }),
    wallet.listOutputs({ basket: 'tickets', include, tags: ['unknown'] }),
    wallet.listOutputs({
      basket: 'tickets',
      include,
      tags: ['front', 'unknown'],
      tagQueryMode: 'all',
    }),
    wallet.listOutputs({ basket: 'tickets', include, offset: 3 }),
  ])
  for (const page of pages) expect(page).toMatchObject({ outputs: [], BEEF: new Beef().toBinary() })
  expect(await unused.listOutputs({ basket: 'unused' })).toEqual({ totalOutputs: 0, outputs: [] })
})

test('“balance X” needs basket X, and adds up all of it that matches the tags', async () => {
  const { wallet, world, user } = await withTickets()
  const basket = 'balance tickets'
  expect(await wallet.listOutputs({ basket, limit: 1, offset: 2 })).toEqual({
    totalOutputs: 70,
    outputs: [],
  })
  expect((await wallet.listOutputs({ basket, tags: ['front'] })).totalOutputs).toBe(30)
  const other = (await connect(world, { baskets: ['empty'] })).wallet
  expect(await refused(user, other.listOutputs({ basket }))).toEqual([
    { kind: 'basket', name: 'tickets' },
  ])
  expect((await other.listOutputs({ basket: 'balance empty' })).totalOutputs).toBe(0)
})

test('relinquishOutput needs the basket, and takes the output out of it', async () => {
  const { wallet, world, user, txid } = await withTickets()
  const args = { basket: 'tickets', output: `${txid}.0` }
  const other = (await connect(world)).wallet
  expect(await refused(user, other.relinquishOutput(args))).toEqual([
    { kind: 'basket', name: 'tickets' },
  ])
  expect(await wallet.relinquishOutput(args)).toEqual({ relinquished: true })
  const { outputs } = await wallet.listOutputs({ basket: 'tickets' })
  expect(outputs.map(({ satoshis }) => satoshis)).toEqual([20, 40])
})

test('listActions needs each label; without one it gives the connection’s own actions', async () => {
  const { wallet, world, user, txid } = await withTickets()
  const other = (await connect(world, { amount: 1000, labels: ['games'] })).wallet
  expect(await other.listActions({ labels: [] })).toEqual({ totalActions: 0, actions: [] })
  const paid = await other.createAction(payment(5))
  expect(txidsOf(await wallet.listActions({}))).toEqual([txid])
  expect(txidsOf(await other.listActions({ labelQueryMode: 'all' }))).toEqual([paid.txid])
  const byLabel = () => other.listActions({ labels: ['games', 'shows'] })
  expect(await refused(user, byLabel())).toMatchObject([{ name: 'action label shows' }])
  expect(txidsOf(await user.allowing(byLabel()))).toEqual([txid])
})

test('time filters need no grant, and never widen the list to other apps', async () => {
  const { wallet, world, txid } = await withTickets()
  const list = (app, ...labels) => app.listActions({ labels, includeLabels: true, ...QUIETLY })
  const [{ labels }] = (await list(wallet, 'action time from 0')).actions
  const time = Number(labels.at(-1).replace('action time ', ''))
  expect(txidsOf(await list(wallet, 'shows', `action time from ${time}`))).toEqual([txid])
  expect(txidsOf(await list(wallet, `action time to ${time}`))).toEqual([])
  await expect(list(wallet, 'action time from noon')).rejects.toMatchObject(INVALID)
  const other = (await connect(world)).wallet
  expect(txidsOf(await list(other, 'action time from 0'))).toEqual([])
  await expect(list(other, 'shows', 'action time from 0')).rejects.toMatchObject(DENIED)
})
