import { openDB } from 'idb'
import { expect, test } from 'vitest'
import { ANYONE_CAN_SPEND, payment, token } from '../support/samples'
import { EMPTY_SCRIPT, foreignInput, NOW, withApp } from './support'

const WITH_INPUTS = {
  includeInputs: true,
  includeInputSourceLockingScripts: true,
  includeInputUnlockingScripts: true,
}

/** Leaves unsigned an action that spends a stranger's output, a ticket and a coin, in that order. */
async function withUnsignedAction() {
  const app = await withApp({ amount: 5000, baskets: ['tickets'] })
  const options = { randomizeOutputs: false, ...NOW }
  const { txid } = await app.wallet.createAction({ ...token('tickets'), options })
  const { inputBEEF, inputs } = await foreignInput(app.chain, 300, { unlockingScriptLength: 0 })
  const foreign = { ...inputs[0], inputDescription: 'From outside', sequenceNumber: 7 }
  const ticket = { outpoint: `${txid}.0`, inputDescription: 'Use the ticket', unlockingScript: '' }
  const made = await app.wallet.createAction(
    payment(1000, NOW, { inputBEEF, inputs: [foreign, ticket] }),
  )
  const listed = async () => (await app.wallet.listActions(WITH_INPUTS)).actions.at(-1).inputs
  const sourceLockingScript = ANYONE_CAN_SPEND
  const expected = [
    {
      sourceOutpoint: foreign.outpoint,
      inputDescription: 'From outside',
      sourceSatoshis: 300,
      sequenceNumber: 7,
      sourceLockingScript,
    },
    { sourceOutpoint: ticket.outpoint, inputDescription: 'Use the ticket', sourceLockingScript },
    { inputDescription: '' },
  ]
  return { ...app, listed, expected, reference: made.signableTransaction.reference }
}

test('listActions gives each input the description that the app gave, held by the wallet or not', async () => {
  const { wallet, world, listed, expected, reference } = await withUnsignedAction()
  expect(await listed()).toMatchObject(expected)
  await wallet.signAction({ reference, spends: EMPTY_SCRIPT })
  await world.command('refresh')
  await world.stopWorker()
  const inputs = await listed()
  expect(inputs).toMatchObject(expected)
  expect(inputs.map(({ unlockingScript }) => unlockingScript.length > 0)).toEqual([
    false,
    false,
    true,
  ])
})

test('the descriptions of inputs are sealed in storage', async () => {
  await withUnsignedAction()
  const database = await openDB('keyward-engine-0-local')
  const actions = await database.getAll('transactions')
  database.close()
  expect(actions.at(-1).namedInputs).toEqual(expect.any(String))
  expect(JSON.stringify(actions)).not.toMatch(/From outside|Use the ticket/)
})
