/** All that the user, the apps and the chain can see of a wallet, as lines of text to compare. */
import { MINER_SCRIPT } from '../../../kit/chain/miner'
import { stored } from '../recovery/support'
import { outcomeOf, paymentsOnChain } from '../robustness/books'
import { ANYONE_CAN_SPEND, shop } from '../support/samples'
import { PASSWORD } from '../support/world'
import { finish } from './idle'
import { CERTIFICATE_PRICE, SHOP } from './internet'
import { LOCAL, NEW_PASSWORD } from './wallets'

/** Long enough for all that is tried again to be due, and for the wallet to lock. */
const LATER_MS = 3_600_000
const OUTSIDERS = [MINER_SCRIPT.toHex(), ANYONE_CAN_SPEND, shop.script]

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

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0)

/** Where the chain, the balance, the history, the record and the grants contradict each other. */
function contradictions({ chain }, { home, history, apps, activity, verifyActivity }, filled) {
  const found = []
  const isOnChain = ({ txid }) => txid !== undefined && chain.status(txid) !== 'unknown'
  const recorded = (type, txid) =>
    activity.filter((event) => event.type === type && event.txid === txid).length
  const waiting = history.filter(({ status }) => ['unsigned', 'held', 'restored'].includes(status))

  const coins = chain
    .unspentOutputs()
    .filter(
      (coin) => !OUTSIDERS.includes(coin.lockingScript) && coin.satoshis !== CERTIFICATE_PRICE,
    )
  const owned = sum([...coins, ...waiting].map(({ satoshis }) => satoshis))
  if (home.balance !== owned) found.push(`The balance is ${home.balance}, and not ${owned}.`)
  if (home.held.count > waiting.length) found.push('Coins are held for no action.')
  for (const entry of history) {
    const isSent = entry.status === 'unconfirmed' || entry.status === 'confirmed'
    if (isSent !== isOnChain(entry) || entry.status === 'unsent') {
      found.push(
        `“${entry.description}” is ${entry.status}, and ${chain.status(entry.txid)} on the chain.`,
      )
    }
  }
  for (const { txid, paid } of paymentsOnChain(chain)) {
    if (!history.some((entry) => entry.txid === txid)) found.push(`${paid} is not in the history.`)
  }
  for (const event of activity.filter(({ type }) => type === 'paid')) {
    const ended = recorded('payment cancelled', event.txid) + recorded('payment undone', event.txid)
    const stands = isOnChain(event) || waiting.some(({ txid }) => txid === event.txid)
    if (recorded('paid', event.txid) !== 1 || ended !== (stands ? 0 : 1)) {
      found.push(`The record has “${event.description}” wrong.`)
    }
  }
  for (const { app, description } of waiting.filter(({ status }) => status !== 'restored')) {
    const isConnected = apps.connections.some((connection) => connection.app.origin === app)
    if (!isConnected || apps.blocked.includes(app)) found.push(`“${description}” outlives its app.`)
  }
  if (apps.connections.some(({ allowance }) => allowance?.spent < 0))
    found.push('A ledger is below zero.')
  if (verifyActivity.damage.length > 0) found.push('The record is damaged.')
  if (filled.length > 0 && !recorded('form filled')) found.push('A filled form is not recorded.')
  return found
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
  return { ...seen, books: contradictions(world, { ...seen, verifyActivity }, internet.tab.filled) }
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
