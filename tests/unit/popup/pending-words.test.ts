import { expect, test } from 'vitest'
import { pendingLines } from '../../../popup/money/pending-words'

const none = { count: 0, satoshis: 0 }
const SETTLED = {
  incoming: none,
  arrived: none,
  doubtful: none,
  unsent: none,
  unconfirmed: none,
  held: none,
  dust: none,
  single: none,
}

test('a settled wallet has nothing pending', () => {
  expect(pendingLines(SETTLED, 'satoshis')).toEqual([])
})

test.each([
  ['incoming', 'Incoming', /^2 payments\. Added to your balance after/],
  ['arrived', 'Received, not yet in a block', /^2 payments\. In your balance/],
  ['doubtful', 'In doubt', /Not in your balance/],
  ['unsent', 'Not sent yet', /out of your balance.*do not pay again/],
  ['unconfirmed', 'Waiting for a block', /out of your balance/],
  ['held', 'Held by apps', /^2 unfinished actions\. In your balance/],
  ['dust', 'Too small to spend', /^2 coins\. In your balance, but left out of payments/],
  ['single', 'Single satoshis', /In History but not in your balance/],
])('what is %s says how it stands to the balance', (kind, title, words) => {
  expect(pendingLines({ ...SETTLED, [kind]: { count: 2, satoshis: 1500 } }, 'bsv')).toEqual([
    { title, amount: '0.000015 BSV', explanation: expect.stringMatching(words) },
  ])
})

test('an action that ties up no coins is still listed, without an amount', () => {
  expect(pendingLines({ ...SETTLED, held: { count: 1, satoshis: 0 } }, 'satoshis')).toMatchObject([
    { title: 'Held by apps', amount: undefined },
  ])
})
