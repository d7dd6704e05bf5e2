/** What one app can learn of another through a basket or a label that both hold (D6). */
import { Beef } from '@bsv/sdk'
import { expect, test } from 'vitest'
import { connect, foreignInput, input, insertion, NOW, withApp } from '../methods/support'
import { INVALID, payment, token } from '../support/samples'

const EVERYTHING = {
  includeLabels: true,
  includeTags: true,
  includeCustomInstructions: true,
  includeInputs: true,
  includeOutputs: true,
  includeOutputLockingScripts: true,
  includeInputUnlockingScripts: true,
}
const IN_ORDER = { randomizeOutputs: false }
const SECRETS = { tags: ['secret tag'], customInstructions: 'secret instructions' }

/** Both hold the basket “shared” and the label “common”. */
async function twoApps() {
  const both = { amount: 5000, baskets: ['shared'], labels: ['common'] }
  const app = await withApp({ ...both, baskets: ['shared', 'hers'], labels: ['common', 'secret'] })
  await app.world.command('getTestCoins')
  const other = await connect(app.world, { ...both, baskets: ['shared', 'his'] })
  const make = (action, options = NOW) =>
    app.wallet.createAction({
      ...action,
      labels: ['common', 'secret'],
      options: { ...IN_ORDER, ...options },
    })
  return { ...app, other: other.wallet, make }
}

test.each([
  ['never had a basket', undefined],
  ['was relinquished', 'hers'],
])('inserting an output that %s shows none of its maker’s words', async (_, basket) => {
  const { wallet, other, make } = await twoApps()
  const { tx, txid } = await make(token(basket, SECRETS))
  if (basket) await wallet.relinquishOutput({ basket, output: `${txid}.0` })
  await other.internalizeAction(insertion(tx, 0, 'his', { tags: ['mine'] }))
  const { outputs } = await other.listOutputs({ basket: 'his', ...EVERYTHING })
  expect(outputs).toMatchObject([{ labels: ['common'], tags: ['mine'] }])
  expect(JSON.stringify(outputs)).not.toContain('secret')
  expect((await other.listOutputs({ basket: 'his', tags: SECRETS.tags })).totalOutputs).toBe(0)
})

test('an app that takes in its own output keeps the tags that it gave', async () => {
  const { wallet, make } = await twoApps()
  const { tx } = await make(token(undefined, SECRETS))
  await wallet.internalizeAction(insertion(tx, 0, 'hers'))
  const { outputs } = await wallet.listOutputs({ basket: 'hers', ...EVERYTHING })
  expect(outputs).toMatchObject([{ labels: ['common', 'secret'], tags: SECRETS.tags }])
})

test('a shared basket shows its tags and instructions, and only the labels that the app holds', async () => {
  const { other, make } = await twoApps()
  await make(token('shared', SECRETS))
  const { outputs } = await other.listOutputs({ basket: 'shared', ...EVERYTHING })
  expect(outputs).toMatchObject([{ labels: ['common'], ...SECRETS }])
})

test('a shared label shows neither the action’s other labels nor tags outside the app’s baskets', async () => {
  const { wallet, other, make } = await twoApps()
  await make(token(undefined, SECRETS))
  const query = { labels: ['common', 'action time from 0'], ...EVERYTHING }
  const { actions } = await other.listActions(query)
  expect(actions).toMatchObject([{ labels: ['common', expect.stringMatching(/^action time \d/)] }])
  expect(JSON.stringify(actions)).not.toContain('secret')
  expect((await wallet.listActions(query)).actions[0].outputs[0].tags).toEqual(SECRETS.tags)
})

test('the outputs of a held-back payment are listed for its own app alone, until it is sent', async () => {
  const { wallet, other, make } = await twoApps()
  const sent = await make(token('shared', { satoshis: 5, tags: ['a'] }))
  const { txid } = await make(token('shared', { satoshis: 7, tags: ['a'] }), { noSend: true })
  const list = (app, more) =>
    app.listOutputs({ basket: 'shared', include: 'entire transactions', ...more })
  const seenBy = async (app) => {
    const { totalOutputs, BEEF } = await list(app)
    const balance = (await app.listOutputs({ basket: 'balance shared' })).totalOutputs
    return [totalOutputs, balance, Beef.fromBinary(BEEF).findTxid(txid) !== undefined]
  }
  expect(await seenBy(other)).toEqual([1, 5, false])
  expect(await list(other, { offset: -1, limit: 1, tags: ['a'] })).toMatchObject({
    totalOutputs: 1,
    outputs: [{ outpoint: `${sent.txid}.0` }],
  })
  expect(await seenBy(wallet)).toEqual([2, 12, true])
  await wallet.createAction({ description: 'Send it', options: { sendWith: [txid], ...NOW } })
  expect(await seenBy(other)).toEqual([2, 12, true])
})

test('a held-back payment is not handed over as an input’s source, or as its ancestor', async () => {
  const { other, make } = await twoApps()
  const first = await make(token('hers'), { noSend: true })
  const { txid } = await make(
    { ...token('shared'), inputs: [input(`${first.txid}.0`)] },
    { noSend: true },
  )
  for (const options of [{ signAndProcess: false }, { noSend: true }]) {
    const spend = other.createAction({
      description: 'Spend',
      inputs: [input(`${txid}.0`)],
      options,
    })
    await expect(spend).rejects.toMatchObject({
      message: `Invalid inputBEEF: must hold the transaction ${txid}`,
    })
  }
})

test('a transaction that another app only had in its inputBEEF does not come with its token', async () => {
  const { other, make, chain, world } = await twoApps()
  const held = await make(payment(5), { noSend: true })
  const brought = await foreignInput(chain, 500)
  const beef = Beef.fromBinary(brought.inputBEEF)
  beef.mergeBeef(held.tx)
  // Unmined, so that it is served from what was stored with it.
  world.intercept = (url, _, send) => (url.endsWith('/v1/tx') ? Response.error() : send())
  const { txid } = await make({ ...token('shared'), ...brought, inputBEEF: beef.toBinary() }, {})
  const { BEEF } = await other.listOutputs({ basket: 'shared', include: 'entire transactions' })
  const listed = Beef.fromBinary(BEEF)
  expect([listed.isValid(), listed.findTxid(txid)?.txid]).toEqual([true, txid])
  expect(listed.findTxid(held.txid)).toBeUndefined()
})

test('a shared label does not show the signatures of a payment that was never sent', async () => {
  const { wallet, other, make } = await twoApps()
  const { txid } = await make(payment(700), { noSend: true })
  const signatures = async (app) => {
    const { actions } = await app.listActions({ labels: ['common'], ...EVERYTHING })
    return actions[0].inputs.map(({ unlockingScript }) => typeof unlockingScript)
  }
  expect([await signatures(wallet), await signatures(other)]).toEqual([['string'], ['undefined']])
  await wallet.createAction({ description: 'Send it', options: { sendWith: [txid], ...NOW } })
  expect(await signatures(other)).toEqual(['string'])
})

test('a double spend names its rival only to an app that made it, or holds the basket', async () => {
  const { wallet, other, make } = await twoApps()
  const outputs = [...token().outputs, ...token('shared').outputs]
  const { tx, txid } = await make({ description: 'Two outputs', outputs })
  const spend = (app, vout, satoshis) =>
    app.createAction(payment(satoshis, NOW, { inputBEEF: tx, inputs: [input(`${txid}.${vout}`)] }))
  const rivals = [await spend(wallet, 0, 10), await spend(wallet, 1, 10)]
  await expect(spend(other, 0, 20)).rejects.toMatchObject({ ...INVALID, parameter: 'inputs[0]' })
  for (const [vout, app] of [wallet, other].entries()) {
    await expect(spend(app, vout, 20)).rejects.toMatchObject({
      reviewActionResults: [{ status: 'doubleSpend', competingTxs: [rivals[vout].txid] }],
    })
  }
})
