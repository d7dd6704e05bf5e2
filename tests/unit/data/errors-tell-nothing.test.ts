import { WERR_INVALID_PARAMETER } from '@bsv/wallet-toolbox/out/src/sdk/WERR_errors.js'
import { expect, onTestFinished, test, vi } from 'vitest'
import { SealedStorage } from '../../../src/wallet/sealed-storage'
import { withApp } from '../methods/support'
import { INVALID } from '../support/samples'

const [GIVEN, STORED] = ['ab', 'cd'].map((byte) => byte.repeat(32))

/** The error that reaches an app when the engine's storage throws this one. */
async function passedOn(error) {
  const { wallet } = await withApp({ baskets: ['tickets'] })
  const spies = [
    vi.spyOn(SealedStorage.prototype, 'idsNamed').mockRejectedValueOnce(error),
    vi.spyOn(console, 'error').mockImplementation(() => {}),
  ]
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()))
  return wallet.listOutputs({ basket: 'tickets', tags: [GIVEN] }).catch((reply) => reply)
}

test('an error of the engine keeps the IDs that the app gave, and loses the others', async () => {
  const error = new WERR_INVALID_PARAMETER(`${STORED}.1`, `known. ${STORED} spends ${GIVEN}.`)
  const reply = await passedOn(error)
  expect(reply).toMatchObject({ ...INVALID, message: expect.stringContaining(`… spends ${GIVEN}`) })
  expect(reply.message + reply.parameter).not.toContain(STORED)
})

test('an error that nobody foresaw keeps none of its text', async () => {
  const reply = await passedOn(new Error('No row for the basket “secret club”, of 5,000 satoshis'))
  expect(reply.code).toBe('WERR_INTERNAL')
  expect(reply.message).not.toMatch(/secret|5,000/)
})

test('a failure of storage says what kind it is', async () => {
  const reply = await passedOn(new DOMException('Key “secret club”', 'QuotaExceededError'))
  expect(reply.message).toContain('QuotaExceededError')
  expect(reply.message).not.toContain('secret')
})
