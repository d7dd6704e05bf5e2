/** All that the user, the apps and the chain can see of a wallet, as lines of text to compare. */
import { stored } from '../recovery/support'
import { outcomeOf } from '../robustness/books'
import { PASSWORD } from '../support/world'
import { contradictions } from './contradictions'
import { finish } from './idle'
import { SHOP } from './internet'
import { LOCAL, NEW_PASSWORD } from './wallets'

/** Long enough for all that is tried again to be due, and for the wallet to lock. */
const LATER_MS = 3_600_000

/** The sweep adds every command that needs no arguments and only reads. */
const VIEWS = {
  state: {},
  home: {},
  apps: {},
  receive: {},
  verifyActivity: {},
  history: { offset: 0, limit: 1000 },
  tokens: { pages: [] },
  certificates: { page: 0 },
  facts: { persona: 0 },
  exportActivity: { after: 0 },
}

async function unlock(world) {
  for (const password of [PASSWORD, NEW_PASSWORD]) {
    const { error } = await outcomeOf(world.command('unlock', { password }))
    if (error === undefined) return password
    if (error.code !== 'ERR_WRONG_PASSWORD') throw error
  }
  throw new Error('No password opens the wallet.')
}

/** Gives the wallet's status as a new worker found it, and unlocks it an hour later. */
async function comeBack(world) {
  const state = await world.command('state')
  const browser = { signal: world.privacySignal, desktop: world.answersForDesktop }
  if (state.status === 'new') return { status: 'new', found: { state, browser } }
  world.clockOffset += LATER_MS
  await world.alarm('auto-lock')
  const password = await unlock(world)
  // The books are those of the first persona on the local chain.
  const { network, persona } = await world.command('state')
  if (network.name !== 'local') await world.command('setNetwork', { network: LOCAL })
  if (persona !== 0) await world.command('selectPersona', { persona: 0 })
  return { status: state.status, found: { network: network.name, persona, password, browser } }
}

async function leftovers() {
  return Object.keys(await stored()).filter((store) => /engine|activity|vault/.test(store))
}

async function look({ world, internet }, moreViews) {
  const views = {}
  for (const [name, args] of Object.entries({ ...moreViews, ...VIEWS })) {
    views[name] = await world.command(name, args)
  }
  const { exportActivity, verifyActivity, history, ...rest } = views
  const seen = {
    ...rest,
    history: history.entries,
    activity: exportActivity.lines.map(({ entry }) => entry?.event ?? { type: 'unreadable' }),
    [SHOP.origin]: [...internet.requests],
    chain: world.chain.transactions().length,
  }
  return {
    ...seen,
    books: contradictions({ ...seen, verifyActivity, chain: world.chain, tab: internet.tab }),
  }
}

/**
 * Observes the wallet once it has made the round of background work that unlocking starts. Unless
 * `isEnough` accepts that, it gets one more round, as it would a minute later.
 */
export async function observe(stage, moreViews, isEnough = (_observation) => false) {
  const { status, found } = await finish(comeBack(stage.world))
  if (status === 'new') return { status, seen: { found, left: await leftovers() } }
  const take = async () => ({ status, seen: { found, ...(await finish(look(stage, moreViews))) } })
  const first = await take()
  if (isEnough(first)) return first
  await finish(stage.world.alarm('upkeep'))
  return take()
}
