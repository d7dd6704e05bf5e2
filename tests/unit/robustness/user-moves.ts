/** What the user does in the model-based test. Each move keeps the model in step. */
import { expect } from 'vitest'
import { backUp, eraseAndRestore } from '../recovery/support'
import { DENIED, payment } from '../support/samples'
import { PASSWORD } from '../support/world'
import { create, NOTES, send } from './app-moves'
import { isBroadcast, outcomeOf } from './books'

const HOUR = 3_600_000
const INTERRUPTED = { code: 'ERR_INTERRUPTED' }

async function unblock({ world, seen }, app) {
  await world.command('unblock', { origin: app.page.origin })
  app.isBlocked = false
  seen.add('unblocked')
}

/** Undoes a block, and resumes the app after a restore. */
async function letIn(simulation, app) {
  if (app.isBlocked) await unblock(simulation, app)
  if (!app.model.isSuspended) return
  const call = app.page.wallet.getPublicKey({ protocolID: [0, 'anything'], keyID: '1' })
  expect(await simulation.world.user.allow()).toMatchObject({ resuming: true })
  await call
  app.model.isSuspended = false
  simulation.seen.add('resumed')
}

async function grant(simulation, app, { amount, duration }) {
  await letIn(simulation, app)
  const spendingAuthorization = { amount: 1_000_000, duration }
  const protocolPermissions = [{ protocolID: NOTES }]
  const call = app.page.wallet.requestGroupPermission({
    spendingAuthorization,
    protocolPermissions,
  })
  await simulation.world.user.allowing(call, ({ kind }) => (kind === 'spending' ? { amount } : {}))
  app.model.grant(amount, duration)
  app.model.mayEncrypt = true
}

/** Has the app make an action, with a higher limit if it needs one. */
async function haveAction(simulation, app, kind, satoshis = 100) {
  await letIn(simulation, app)
  const { model } = app
  const amount = model.spent.most + satoshis + 2000
  if (model.left.least < satoshis + 900) await grant(simulation, app, { amount })
  const { succeeded, refused, action } = await create(simulation, app, kind, satoshis)
  refused?.()
  succeeded?.()
  return action
}

/** An unsigned action stays ended after `end`, though the app has all its rights again. */
async function endsForGood(simulation, app, move, end) {
  const action = await haveAction(simulation, app, 'create')
  await end()
  await grant(simulation, app, move)
  if (action === undefined) return
  await expect(send(app.page, action)).rejects.toMatchObject(DENIED)
  const abort = app.page.wallet.abortAction({ reference: action.reference })
  await expect(abort).rejects.toMatchObject(DENIED)
  simulation.seen.add(`an action ended by “${move.kind}”`)
}

/** A payment that waits at its prompt must not follow the app to another account. */
async function interrupting(simulation, app, move, change) {
  const call = app.page.wallet.createAction(payment(app.model.left.most + 1))
  await simulation.world.user.prompt()
  await simulation.stoppingAfter(move.stopsAfter, change)
  // A call that followed its app would wait at a new prompt for ever.
  let outcome
  void outcomeOf(call).then((settled) => (outcome = settled))
  await expect.poll(() => outcome).toMatchObject({ error: INTERRUPTED })
  simulation.seen.add(`a call interrupted by “${move.kind}”`)
}

/** These can come in the middle of calls, so each resolves to what makes the model follow. */
export const TAKING_BACK = {
  async 'revoke protocol'({ world }, { page, model }) {
    await world.command('revoke', { app: page.app, selection: { kind: 'protocol' } })
    return () => void (model.mayEncrypt = false)
  },
  async 'revoke allowance'({ world }, { page, model }) {
    await world.command('revoke', { app: page.app, selection: { kind: 'spending' } })
    return () => model.revokeAllowance()
  },
  async 'lower limit'({ world }, { page, model }, { amount }) {
    if (model.limit === undefined) return () => {}
    const limit = Math.min(amount, model.limit)
    await world.command('setLimit', { app: page.app, amount: limit })
    return () => model.setLimit(limit)
  },
  async block({ world, seen }, app) {
    await world.command('block', { origin: app.page.origin })
    seen.add('blocked')
    return () => app.block()
  },
}

async function takeBack(kind, simulation, app, move) {
  const work = () => TAKING_BACK[kind](simulation, app, move)
  const follow = await simulation.stoppingAfter(move.stopsAfter, work)
  follow()
}

async function travel(simulation, hours) {
  const { world, apps, seen } = simulation
  const spentOfAll = () =>
    Promise.all(apps.map(async ({ page }) => (await world.user.connection(page))?.allowance?.spent))
  const [before, spentBefore] = [world.now(), await spentOfAll()]
  await world.travel(hours * HOUR)
  const spentAfter = await spentOfAll()
  for (const [index, { models, model }] of apps.entries()) {
    for (const one of Object.values(models)) one.clockMovedFrom(before)
    if (hours > 0 || !(spentBefore[index] > 0) || spentAfter[index] === undefined) continue
    const refundable = model.unsigned.reduce((sum, { cost }) => sum + cost, 0)
    expect(spentAfter[index], 'going back refills nothing').toBeGreaterThanOrEqual(
      spentBefore[index] - refundable,
    )
    if (hours <= -750) seen.add('clock set back past a charged month')
  }
  seen.add(hours > 0 ? 'clock moved on' : 'clock set back')
}

async function cancelAll({ world }, status) {
  const { entries } = await world.command('history', { offset: 0, limit: 1000 })
  const waiting = entries.filter((entry) => status.includes(entry.status))
  for (const { reference } of waiting) await world.command('cancelAction', { reference })
  return waiting
}

/** The backup holds a payment that waits for the network, and which the user then cancels. */
async function makeBackup(simulation, app) {
  const { world, apps } = simulation
  await haveAction(simulation, app, 'create')
  await simulation.show(app.model.persona)
  const { intercept } = world
  world.intercept = (url, _init, deliver) =>
    isBroadcast(url) ? new Response(null, { status: 503 }) : deliver()
  const waiting = await haveAction(simulation, app, 'pay')
  await world.alarm('upkeep')
  simulation.backup = {
    file: await backUp(world),
    at: world.now(),
    shown: simulation.shown,
    apps: apps.map((one) => one.backedUp()),
    waiting,
  }
  await cancelAll(simulation, ['unsent'])
  simulation.sent.delete(waiting?.txid)
  world.intercept = intercept
  simulation.seen.add('backed up')
}

async function restore(simulation, app) {
  const { world, seen } = simulation
  if (simulation.backup === undefined) await makeBackup(simulation, app)
  const { file, at, shown, apps, waiting } = simulation.backup
  simulation.backup = undefined
  world.chain.mine()
  await eraseAndRestore(world, file)
  await world.alarm('upkeep')
  for (const [index, one] of simulation.apps.entries()) one.restore(apps[index], at)
  if (waiting) {
    expect(world.chain.status(waiting.txid), 'a restored payment waits').toBe('unknown')
    seen.add('restored with a payment that waits')
  }
  simulation.shown = shown
  for (const persona of [1 - shown, shown]) {
    await simulation.show(persona)
    await cancelAll(simulation, ['restored', 'held'])
  }
  await letIn(simulation, app)
}

export const USER_MOVES = {
  grant,
  'revoke protocol': (...args) => takeBack('revoke protocol', ...args),
  'revoke allowance': (...args) => takeBack('revoke allowance', ...args),
  'lower limit': (...args) => takeBack('lower limit', ...args),
  block: (...args) => takeBack('block', ...args),
  async unblock(simulation) {
    for (const app of simulation.apps) await letIn(simulation, app)
  },

  'revoke and grant again': (...args) =>
    endsForGood(...args, () => takeBack('revoke allowance', ...args)),
  'block and unblock': (...args) => endsForGood(...args, () => takeBack('block', ...args)),
  'block while locked': (simulation, app, move) =>
    endsForGood(simulation, app, move, async () => {
      const { world } = simulation
      await world.command('lock')
      const call = app.page.wallet.waitForAuthentication({})
      await world.user.block()
      await expect(call).rejects.toMatchObject(DENIED)
      app.block()
      await world.command('unlock', { password: PASSWORD })
    }),
  disconnect: (simulation, app, move) =>
    endsForGood(simulation, app, move, async () => {
      const disconnect = () => simulation.world.command('disconnect', { app: app.page.app })
      await simulation.stoppingAfter(move.stopsAfter, disconnect)
      app.model.disconnect()
    }),
  'move to another persona': (simulation, app, move) =>
    endsForGood(simulation, app, move, async () => {
      const persona = 1 - app.model.persona
      const change = () => simulation.world.command('moveApp', { app: app.page.app, persona })
      await interrupting(simulation, app, move, change)
      app.model.disconnect()
      Object.assign(app.model, { persona, isConnected: true })
    }),

  async 'switch persona'(simulation) {
    await simulation.show(1 - simulation.shown)
    simulation.seen.add('persona switched')
  },
  /** For this round. The app gets an allowance there, which must change nothing here. */
  async 'switch network'(simulation, app, move) {
    await haveAction(simulation, app, 'create')
    await interrupting(simulation, app, move, () => simulation.useNetwork('testnet'))
    if (!app.model.isConnected) app.model.persona = simulation.shown
    await grant(simulation, app, move)
  },

  'move the clock on': (simulation, _, { hours }) => travel(simulation, hours),
  'set the clock back': (simulation, _, { hours }) => travel(simulation, -hours),
  async 'pay with the clock far ahead'(simulation, app) {
    await travel(simulation, 9600)
    await simulation.settle()
    await haveAction(simulation, app, 'pay')
    await travel(simulation, -9600)
    await simulation.settle()
    await travel(simulation, 750)
  },
  /** Its refund must not take with it what was spent in the earlier month. */
  async 'go back a month with an action unsigned'(simulation, app, { amount }) {
    await grant(simulation, app, { amount })
    await haveAction(simulation, app, 'pay')
    const { most } = app.model.spent
    await travel(simulation, 750)
    await simulation.settle()
    await haveAction(simulation, app, 'create', most)
    await travel(simulation, -750)
  },

  'back up': makeBackup,
  restore,
  async 'restart the browser'({ world, apps }) {
    await world.restartBrowser()
    await world.command('unlock', { password: PASSWORD })
    for (const app of apps) app.page = world.openAgain(app.page)
  },
  async 'allow once'(simulation, app) {
    await letIn(simulation, app)
    const { world, sent, seen } = simulation
    const call = app.page.wallet.createAction(payment(app.model.left.most + 1))
    const { result, error } = await outcomeOf(world.user.allowing(call))
    if (error) return expect(error.code).toBe('WERR_INSUFFICIENT_FUNDS')
    sent.set(result.txid, app.model.persona)
    seen.add('allowed once')
  },
}
