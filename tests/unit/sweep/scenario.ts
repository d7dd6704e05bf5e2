/** Turns the names in the wallet's own tables into scenarios: a snapshot, and what to run on it. */
import { commandArgs } from '../../../src/messages/commands'
import { KEYWARD_METHOD_NAMES, METHOD_NAMES } from '../../../src/messages/methods'
import { findMethod } from '../../../src/methods'
import { outcomeOf } from '../robustness/books'
import { CASES } from './cases'
import { derive } from './derive'
import { finish, idle } from './idle'
import { SHOP } from './internet'
import { usedWallet } from './wallets'

const METHODS = [...METHOD_NAMES, ...KEYWARD_METHOD_NAMES]

/** Every method and every command, with its cases or else with one that has nothing of its own. */
export const ALL_CASES = [...METHODS, ...Object.keys(commandArgs)].flatMap((name) =>
  Object.entries(CASES[name] ?? { '': {} }).map(([title, spec]) => ({
    title: title ? `${name}: ${title}` : name,
    ...(METHODS.includes(name) ? { call: name } : !spec.call && { command: name }),
    ...spec,
  })),
)

const built = new Map()

/** Builds it once for all tests. */
function once(build, stage) {
  if (!built.has(build)) built.set(build, build(stage))
  return built.get(build)
}

/** The commands that take no arguments, make no step, and give the same result each time. */
async function findViews(stage) {
  const { snapshot } = await once(usedWallet, stage)
  const views = {}
  for (const [name, schema] of Object.entries(commandArgs)) {
    if (!schema.safeParse({}).success) continue
    const world = await stage.open(snapshot)
    await finish(world.command('home'))
    const { steps } = world.worker
    const read = async () => JSON.stringify((await finish(outcomeOf(world.command(name)))).result)
    const result = await read()
    if (result && world.worker.steps === steps && result === (await read())) views[name] = {}
  }
  // The record is compared by its export, which leaves out the counts that a stop may lose.
  delete views.activity
  return views
}

export async function scenarioOf(stage, { wallet = usedWallet, prepare, ...spec }) {
  const views = await once(findViews, stage)
  const { snapshot, known, calls } = await once(wallet, stage)
  if (prepare === undefined) {
    const { call, command } = spec
    const schema = call ? (await findMethod(call)).args : commandArgs[command]
    const args = calls.find(([method]) => method === call)?.[1] ?? derive(schema, known)
    return { ...spec, views, args, snapshot }
  }
  const world = await stage.open(snapshot)
  const page = world.openAgain({ app: SHOP })
  const args = await prepare({ world, page, known, internet: stage.internet })
  await idle()
  return { ...spec, views, args, snapshot: await stage.snapshot() }
}
