/** Holds what is seen after a fault against what the caller was told. */
import { differences } from './compare'

function isUnknown({ error }) {
  const isUnsent = error?.reviewActionResults?.some(({ status }) => status === 'serviceError')
  return error?.code === 'ERR_OUTCOME_UNKNOWN' || isUnsent
}

/**
 * A call with a prompt has two callers. Its answer may be stored, as the prompt's window was told,
 * while the call itself fails. That is the state `answered`.
 */
function statesAgreeingWith({ told, answers }, { clean, states }) {
  const answer = answers.at(-1)
  if (answer?.error && !isUnknown(answer)) return told.error ? ['before'] : []
  if (told.error?.code === clean.told.error?.code) return ['after']
  const isAnswered = answer !== undefined && !answer.error
  if (isUnknown(told)) return Object.keys(states).slice(isAnswered ? 1 : 0)
  return [isAnswered ? 'answered' : 'before']
}

/** Without the entries that tell of the fault itself, which a run without one cannot have. */
function withoutMishaps(seen, { fault, step }) {
  const hasFailed = fault === 'fail' || fault === 'lose reply'
  if (!hasFailed || seen.activity === undefined) return seen
  const undone = seen.activity.filter(({ type }) => type === 'payment undone')
  const isMishap = ({ type, txid, reason }) =>
    step.kind === 'request'
      ? /^(update|deletion) failed$/.test(type) && /could not be reached/.test(reason)
      : undone.some((event) => event.txid === txid)
  return { ...seen, activity: seen.activity.filter((event) => !isMishap(event)) }
}

/** The page sends its call again when the worker stops, so the stop must go unnoticed. */
function signsOfStop({ told, answers }, { clean, scenario }) {
  if (answers.length > clean.answers.length && answers.every(({ error }) => !error)) {
    return ['The user was asked twice.']
  }
  const isCutOff = scenario.halfway !== undefined || answers.some(({ error }) => error)
  return told.error?.code === clean.told.error?.code || isCutOff ? [] : ['The call did not finish.']
}

/** Gives what is wrong, as lines of text. `reference` has the run without a fault and its states. */
export function judge(trial, { status, seen }, reference) {
  const { states, scenario } = reference
  const agreeing = statesAgreeingWith(trial, reference)
  const found = withoutMishaps(seen, trial)
  const compared = Object.entries(states)
    .map(([name, state]) => ({ name, lines: differences(state.seen, found, states.before.seen) }))
    .toSorted((one, other) => one.lines.length - other.lines.length)
  if (!compared.some(({ name, lines }) => lines.length === 0 && agreeing.includes(name))) {
    const [{ name, lines }] = compared
    const expected = agreeing.map((one) => `“${one}”`).join(' or ') || 'no state'
    const is = lines.length === 0 ? 'it is' : 'it is nearest to'
    return [`That agrees with ${expected}, and ${is} “${name}”.`, ...lines]
  }
  const { txid } = trial.told.result ?? {}
  if (txid && !seen.history.some((entry) => entry.txid === txid)) return ['Its txid is unknown.']
  if (status === 'unlocked' && agreeing.every((name) => states[name].status !== 'unlocked')) {
    return ['The wallet was left unlocked.']
  }
  return trial.fault === 'stop' && scenario.call ? signsOfStop(trial, reference) : []
}
