/** One run of a case, with one fault or none, as its caller lives through it. */
import { REPEATABLE } from '../../../popup/link/repeatable'
import { fromErrorData } from '../../../src/messages/errors'
import { share } from '../facts/support'
import { outcomeOf } from '../robustness/books'
import { PASSWORD } from '../support/world'
import { REPLY } from './faults'
import { finish, idle } from './idle'
import { SHOP } from './internet'

const UNKNOWN = { error: { code: 'ERR_OUTCOME_UNKNOWN' } }

function deferred() {
  let resolve
  const promise = new Promise((settle) => (resolve = settle))
  return { promise, resolve }
}

/** Without the IDs and the stores, which can differ from run to run. */
function nameOf({ kind, what }) {
  const short = what.replace(/[0-9a-f]{64}/g, '…').replace(/(engine.*?): \w+, .*/, '$1')
  return `${kind} ${short}`
}

/** Work runs in parallel, so a step is found again by its name and not by its place. */
function named(history) {
  const names = history.map(nameOf)
  return history.map(({ kind }, place) => {
    const name = names[place]
    return { kind, name, nth: names.slice(0, place).filter((other) => other === name).length }
  })
}

/** As the popup sends it: again after a stop if it is repeatable, and else with no known outcome. */
async function send(world, name, args) {
  if (REPEATABLE.includes(name)) return outcomeOf(world.command(name, args))
  const sent = world.worker.run((keyward) => keyward.command(name, args))
  const { result, error } = await Promise.race([sent, world.nextStop().then(() => UNKNOWN)])
  return error ? { error: fromErrorData(error) } : { result }
}

export class Trial {
  /** What the caller was told, and what the prompt's window was told of each answer. */
  told
  answers = []
  steps
  stepsBeforeReply
  hasStruck = false
  #world
  #scenario
  #page
  #locking
  #ended = deferred()

  constructor(world, scenario) {
    this.#world = world
    this.#scenario = scenario
  }

  /** Without a step, `leave` closes the page while the user's answer is being stored. */
  async run(fault?, step?) {
    Object.assign(this, { fault, step })
    const { worker } = this.#world
    const { command, call, open, app = SHOP } = this.#scenario
    const args = open ? await finish(open(this.#world)) : this.#scenario.args
    const from = worker.steps
    const plan = step && this.#plan(fault, step)
    this.#page = call && this.#world.openAgain({ app })
    const outcome = call ? outcomeOf(this.#page.call(call, args)) : send(this.#world, command, args)
    void outcome.then(() => (this.stepsBeforeReply = worker.steps - from))
    this.told = await this.#finish(outcome, () => call && this.#attend())
    // The work that follows the reply can meet the fault too.
    if (this.#locking) await this.#finish(this.#locking.done)
    plan?.cancel()
    this.hasStruck = plan?.step !== undefined || worker.stopped
    this.steps = named(worker.history.slice(from))
    return this
  }

  #plan(fault, step) {
    const world = this.#world
    const { worker } = world
    if (fault === 'quit') {
      const stop = worker.stop.bind(worker)
      worker.stop = () => {
        worker.stop = stop
        void world.close()
        this.#ended.resolve(UNKNOWN)
      }
    }
    if (step === REPLY) return this.#stopBeforeReply(worker)
    const isIt = (other) => nameOf(other) === step.name
    if (fault === 'leave') return worker.atStep(step.nth, () => this.#leave(), isIt)
    if (fault !== 'lock') return worker.atStep(step.nth, fault === 'quit' ? 'stop' : fault, isIt)
    const { promise, resolve } = deferred()
    const plan = worker.atStep(step.nth, () => world.command('lock'), isIt)
    return (this.#locking = Object.assign(plan, { patience: promise, release: resolve }))
  }

  #stopBeforeReply(worker) {
    worker.run = (work) => {
      delete worker.run
      return worker.run((keyward) => work(keyward).then(() => worker.stop()))
    }
  }

  /** A step that waits for the lock goes on once the lock is waiting for it in turn. */
  #finish(promise, help = () => false) {
    return finish(Promise.race([promise, this.#ended.promise]), () => {
      const release = this.#locking?.step && this.#locking.release
      if (!release) return help()
      this.#locking.release = undefined
      release()
      return true
    })
  }

  /** The user answers the prompt, if one is open, and gives up if that fails. */
  async #attend() {
    const world = this.#world
    if (world.badge === 0) return false
    const { status, prompts: [prompt] = [] } = await this.#finish(world.command('state'))
    if (prompt === undefined) return false
    if (status === 'locked' && this.#scenario.answer !== 'block') {
      await this.#finish(world.command('unlock', { password: PASSWORD }))
      return true
    }
    if (this.fault === 'leave' && this.step === undefined) {
      world.worker.atStep(
        0,
        () => this.#leave(),
        ({ kind }) => kind === 'write',
      )
    }
    const answered = await this.#finish(outcomeOf(this.#answer(prompt)))
    this.answers.push(answered)
    await idle()
    if (answered.error && answered.error.code !== 'ERR_LOCKED') this.#leave()
    return true
  }

  #answer(prompt) {
    const { user, worker } = this.#world
    const { answer = 'allow' } = this.#scenario
    if (answer === 'close') {
      // Nobody is told what came of it.
      const unknown = () => Promise.reject(UNKNOWN.error)
      const closed = worker.run((keyward) => keyward.windowClosed()).catch(unknown)
      return Promise.race([closed, this.#world.nextStop().then(unknown)])
    }
    if (answer === 'allow less') return share(user, { phone_number: false })
    return answer === 'allow' ? share(user) : user.decide(prompt, { answer })
  }

  #leave() {
    this.#page.leave()
    this.#ended.resolve(UNKNOWN)
  }
}
