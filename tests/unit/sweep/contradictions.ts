/** What must hold between the chain, the balance, the history, the ledger and the record. */
import { MINER_SCRIPT } from '../../../kit/chain/miner'
import { paymentsOnChain } from '../robustness/books'
import { EVERYTHING } from '../robustness/valid-calls'
import { ANYONE_CAN_SPEND, shop } from '../support/samples'
import { CERTIFICATE_PRICE } from './internet'

const OUTSIDERS = [MINER_SCRIPT.toHex(), ANYONE_CAN_SPEND, shop.script]

const totalOf = (items) => items.reduce((total, { satoshis }) => total + satoshis, 0)
const isOn = (chain, { txid }) => txid !== undefined && chain.status(txid) !== 'unknown'
const waitingIn = (history) =>
  history.filter(({ status }) => ['unsigned', 'held', 'restored'].includes(status))
const countIn = (activity, type, txid) =>
  activity.filter((event) => event.type === type && event.txid === txid).length

function* inBalance({ chain, home, history }) {
  const isOwn = ({ lockingScript, satoshis }) =>
    !OUTSIDERS.includes(lockingScript) && satoshis !== CERTIFICATE_PRICE
  const waiting = waitingIn(history)
  const owned = totalOf(chain.unspentOutputs().filter(isOwn)) + totalOf(waiting)
  if (home.balance !== owned) yield `The balance is ${home.balance}, and not ${owned}.`
  if (waiting.length === 0 && home.spendable !== owned) yield 'Coins are held for no action.'
}

function* inHistory({ chain, history, apps }) {
  for (const entry of history) {
    const { description, status, app } = entry
    const isSent = status === 'unconfirmed' || status === 'confirmed'
    if (isSent !== isOn(chain, entry) || status === 'unsent') {
      yield `“${description}” is ${status}, and the chain says otherwise.`
    }
    const isConnected = apps.connections.some((connection) => connection.app.origin === app)
    const hasApp = isConnected && !apps.blocked.includes(app)
    if ((status === 'unsigned' || status === 'held') && !hasApp) {
      yield `“${description}” outlives its app.`
    }
  }
}

function* inRecord({ chain, history, activity, verifyActivity, tab }) {
  for (const { txid, paid } of paymentsOnChain(chain)) {
    const entry = history.find((one) => one.txid === txid)
    // An action that the app's own inputs pay for takes nothing from the wallet, and is no payment.
    const isRecorded = entry?.satoshis >= 0 || countIn(activity, 'paid', txid) > 0
    if (entry === undefined || !isRecorded) yield `${paid} was paid unrecorded.`
  }
  for (const event of activity.filter(({ type }) => type === 'paid')) {
    const count = (type) => countIn(activity, type, event.txid)
    const stands = isOn(chain, event) || waitingIn(history).some(({ txid }) => txid === event.txid)
    const ends = count('payment cancelled') + count('payment undone')
    if (count('paid') !== 1 || ends !== (stands ? 0 : 1)) {
      yield `The record has “${event.description}” wrong.`
    }
  }
  if (tab.filled.length > 0 && countIn(activity, 'form filled') === 0) {
    yield 'A form was filled unrecorded.'
  }
  if (verifyActivity.damage.length > 0) yield 'The record is damaged.'
}

/** Signatures that left the wallet stay charged. A payment above the limit was allowed once. */
function* inLedger({ apps, history, activity }) {
  for (const { app, allowance } of apps.connections.filter((one) => one.allowance)) {
    const charged = activity.filter(
      (event) =>
        event.type === 'paid' &&
        event.app?.origin === app.origin &&
        event.satoshis <= EVERYTHING.spendingAuthorization.amount &&
        countIn(activity, 'payment undone', event.txid) === 0,
    )
    const reserved = history.filter(
      (entry) => entry.status === 'unsigned' && entry.app === app.origin && entry.satoshis < 0,
    )
    const spent = totalOf(charged) - totalOf(reserved)
    if (allowance.spent !== spent) yield `The ledger has ${allowance.spent}, and not ${spent}.`
  }
}

export function contradictions(seen) {
  return [inBalance, inHistory, inRecord, inLedger].flatMap((find) => [...find(seen)])
}
