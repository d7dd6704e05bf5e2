import { runInNewContext } from 'node:vm'
import { WalletError } from '@bsv/sdk'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decode, encode, fromBase64, toBase64 } from '../../../src/messages/encoding'
import { CodedError, fromErrorData, toErrorData } from '../../../src/messages/errors'
import { pack, unpack } from '../../../src/messages/ports'
import { runs } from './runs'

const byteList = fc.array(fc.nat(255), { maxLength: 40 })

test('a value comes back as JSON would give it, less its null properties', () => {
  const withoutNulls = function (_, value) {
    return value === null && !Array.isArray(this) ? undefined : value
  }
  const value = fc.dictionary(fc.string(), fc.oneof(fc.jsonValue({ maxDepth: 4 }), byteList))
  const property = fc.property(value, (given) => {
    expect(decode(encode(given))).toEqual(JSON.parse(JSON.stringify(given), withoutNulls))
  })
  fc.assert(property, runs(300))
})

function getters(record) {
  const entries = Object.entries(record).map(([name, value]) => [name, { get: () => value }])
  return Object.fromEntries(entries)
}

/** Each gives an object from which JavaScript reads the same properties as from the record. */
const DISGUISES = {
  inherited: (record) => Object.create(record),
  'inherited from afar': (record) => Object.create(Object.create(record)),
  'inherited with no root': (record) => Object.create(Object.assign(Object.create(null), record)),
  'inherited in another frame': (record) =>
    runInNewContext('Object.create({ ...record })', { record }),
  shadowing: (record) => {
    const defaults = Object.fromEntries(Object.keys(record).map((name) => [name, 'a default']))
    return Object.assign(Object.create(defaults), record)
  },
  'not enumerable': (record) => Object.defineProperties({}, getters(record)),
  'getters of a class': (record) => {
    class Base {
      [Symbol.toStringTag] = 'Arguments'
      method() {}
    }
    Object.defineProperties(Base.prototype, getters(record))
    return new (class extends Base {})()
  },
  proxied: (record) => new Proxy(Object.create(record), {}),
}

test('a value arrives as JavaScript reads it, however its objects hold their properties', () => {
  const name = fc.stringMatching(/^[a-z]{1,5}$/)
  const { record } = fc.letrec((tie) => ({
    record: fc.dictionary(name, tie('value'), { maxKeys: 4, noNullPrototype: true }),
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(fc.boolean(), fc.integer(), fc.string(), byteList),
      tie('record'),
      fc.array(tie('record'), { maxLength: 2 }),
    ),
  }))
  const disguises = fc.infiniteStream(fc.constantFrom(...Object.keys(DISGUISES)))
  const property = fc.property(record, disguises, (plain, choices) => {
    const disguise = (value) => {
      if (typeof value !== 'object') return value
      if (Array.isArray(value)) return value.map(disguise)
      const entries = Object.entries(value).map(([key, item]) => [key, disguise(item)])
      return DISGUISES[choices.next().value](Object.fromEntries(entries))
    }
    expect(decode(encode(disguise(plain)))).toEqual(plain)
  })
  fc.assert(property, runs(300))
})

test.for(
  Object.entries({
    ...DISGUISES,
    'known only to a Proxy’s get': (record) => new Proxy({}, { get: (_, name) => record[name] }),
    'left out by toJSON': (record) => ({ ...record, toJSON: () => ({}) }),
    'hidden by a toJSON that gives nothing': (record) => ({ ...record, toJSON: () => null }),
    'inherited by a built-in object': (record) =>
      Object.setPrototypeOf(new Map(), Object.assign(new Map(), record)),
  }),
)('noSend arrives when it is %s', ([, disguise]) => {
  const args = disguise({ options: disguise({ noSend: true }) })
  expect(decode(encode(args))).toEqual({ options: { noSend: true } })
})

test('an option that JSON would leave out is refused by name', () => {
  const options = Object.assign(() => {}, { noSend: true })
  expect(() => encode({ options })).toThrow('options cannot be a function')
  expect(() => encode({ options: { noSend: () => true } })).toThrow('noSend cannot be a function')
  expect(() => encode({ options: { noSend: Symbol() } })).toThrow('noSend cannot be a symbol')
})

test('what a library hides on an object does not stand in the way of a call', () => {
  class Model {
    get total() {
      return 1n
    }
    get draft() {
      throw new Error('Not loaded.')
    }
  }
  const output = Object.assign(new Model(), { satoshis: 5 })
  Object.defineProperty(output, '__ob__', { value: { value: output } })
  expect(decode(encode({ outputs: [output] }))).toEqual({ outputs: [{ satoshis: 5 }] })
})

test('the getters of an event and the stack of an error are not arguments', () => {
  expect(decode(encode({ event: new Event('click'), error: new Error('No.') }))).toEqual({
    event: {},
    error: {},
  })
})

test('bytes arrive as a list of numbers, whatever held them', () => {
  const property = fc.property(byteList, (bytes) => {
    const held = [bytes, Uint8Array.from(bytes), Buffer.from(bytes)]
    expect(decode(encode({ held }))).toEqual({ held: [bytes, bytes, bytes] })
  })
  fc.assert(property, runs(100))
})

test('a list with anything but bytes in it is not rounded into bytes', () => {
  const other = fc.constantFrom(256, -1, 0.5, 2 ** 32, '1', true, null)
  const property = fc.property(byteList, other, (bytes, item) => {
    expect(decode(encode([...bytes, item]))).toEqual([...bytes, item])
  })
  fc.assert(property, runs(100))
})

test.for([0, 1, 2, 3, 8191, 8192, 8193, 300_000])(
  '%i bytes have the base64 that Node gives',
  (length) => {
    const bytes = Buffer.from(Array.from({ length }, (_, index) => index * 31))
    expect(toBase64(bytes)).toBe(bytes.toString('base64'))
    expect(bytes.equals(fromBase64(toBase64(bytes)))).toBe(true)
  },
)

test('an event carries any method name and any text unchanged', () => {
  const text = fc.string({ unit: fc.constantFrom('\n', '"', '\\', ']', 'a', '\u2028') })
  const property = fc.property(fc.nat(), text, text, (number, method, args) => {
    const event = new CustomEvent('call', {
      detail: pack(`${number},${JSON.stringify(method)}`, args),
    })
    expect(unpack(event)).toEqual([args, number, method])
  })
  fc.assert(property, runs(100))
})

test.for([undefined, 7, '', '{}\n{}', '[1\n]'])('an event with %j is ignored', (detail) => {
  expect(unpack(new CustomEvent('call', { detail }))).toEqual([''])
})

test('a key named __proto__ stays a plain key', () => {
  const text = '{"__proto__":{"privileged":true}}'
  expect(encode(JSON.parse(text))).toBe(text)
  expect(decode('{"__proto__":{"privileged":true}}').privileged).toBeUndefined()
})

test('an error crosses with its code and public fields, and nothing else', () => {
  const error = new CodedError('WERR_REVIEW_ACTIONS', 'Refused.', { txid: 'ab', rootKey: 'cd' })
  const data = { code: 'WERR_REVIEW_ACTIONS', message: 'Refused.', txid: 'ab' }
  expect(toErrorData(error)).toEqual(data)
  expect(fromErrorData(data)).toMatchObject(data)
})

test('an error with a WERR_ code has it as its name too, by which the SDK knows it', () => {
  const data = { code: 'WERR_INVALID_PARAMETER', message: 'Too long.', parameter: 'keyID' }
  expect(JSON.parse(WalletError.unknownToJson(fromErrorData(data)))).toMatchObject({
    name: 'WERR_INVALID_PARAMETER',
    code: 6,
    parameter: 'keyID',
  })
  expect(fromErrorData(data).code).toBe('WERR_INVALID_PARAMETER')
  expect(fromErrorData({ code: 'ERR_PERMISSION_DENIED', message: 'No.' }).name).toBe('Error')
})
