import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { startChain } from '../../../kit/chain/server'
import { rememberCoinScripts } from '../support/quick-scripts'
import { startWorld } from '../support/world'
import { runs, TIME_LIMIT } from './runs'
import { Simulation } from './simulation'
import { TAKING_BACK, USER_MOVES } from './user-moves'

const oneOf = (...values) => fc.constantFrom(...values)
const app = oneOf(0, 0, 0, 1, 1, 2)
const amount = fc.integer({ min: 1000, max: 6000 })
const allowance = { amount, duration: oneOf(undefined, undefined, 72 * 3600) }

/** Each run makes every move, in an order of its own, and the commonest more than once. */
const KINDS = [
  ...Object.keys(USER_MOVES),
  ...['grant', 'unblock', 'move the clock on'].flatMap((kind) => [kind, kind]),
  'set the clock back',
]

const userMove = fc.record({
  app,
  ...allowance,
  hours: oneOf(5, 25, 75, 750, 750),
  stopsAfter: fc.option(fc.nat(4), { freq: 2 }),
})

const appMove = fc.record({
  kind: oneOf('pay', 'pay', 'hold', 'create', 'send', 'send', 'abort', 'abort', 'encrypt'),
  app,
  satoshis: fc.integer({ min: 1, max: 1500 }),
})

const takeBack = fc.record({ kind: oneOf(...Object.keys(TAKING_BACK)), app, amount })

const round = fc.record({
  move: userMove,
  calls: fc.array(appMove, { minLength: 2, maxLength: 5 }),
  during: fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, takeBack),
  stopsAfter: fc.option(fc.nat(30), { freq: 2 }),
})

const MUST_BE_REACHED = [
  ['pay', 'hold', 'create', 'payment refused', 'key refused', 'allowed once', 'worker stopped'],
  ['send unsigned', 'abort unsigned', 'send signed', 'abort signed', 'lapsed'],
  ['blocked', 'unblocked', 'persona switched'],
  ['backed up', 'restored with a payment that waits', 'resumed'],
  ['clock moved on', 'clock set back', 'clock set back past a charged month'],
  ['switch network', 'move to another persona'].map((kind) => `a call interrupted by “${kind}”`),
  [
    'revoke and grant again',
    'block and unblock',
    'block while locked',
    'disconnect',
    'move to another persona',
  ].map((kind) => `an action ended by “${kind}”`),
].flat()

test('no app spends past what it was allowed, no call succeeds without a grant, and the books agree', {
  timeout: 3 * TIME_LIMIT,
}, async () => {
  const seen = new Set()
  rememberCoinScripts()
  // The engine logs the error that stands for a stop.
  const log = vi.spyOn(console, 'log').mockReturnValue()
  onTestFinished(() => log.mockRestore())
  const otherChain = await startChain()
  onTestFinished(() => otherChain.close())
  const all = { minLength: KINDS.length, maxLength: KINDS.length }
  const property = fc.asyncProperty(
    fc.array(fc.record(allowance), { minLength: 3, maxLength: 3 }),
    fc.shuffledSubarray(KINDS, all),
    fc.array(round, all),
    async (allowances, kinds, rounds) => {
      const world = await startWorld({ funded: false })
      const simulation = new Simulation(world, otherChain, seen)
      try {
        await simulation.start(allowances)
        for (const [place, { move, ...rest }] of rounds.entries()) {
          await simulation.play({ ...move, kind: kinds[place] }, rest).catch((cause) => {
            throw new Error(`Round ${place}, which began with “${kinds[place]}”, failed.`, {
              cause,
            })
          })
        }
      } finally {
        await world.close()
      }
    },
  )
  // Parallel calls do not repeat exactly, so a failure is reported as it was found.
  await fc.assert(property, { ...runs(3), unbiased: true, endOnFailure: true })
  expect(MUST_BE_REACHED.filter((outcome) => !seen.has(outcome))).toEqual([])
})
