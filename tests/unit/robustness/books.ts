/** What the chain says happened, to hold the wallet's own figures against. */
import { P2PKH, PrivateKey, Utils } from '@bsv/sdk'
import { expect } from 'vitest'
import { owner, payment, shop } from '../support/samples'

export const FUNDS = 1_000_000

export function byText(one, other) {
  return one.localeCompare(other)
}

export function outcomeOf(promise) {
  return promise.then(
    (result) => ({ result }),
    (error) => ({ error }),
  )
}

export function isBroadcast(url) {
  return /\/tx(\/raw)?$/.test(url)
}

/** Each payment to the shop that is on the chain, with its cost including the fee. */
export function paymentsOnChain(chain) {
  const all = new Map(chain.transactions().map((one) => [one.id('hex'), one]))
  const sum = (outputs) => outputs.reduce((total, { satoshis }) => total + satoshis, 0)
  return [...all].flatMap(([txid, { inputs, outputs }]) => {
    const paid = sum(outputs.filter(({ lockingScript }) => lockingScript.toHex() === shop.script))
    if (paid === 0) return []
    const sources = inputs.map((one) => all.get(one.sourceTXID).outputs[one.sourceOutputIndex])
    return [{ txid, paid, cost: paid + sum(sources) - sum(outputs) }]
  })
}

export function totalCost(payments) {
  return payments.reduce((total, { cost }) => total + cost, 0)
}

/** Runs the round of work that the alarm would. */
export async function catchUp(world) {
  await world.command('touch')
  await world.alarm('upkeep')
}

/** A payment that takes nearly all succeeds only if no coin is reserved or damaged. */
export async function expectCoinsSpendable(world) {
  const page = await world.connect({ spendingAuthorization: { amount: 10 * FUNDS } })
  const nearlyAll = (await world.user.balance()) - 900
  const { txid } = await page.wallet.createAction(
    payment(nearlyAll, { acceptDelayedBroadcast: false }),
  )
  expect(world.chain.status(txid)).not.toBe('unknown')
}

export async function fromFaucet(chain, lockingScript, satoshis) {
  const { beef, txid, vout } = await chain.faucet(lockingScript, satoshis)
  return { tx: Utils.toArray(beef, 'hex'), txid, vout }
}

/**
 * The arguments of `internalizeAction` for a new BRC-29 payment to the wallet. `pay` makes the
 * transaction, as the faucet does.
 */
export async function incomingPayment(chain, satoshis, pay = fromFaucet) {
  const sender = PrivateKey.fromRandom()
  const [derivationPrefix, derivationSuffix] = ['prefix', 'suffix'].map((text) => btoa(text))
  const invoice = `2-3241645161d8-${derivationPrefix} ${derivationSuffix}`
  const key = owner.key.toPublicKey().deriveChild(sender, invoice)
  const { tx, vout } = await pay(chain, new P2PKH().lock(key.toAddress()).toHex(), satoshis)
  const senderIdentityKey = sender.toPublicKey().toString()
  const paymentRemittance = { derivationPrefix, derivationSuffix, senderIdentityKey }
  return {
    tx,
    description: 'A refund',
    outputs: [{ outputIndex: vout, protocol: 'wallet payment', paymentRemittance }],
  }
}
