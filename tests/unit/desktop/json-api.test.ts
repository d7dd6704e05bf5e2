import { HTTPWalletJSON } from '@bsv/sdk'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { toHttp } from '../../../src/desktop/http-reply'
import { readEndpoint, toResponse } from '../../../src/desktop/json-api'
import { encode } from '../../../src/messages/encoding'
import { runs } from '../robustness/runs'

const ADDRESSES = ['http://localhost:3321', 'https://localhost:2121']
const STANDARD = Object.getOwnPropertyNames(HTTPWalletJSON.prototype).filter(
  (name) => name !== 'constructor',
)

function failingWith(error) {
  const wallet = new HTTPWalletJSON('app.example', undefined, async () =>
    toResponse(toHttp(encode({ error }))),
  )
  return wallet.createAction({}).catch((thrown) => thrown)
}

test('each method that the SDK posts is an endpoint at both addresses', () => {
  expect(STANDARD).toHaveLength(28)
  for (const address of ADDRESSES) {
    for (const method of STANDARD) {
      expect(readEndpoint(`${address}/${method}`)).toEqual({ address, method })
    }
  }
})

test('a URL is an endpoint only if its origin is one of the two and its whole path is a method', () => {
  const mostly = (usual, ...rare) =>
    fc.oneof({ arbitrary: fc.constantFrom(...usual), weight: 3 }, fc.constantFrom(...rare))
  const parts = fc.tuple(
    mostly(
      ADDRESSES,
      'HTTP://LOCALHOST:3321',
      'https://localhost:3321',
      'http://localhost:2121',
      'http://localhost:33210',
      'http://localhost:3301',
      'http://127.0.0.1:3321',
      'http://app.localhost:3321',
      'http://localhost:3321@app.example',
      'https://app.example/?http://localhost:3321',
    ),
    mostly(['/'], '//', '/api/', '/api/../'),
    mostly(STANDARD, 'requestGroupPermission', 'signIn', 'constructor', 'GETVERSION', ''),
    fc.oneof(mostly([''], '/', '?a=1', '#top', '.json'), fc.string()),
  )
  const property = fc.property(parts, (texts) => {
    const { href, origin: address, pathname } = new URL(texts.join(''))
    const method = pathname.slice(1)
    const isEndpoint = ADDRESSES.includes(address) && STANDARD.includes(method)
    expect(readEndpoint(href)).toEqual(isEndpoint ? { address, method } : undefined)
  })
  fc.assert(property, runs(2000))
})

test.each([
  [5, 'WERR_REVIEW_ACTIONS', { reviewActionResults: [], sendWithResults: [], tx: [1, 2] }],
  [6, 'WERR_INVALID_PARAMETER', { parameter: 'basket' }],
  [7, 'WERR_INSUFFICIENT_FUNDS', { totalSatoshisNeeded: 9, moreSatoshisNeeded: 4 }],
])('the SDK rebuilds code %i, %s, from its fields', async (code, name, fields) => {
  const error = await failingWith({ code: name, message: 'It failed.', ...fields })
  expect(error).toMatchObject({ code, name, ...fields })
})

test.each(['ERR_PERMISSION_DENIED', 'WERR_INSUFFICIENT_FUNDS'])(
  '%s without fields reaches the app with its own message',
  async (code) => {
    const { message } = await failingWith({ code, message: 'It failed.' })
    expect(JSON.parse(message).message).toBe('It failed.')
  },
)

test('a result is plain JSON with its bytes as lists, whatever its texts hold', async () => {
  const text = fc.constantFrom('{"\\u0000bytes":"AA=="}', '{"\u0000bytes":"AA=="}', '{', '"', 'a')
  const bytes = fc.array(fc.nat(255))
  const result = fc.record({ text, bytes, all: fc.array(fc.oneof(text, bytes)) })
  const property = fc.asyncProperty(result, async (given) => {
    const response = toResponse(toHttp(encode({ result: given })))
    expect(response.status).toBe(200)
    expect(await response.json()).toEqual(given)
  })
  await fc.assert(property, runs(100))
})
