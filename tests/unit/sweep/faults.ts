/**
 * What can happen at a step:
 * - `fail`: a write is rolled back, or a request does not arrive.
 * - `lose reply`: a request that may change something arrives, and its reply does not.
 * - `stop`: the worker stops, and the page or the popup sends again what it would send again.
 * - `quit`: the browser closes, with its pages and its session storage.
 * - `lock`: the user locks the wallet, and unlocks it again if a prompt asks.
 * - `leave`: the page that called is closed, and the worker goes on.
 */
import fc from 'fast-check'
import { runs } from '../robustness/runs'

/** Stands for the instant between the last step and the reply. */
export const REPLY = { kind: 'reply', name: 'the reply' }

const LONG_TAIL = 30

function faultsAt({ kind, name }) {
  if (kind === 'reply') return ['stop', 'quit']
  if (kind === 'form') return ['lock']
  const mayChangeServer = kind === 'request' && !name.startsWith('request GET')
  return ['fail', ...(mayChangeServer ? ['lose reply'] : []), 'stop', 'quit', 'lock']
}

function pairsOf(steps) {
  return steps.flatMap((step) => faultsAt(step).map((fault) => ({ fault, step })))
}

/**
 * Every fault at every step of a run, and of the work that follows its reply. A search for coins
 * goes on for hundreds of like steps after the reply, and each run repeats the whole of it. Of so
 * long a tail a seeded sample is taken, which `PROPERTY_RUNS` makes larger.
 */
export function faultsOf({ steps, stepsBeforeReply }, { call }) {
  const tail = steps.slice(stepsBeforeReply)
  const head = steps.slice(0, stepsBeforeReply)
  const leaving = call ? head.map((step) => ({ fault: 'leave', step })) : []
  const own = [...pairsOf([...head, REPLY]), ...leaving]
  const later = pairsOf(tail)
  if (tail.length <= LONG_TAIL) return [...own, ...later]
  const { numRuns, seed } = runs(LONG_TAIL)
  const length = Math.min(numRuns, later.length)
  const sample = fc.subarray(later, { minLength: length, maxLength: length })
  return [...own, ...fc.sample(sample, { numRuns: 1, seed })[0]]
}
