import { expect, onTestFinished, test, vi } from 'vitest'
import { decode, encode } from '../../../src/messages/encoding'
import { MAX_PENDING_CALLS, MAX_REPLY_LENGTH, MAX_RESTARTS } from '../../../src/messages/limits'
import { findMethod } from '../../../src/methods'
import { payment } from '../support/samples'
import { startWorld } from '../support/world'

const UNKNOWN = { error: { code: 'ERR_OUTCOME_UNKNOWN' } }

/** A page that has paid with the call `paid`, and has not confirmed the reply. */
async function afterPayment() {
  const world = await startWorld()
  const { app } = await world.connect({ spendingAuthorization: { amount: 1000 } })
  const { signal } = new AbortController()
  const usual = { app, method: 'createAction', args: encode(payment(100)), signal, notice() {} }
  const send = async (call) =>
    decode((await world.worker.run((keyward) => keyward.call({ ...usual, ...call }))).outcome)
  const paid = await send({ id: 'paid', delivery: 'first' })
  return { world, app, send, paid }
}

test('a call that keeps being restarted fails, and says whether it may have happened', async () => {
  const { send, paid } = await afterPayment()
  const resent = { delivery: 'resent', restarts: MAX_RESTARTS }
  expect(await send({ ...resent, id: 'paid', restarts: MAX_RESTARTS - 1 })).toMatchObject({
    result: { txid: paid.result.txid },
  })
  expect(await send({ ...resent, id: 'paid' })).toMatchObject(UNKNOWN)
  expect(await send({ ...resent, id: 'other' })).toMatchObject({
    error: { code: 'ERR_INTERRUPTED' },
  })
})

test('a payment that is sent again past the limit on waiting calls gets no refusal', async () => {
  const { world, send } = await afterPayment()
  await world.command('lock')
  const args = encode({ identityKey: true })
  for (let count = 0; count < 2 * MAX_PENDING_CALLS; count++) {
    const { signal } = new AbortController()
    void send({ id: `${count}`, method: 'getPublicKey', args, delivery: 'resent', signal })
  }
  expect(await send({ id: 'paid', delivery: 'resent' })).toMatchObject(UNKNOWN)
  expect(await send({ id: 'other', delivery: 'resent' })).toMatchObject({
    error: { code: 'ERR_LIMIT_EXCEEDED' },
  })
})

test('a payment whose text cannot be had again gets no refusal', async () => {
  const { send } = await afterPayment()
  const args = { length: 5000, fetch: () => Promise.reject(new Error('The port has closed.')) }
  expect(await send({ id: 'paid', delivery: 'resent', args })).toMatchObject(UNKNOWN)
})

test.for([
  ['is too large', (txid) => ({ txid, note: 'x'.repeat(MAX_REPLY_LENGTH) })],
  ['cannot be encoded', (txid) => ({ txid, amount: 1n })],
])('a payment whose result %s gets no refusal, and is named', async ([, resultFor]) => {
  const { send, paid } = await afterPayment()
  const { txid } = paid.result
  const resume = vi.spyOn(await findMethod('createAction'), 'resume')
  onTestFinished(() => resume.mockRestore())
  resume.mockResolvedValue(resultFor(txid))
  expect(await send({ id: 'paid', delivery: 'resent' })).toMatchObject({
    error: { ...UNKNOWN.error, txid },
  })
})

test('a call says when it waits for the user, and when it is at work again', async () => {
  const { world, send } = await afterPayment()
  const states = []
  const onWait = (isWaiting) => states.at(-1) !== isWaiting && states.push(isWaiting)
  const call = send({ id: 'over', delivery: 'first', args: encode(payment(5000)), onWait })
  await world.user.prompt()
  expect(states).toEqual([false, true])
  expect(await world.user.allowing(call)).toHaveProperty('result')
  expect(states).toEqual([false, true, false])
})
