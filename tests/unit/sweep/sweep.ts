/**
 * The fault sweep. Each case runs once without a fault, which shows its steps, the wallet before
 * and the wallet after. It then runs with each fault at each step, and after a restart the wallet
 * must be exactly the one or the other, in agreement with what the caller was told.
 */
import { expect, onTestFinished, test, vi } from 'vitest'
import { TIME_LIMIT } from '../robustness/runs'
import { isPlanted } from '../support/failing-storage'
import { rememberCoinScripts } from '../support/quick-scripts'
import { faultsOf, REPLY } from './faults'
import { watchWorkers } from './idle'
import { judge } from './judge'
import { observe } from './observe'
import { ALL_CASES, scenarioOf } from './scenario'
import { Stage } from './snapshot'
import { Trial } from './trial'

const LINES_FOR_A_FAULT = 10

function describe({ error }) {
  return error ? `${error.code}${error.message ? ` (${error.message})` : ''}` : 'success'
}

/** Takes unhandled rejections from the test runner, so that each is reported with its fault. */
function catchStrayErrors() {
  const errors = []
  const listeners = process.listeners('unhandledRejection')
  process.removeAllListeners('unhandledRejection')
  process.on('unhandledRejection', (error) => {
    // A browser would only log the fault's own error, and what it does to the wallet is compared.
    if (!isPlanted(error)) errors.push(`Nothing handled ${error?.stack}`)
  })
  onTestFinished(() => {
    process.removeAllListeners('unhandledRejection')
    for (const listener of listeners) process.on('unhandledRejection', listener)
  })
  return errors
}

async function attempt(stage, scenario, fault?, step?) {
  return new Trial(await stage.open(scenario.snapshot), scenario).run(fault, step)
}

async function restart(stage, { views }, fault?, isEnough?) {
  await stage.restart({ keepsSession: fault !== 'quit' })
  return observe(stage, views, isEnough)
}

/** Tests reach no exchange and no overlay, and arguments that get as far as asking one are good. */
function onlyReads({ steps, told: { error } }) {
  const writes = steps.some(({ kind }) => kind === 'write' || kind === 'session')
  return !writes && (error === undefined || error.code === 'ERR_NETWORK_UNAVAILABLE')
}

function assertValid({ told }, { call, command, args, answer = 'allow' }) {
  if (told.error === undefined || answer !== 'allow') return
  const tried = `${JSON.stringify(args)?.slice(0, 200)} gave ${describe(told)}`
  const remedy = 'Add a case for it to tests/unit/sweep/cases.ts'
  throw new Error(`The sweep has no valid arguments for “${call ?? command}”: ${tried}. ${remedy}.`)
}

/** The states that the wallet may be left in, in their order. The stage holds the clean run. */
async function statesOf(stage, scenario, clean) {
  const after = await restart(stage, scenario)
  await stage.open(scenario.snapshot)
  const states = { before: await restart(stage, scenario) }
  if (clean.answers.length > 0) {
    await attempt(stage, scenario, 'leave')
    states.answered = await restart(stage, scenario)
  }
  if (scenario.halfway) {
    scenario.halfway(true)
    await attempt(stage, scenario)
    scenario.halfway(false)
    states.halfway = await restart(stage, scenario)
  }
  return { ...states, after }
}

async function problemsWith(stage, reference, { fault, step }) {
  const { scenario } = reference
  const trial = await attempt(stage, scenario, fault, step)
  const isRight = (observed) => judge(trial, observed, reference).length === 0
  const problems = judge(trial, await restart(stage, scenario, fault, isRight), reference)
  const answers = trial.answers.map((answer) => `, and the prompt ${describe(answer)}`)
  const told = `The caller was told ${describe(trial.told)}${answers.join('')}.`
  return { hasStruck: trial.hasStruck, lines: problems.length > 0 ? [told, ...problems] : [] }
}

async function findingsFor(stage, spec) {
  const strayErrors = catchStrayErrors()
  const scenario = await scenarioOf(stage, spec)
  const clean = await attempt(stage, scenario)
  if (onlyReads(clean)) return []
  assertValid(clean, scenario)
  const states = await statesOf(stage, scenario, clean)
  const findings = (states.after.seen.books ?? []).map((text) => `Without a fault: ${text}`)
  const faults = faultsOf(clean, scenario)
  let struck = 0
  for (const { fault, step } of faults) {
    const { hasStruck, lines } = await problemsWith(
      stage,
      { scenario, clean, states },
      { fault, step },
    ).catch((error) => ({ hasStruck: true, lines: [error.stack] }))
    if (hasStruck) struck++
    const all = [...lines, ...strayErrors.splice(0)].slice(0, LINES_FOR_A_FAULT)
    const place = step === REPLY ? step.name : `${step.name} (${step.nth + 1})`
    if (all.length > 0) findings.push([`“${fault}” at ${place}`, ...all].join('\n    '))
  }
  // Work that runs side by side can save itself a step, but a sweep that misses many proves little.
  if (struck < 0.75 * faults.length)
    findings.push(`Only ${struck} of ${faults.length} faults struck.`)
  return findings
}

/** Declares the tests of one of several equal parts, counted from 1. */
export function sweep(part, parts) {
  for (const spec of ALL_CASES.filter((_, place) => place % parts === part - 1)) {
    test(spec.title, { timeout: 5 * TIME_LIMIT }, async () => {
      // The wallet, the engine and the SDK log the faults that they meet.
      const levels = ['log', 'info', 'warn', 'error']
      const logs = levels.map((level) => vi.spyOn(console, level).mockReturnValue())
      const stage = new Stage()
      watchWorkers()
      rememberCoinScripts()
      onTestFinished(async () => {
        await stage.close()
        for (const log of logs) log.mockRestore()
      })
      const findings = await findingsFor(stage, spec)
      expect(findings.length, `\n${findings.join('\n')}\n`).toBe(0)
    })
  }
}
