/** Plays rounds of moves on the real wallet and on the model, and holds each against the other. */
import { expect } from 'vitest'
import { appMove } from './app-moves'
import { byText, catchUp, FUNDS, paymentsOnChain, totalCost } from './books'
import { AppModel } from './model'
import { TAKING_BACK, USER_MOVES } from './user-moves'

const COINS = 6
const PERSONAS = [0, 1]

/** An app has a connection on each network, and is blocked on all or none. */
class App {
  isBlocked = false
  #simulation

  constructor(simulation, page) {
    const { now } = simulation.world
    this.#simulation = simulation
    this.page = page
    this.models = { local: new AppModel(now), testnet: new AppModel(now) }
  }

  get model() {
    return this.models[this.#simulation.network]
  }

  get isLetIn() {
    return !this.isBlocked && !this.model.isSuspended
  }

  block() {
    this.isBlocked = true
    for (const model of Object.values(this.models)) model.endActions()
  }

  backedUp() {
    const { local, testnet } = this.models
    return {
      isBlocked: this.isBlocked,
      models: { local: local.backedUp(), testnet: testnet.backedUp() },
    }
  }

  restore(backedUp, madeAt) {
    Object.assign(this, backedUp)
    for (const model of Object.values(this.models)) model.clockMovedFrom(madeAt)
  }
}

export class Simulation {
  /** The kinds of outcome that came up, so that a run cannot pass by doing nothing. */
  seen
  world
  apps = []
  /** By its txid, the persona that made each payment that must be on the chain. */
  sent = new Map()
  /** The persona on show. */
  shown = 0
  network = 'local'
  backup
  #networks
  #names = 0

  /** The wallet has no coins on `otherChain`, which stands for testnet. */
  constructor(world, otherChain, seen) {
    this.world = world
    this.seen = seen
    const { address } = otherChain
    this.#networks = {
      local: { address: world.chain.address },
      testnet: { arc: { address }, whatsOnChain: { address: `${address}/v1/bsv/test` } },
    }
  }

  async start(allowances) {
    const { world } = this
    // Every move of the clock is a multiple of five hours, so none ends near a deadline.
    await world.travel(Date.UTC(2031, 0, 29, 2, 30) - world.now())
    await world.command('addPersona', { name: 'Work' })
    for (const persona of PERSONAS.toReversed()) {
      await this.show(persona)
      for (let coins = 0; coins < COINS; coins++) await world.command('getTestCoins')
    }
    for (const allowance of allowances) {
      const app = new App(this, await world.open())
      this.apps.push(app)
      await USER_MOVES.grant(this, app, allowance)
    }
  }

  async play(move, { calls, during, stopsAfter }) {
    await USER_MOVES[move.kind](this, this.apps[move.app], move)
    await this.settle()
    const taken = new Set()
    const [checks, follow] = await this.stoppingAfter(stopsAfter, async () => {
      const started = calls.map((call) => appMove(this, call, taken))
      // What the user takes back in the middle may or may not be in time for each call.
      const takeBack = () => TAKING_BACK[during.kind](this, this.apps[during.app], during)
      return Promise.all([Promise.all(started), during && started[0].then(takeBack)])
    })

    for (const { succeeded } of checks) succeeded?.()
    if (!during) for (const { refused } of checks) refused?.()
    follow?.()
    if (this.network !== 'local') {
      await this.settle()
      await this.useNetwork('local')
    }
    await this.settle()
    await this.#compareChain()
  }

  newName() {
    return `Purchase ${this.#names++}`
  }

  async stoppingAfter(steps, work) {
    const { worker } = this.world
    worker.stopsAfter = steps ?? Infinity
    const result = await work()
    worker.stopsAfter = Infinity
    if (worker.stopped) this.seen.add('worker stopped')
    return result
  }

  async show(persona) {
    await this.world.command('selectPersona', { persona })
    this.shown = persona
  }

  async useNetwork(name) {
    await this.world.command('setNetwork', { network: { name, ...this.#networks[name] } })
    this.network = name
  }

  /** Lets the wallet catch up, and compares its unsigned actions and its ledgers. */
  async settle() {
    await catchUp(this.world)
    const histories = await this.#ofEachPersona('history', { offset: 0, limit: 1000 })
    const unsigned = histories
      .flatMap(({ entries }) => entries)
      .filter(({ status }) => status === 'unsigned')
    for (const { page, model } of this.apps) {
      model.freedThisRound = 0
      const names = unsigned
        .filter(({ app }) => app === page.origin)
        .map(({ description }) => description)
      const gone = model.unsigned.filter(({ name }) => !names.includes(name))
      const lost = gone.filter((action) => !model.mayHaveLapsed(action))
      expect(lost, 'only lapsed actions are cancelled').toEqual([])
      for (const action of gone) model.drop(action)
      if (gone.length > 0) this.seen.add('lapsed')
      const kept = model.unsigned.filter((action) => !model.mustHaveLapsed(action))
      expect(names, 'no lapsed action can be signed').toHaveLength(kept.length)

      const { allowance, persona } = (await this.world.user.connection(page)) ?? {}
      expect(persona, 'its persona').toBe(model.isConnected ? model.persona : undefined)
      expect(allowance?.amount, 'its limit').toBe(model.limit)
      if (allowance === undefined) continue
      expect(allowance.spent, 'the ledger').toBeGreaterThanOrEqual(model.spent.least)
      expect(allowance.spent, 'the ledger').toBeLessThanOrEqual(model.spent.most)
    }
  }

  async #compareChain() {
    const payments = paymentsOnChain(this.world.chain)
    const txids = payments.map(({ txid }) => txid)
    expect(txids.toSorted(byText)).toEqual([...this.sent.keys()].toSorted(byText))
    const expected = PERSONAS.map((persona) => {
      const models = this.apps.map(({ model }) => model).filter((one) => one.persona === persona)
      const held = models.flatMap(({ unsigned, unsent }) => [...unsigned, ...unsent])
      const paid = payments.filter(({ txid }) => this.sent.get(txid) === persona)
      return COINS * FUNDS - totalCost([...paid, ...held])
    })
    const homes = await this.#ofEachPersona('home')
    expect(
      homes.map(({ balance }) => balance),
      'the balances',
    ).toEqual(expected)
  }

  async #ofEachPersona(command, args?) {
    const results = []
    for (const persona of [1 - this.shown, this.shown]) {
      await this.show(persona)
      results[persona] = await this.world.command(command, args)
    }
    return results
  }
}
