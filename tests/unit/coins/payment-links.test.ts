import { Utils } from '@bsv/sdk'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { toLockingScript } from '../../../src/coins/addresses'
import { readPayee } from '../../../src/coins/payee'
import { runs } from '../robustness/runs'

const ADDRESS = Utils.toBase58Check(Array(20).fill(7), [0])
const CASH_ADDRESS = `q${'pzry9x8gf2tvdw0s3jn54khce6mua7l'.repeat(2).slice(0, 41)}`
const judge = (typed) => toLockingScript(readPayee(typed).address, true)

test.each([
  `BitcoinSV://${ADDRESS}?amount=0.000012`,
  `bitcoin-sv:${ADDRESS}?amount=.000012`,
  `web+bitcoin:${ADDRESS}?sv=&amount=0.00001200`,
  `pay:${ADDRESS}?sv&amount=0.000012`,
  `payto:${ADDRESS}?amount=0.000012`,
  `bsv://${ADDRESS}/?amount=0.000012#pay`,
  `BITCOIN:${ADDRESS}?SV&AMOUNT=0.000012`,
  `bitcoin:${ADDRESS}?sv&amp;amount=0.000012`,
  `bitcoin:${ADDRESS}?sv?amount=0.000012`,
  `bitcoin:${ADDRESS}&amount=0.000012`,
  `bitcoin:${ADDRESS}?amount=1.2e-5`,
  `bitcoin:${ADDRESS}?amount=0.000012&r=https://shop.example/i/1?amount=5`,
  `${ADDRESS}?sv&amount=0.000012`,
  `<bitcoin:${ADDRESS}?amount=0.000012>`,
  `“bitcoin：${ADDRESS}?amo\r\nunt=0.000012\u200e”`,
])('%s asks for 1,200 satoshis', (link) => {
  expect(readPayee(link)).toEqual({ address: ADDRESS, satoshis: 1200 })
})

test.each(['', '?', '?amount=', '?amount=0', '?sv&amount=0.00000000'])(
  'a link that ends in “%s” leaves the amount to the user',
  (query) => expect(readPayee(`bitcoinsv:${ADDRESS}${query}`)).toEqual({ address: ADDRESS }),
)

test('an amount is exact as JavaScript prints it, with or without an exponent', () => {
  const satoshis = fc.oneof(fc.integer({ min: 1, max: 200 }), fc.integer({ min: 1, max: 1e14 }))
  const property = fc.property(satoshis, (amount) => {
    expect(readPayee(`bsv:${ADDRESS}?amount=${amount / 1e8}`).satoshis).toBe(amount)
  })
  fc.assert(property, runs(300))
})

test.each([
  [`bitcoincash:${ADDRESS}?amount=1`, /Bitcoin Cash, another currency/],
  [`Litecoin://${ADDRESS}`, /Litecoin, another currency/],
  [`ethereum:0x${'ab'.repeat(20)}@1?value=1`, /Ethereum, another currency/],
  [`newcoin:${ADDRESS}`, /“newcoin:” link is for another currency/],
  [`constructor:${ADDRESS}`, /“constructor:” link/],
  [`bitcoin:${ADDRESS}?amount=1&lightning=lnbc1`, /BTC, another currency/],
  ['bitcoin:BC1QEXAMPLE?amount=1', /BTC, another currency/],
  ['ltc1qexample', /Litecoin, another currency/],
  [CASH_ADDRESS, /CashAddr.*Bitcoin Cash/],
  [CASH_ADDRESS.toUpperCase(), /CashAddr/],
  [`bitcoincash:${CASH_ADDRESS}?amount=1`, /CashAddr.*Bitcoin Cash/],
  [`bchtest:${CASH_ADDRESS}`, /CashAddr/],
  [`bitcoinsv:${CASH_ADDRESS}`, /CashAddr/],
  ['pay:?r=https://shop.example/i/1', /payment request/],
  ['bitcoin-script:010176a914', /script/],
  ['https://shop.example/pay?amount=1', /web address/],
  ['payto:alice@example.com?amount=1000', /paymail/],
  [`payto:${ADDRESS}?amount=1000`, /satoshis or BSV/],
  [`bsv:${ADDRESS}?amount=5&currency=USD`, /amount is in “USD”/],
  [`bsv:${ADDRESS}?amount=1e3`, /not one plain number/],
  [`bsv:${ADDRESS}?amount=1e-9`, /8 decimal places/],
  [`bsv:${ADDRESS}?amount=1&Amount=2`, /not one plain number/],
])('%s is refused as what it is', (typed, cause) => {
  expect(() => judge(typed)).toThrow(cause)
})

test('any text gives the address in it, or an error under “To”', () => {
  const pieces = fc.constantFrom(
    'bsv',
    ':',
    '/',
    '?',
    '&',
    '#',
    '%',
    'amount=',
    '1e-',
    '.',
    ADDRESS,
  )
  const text = fc.array(fc.oneof(pieces, fc.string({ unit: 'binary', maxLength: 2 })))
  const property = fc.property(text, (parts) => {
    let script
    try {
      script = judge(parts.join(''))
    } catch (error) {
      expect(error).toMatchObject({ parameter: 'to' })
      return
    }
    expect(script).toBe(`76a914${'07'.repeat(20)}88ac`)
  })
  fc.assert(property, runs(500))
})
