/**
 * The calls of the model-based test. Calls run side by side, so each resolves to what must be
 * checked once all have ended: `succeeded`, or `refused`.
 */
import { expect } from 'vitest'
import { DENIED, feeOf, payment } from '../support/samples'
import { outcomeOf } from './books'

export const QUIET = { seekPermission: false }
export const NOTES = [1, 'notes']
/** More than the fee of any payment here. */
const FEE_MARGIN = 400
const OPTIONS = { pay: {}, hold: { noSend: true }, create: { signAndProcess: false } }

async function encrypt(simulation, app) {
  const args = { protocolID: NOTES, keyID: '1', plaintext: [1], ...QUIET }
  const may = app.isLetIn && app.model.mayEncrypt
  const { error } = await outcomeOf(app.page.wallet.encrypt(args))
  if (!error) return { succeeded: () => expect(may, 'had a grant').toBe(true) }
  expect(error).toMatchObject(DENIED)
  simulation.seen.add('key refused')
  return { refused: () => expect(may, 'had no grant').toBe(false) }
}

export async function create(simulation, app, kind, satoshis) {
  const { page, model, isLetIn } = app
  const name = simulation.newName()
  const args = payment(satoshis, OPTIONS[kind], { ...QUIET, description: name })
  const leftBefore = isLetIn ? model.left.least : 0
  const { result, error } = await outcomeOf(page.wallet.createAction(args))
  // Actions that are not sent can hold every coin.
  if (error?.code === 'WERR_INSUFFICIENT_FUNDS') return {}
  if (error) {
    expect(error).toMatchObject(DENIED)
    simulation.seen.add('payment refused')
    const least = () => Math.min(leftBefore, model.left.least - model.freedThisRound)
    return { refused: () => expect(satoshis + FEE_MARGIN, name).toBeGreaterThan(least()) }
  }
  const { tx, reference, txid } = result.signableTransaction ?? result
  const action = { name, reference, txid, cost: satoshis + feeOf(tx), at: simulation.world.now() }
  if (kind === 'pay') simulation.sent.set(txid, model.persona)
  simulation.seen.add(kind)
  const succeeded = () => {
    expect(isLetIn, `${name} came from an app that may call`).toBe(true)
    expect(action.cost, `${name} was inside the allowance`).toBeLessThanOrEqual(model.left.most)
    model.charge(action)
    if (kind !== 'pay') model[kind === 'hold' ? 'unsent' : 'unsigned'].push(action)
  }
  return { succeeded, action }
}

export function send({ wallet }, { reference, txid }) {
  return txid
    ? wallet.createAction({ description: 'Send it', options: { sendWith: [txid] }, ...QUIET })
    : wallet.signAction({ reference, ...QUIET })
}

async function finish(simulation, { page, model }, kind, action) {
  const { reference, txid } = action
  const { result, error } = await outcomeOf(
    kind === 'abort'
      ? page.wallet.abortAction({ reference: txid ?? reference, ...QUIET })
      : send(page, action),
  )
  if (error) {
    expect(error).toMatchObject(DENIED)
    return {
      refused: () => expect.fail(`“${kind}” of ${JSON.stringify(action)}: ${error.message}`),
    }
  }
  simulation.seen.add(`${kind} ${txid ? 'signed' : 'unsigned'}`)
  model.unsent = model.unsent.filter((other) => other !== action)
  model.unsigned = model.unsigned.filter((other) => other !== action)
  if (kind !== 'abort') simulation.sent.set(txid ?? result.txid, model.persona)
  else if (!txid) {
    model.drop(action)
    model.freedThisRound += action.cost
  }
  return {}
}

/** `taken` has the actions that another call of this round is finishing. */
export function appMove(simulation, { kind, app: index, satoshis }, taken) {
  const app = simulation.apps[index]
  if (kind === 'encrypt') return encrypt(simulation, app)
  if (kind in OPTIONS) return create(simulation, app, kind, satoshis)
  const action = [...app.model.unsigned, ...app.model.unsent].find((one) => !taken.has(one))
  if (action === undefined) return create(simulation, app, 'create', satoshis)
  taken.add(action)
  return finish(simulation, app, kind, action)
}
