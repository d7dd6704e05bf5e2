import fc from 'fast-check'
import { expect, test } from 'vitest'
import {
  allowanceStatus,
  charge,
  EMPTY_LEDGER,
  followClock,
  openPeriod,
  refund,
} from '../../../src/permissions/ledger'

const RUNS = { seed: 73, numRuns: 300 }
const DAY = 86_400_000
const START = Date.UTC(2031, 11, 20)

const step = fc.record({
  wait: fc.oneof(fc.constant(0), fc.nat(20 * DAY)),
  satoshis: fc.integer({ min: 1, max: 1e12 }),
  refunds: fc.option(fc.nat(), { freq: 2 }),
})
const steps = fc.array(step, { maxLength: 25, size: 'max' })
const monthOf = (time) => new Date(time).toISOString().slice(0, 7)
const spentAt = (ledger, now) => allowanceStatus(ledger, 0, now).spent
const sum = (charges) => charges.reduce((total, { satoshis }) => total + satoshis, 0)

/** Charges and refunds, and calls `look` after each step with the charges that stand. */
function play(ledger, history, look) {
  const standing = []
  let now = START
  for (const { wait, satoshis, refunds } of history) {
    now += wait
    if (refunds !== null && standing.length > 0) {
      ledger = refund(ledger, standing.splice(refunds % standing.length, 1)[0])
    } else {
      const [next, entry] = charge(ledger, satoshis, now)
      ledger = next
      standing.push({ ...entry, at: now })
    }
    look(ledger, standing, now)
  }
}

test('a month’s spending is the sum of that UTC month’s charges that were not refunded', () => {
  const property = fc.property(steps, (history) =>
    play(EMPTY_LEDGER, history, (ledger, standing, now) => {
      const counted = standing.filter(({ at }) => monthOf(at) === monthOf(now))
      expect(spentAt(ledger, now)).toBe(sum(counted))
    }),
  )
  fc.assert(property, RUNS)
})

test('a term’s spending runs on across months, and asking again does not reset it', () => {
  const property = fc.property(steps, fc.integer({ min: 1, max: 1e9 }), (history, duration) =>
    play(openPeriod(EMPTY_LEDGER, 1e9, START), history, (ledger, standing, now) => {
      expect(spentAt(ledger, now)).toBe(sum(standing))
      expect(spentAt(openPeriod(ledger, duration, now), now)).toBe(sum(standing))
    }),
  )
  fc.assert(property, RUNS)
})

test('changing between a month and a term keeps the month’s spending', () => {
  const [monthly] = charge(EMPTY_LEDGER, 700, START)
  const [term] = charge(openPeriod(monthly, 60, START), 50, START)
  expect([spentAt(term, START), spentAt(openPeriod(term, undefined, START), START)]).toEqual([
    750, 750,
  ])
})

test('a refund from a term that is over does not reach the next one', () => {
  const [first, old] = charge(openPeriod(EMPTY_LEDGER, 60, START), 700, START)
  const [second] = charge(openPeriod(first, 60, START + 60_000), 50, START + 60_000)
  expect(spentAt(refund(second, old), START + 60_000)).toBe(50)
})

test('a month ends at midnight UTC, and setting the clock back starts no new one', () => {
  const [ledger] = charge(EMPTY_LEDGER, 700, START)
  const newYear = Date.UTC(2032, 0, 1)
  const times = [START - 90 * DAY, newYear - 1, newYear]
  expect(times.map((now) => allowanceStatus(ledger, 500, now).left)).toEqual([0, 0, 500])
})

test('however the clock moves, no month gives more than the limit, and going back refills nothing', () => {
  const LIMIT = 1000
  const move = fc.record({
    jump: fc.oneof(fc.integer({ min: -70, max: 70 }), fc.constantFrom(-400, 400)),
    satoshis: fc.integer({ min: 0, max: LIMIT }),
  })
  const property = fc.property(fc.array(move, { maxLength: 25, size: 'max' }), (moves) => {
    const paid = new Map()
    let [ledger, now] = [EMPTY_LEDGER, START]
    for (const { jump, satoshis } of moves) {
      const before = spentAt(ledger, now)
      now += jump * DAY
      ledger = followClock(ledger, now)
      expect(spentAt(ledger, now)).toBeGreaterThanOrEqual(jump < 0 ? before : 0)
      if (satoshis === 0 || satoshis > allowanceStatus(ledger, LIMIT, now).left) continue
      ledger = charge(ledger, satoshis, now)[0]
      paid.set(monthOf(now), (paid.get(monthOf(now)) ?? 0) + satoshis)
    }
    expect(Math.max(0, ...paid.values())).toBeLessThanOrEqual(LIMIT)
  })
  fc.assert(property, RUNS)
})

test('a refund after the clock went back leaves what that month itself had spent', () => {
  const [january] = charge(EMPTY_LEDGER, 944, START)
  const [february, unsigned] = charge(january, 990, START + 31 * DAY)
  const refunded = refund(followClock(february, START), unsigned)
  expect(spentAt(refunded, START)).toBeGreaterThanOrEqual(944)
})

test('a charge is refunded to no other ledger, and never below zero', () => {
  const [, large] = charge(EMPTY_LEDGER, 400_000, START)
  const [other, small] = charge(EMPTY_LEDGER, 5, START)
  expect(spentAt(refund(other, large), START)).toBe(5)
  expect(spentAt(refund(other, { ...small, satoshis: 400_000 }), START)).toBe(0)
})
