/** The wallets that the cases start from. */
import { collect } from '../../../src/store/handover'
import { EMAIL, saveFact, sharing } from '../facts/support'
import { anchor } from '../holdings/support'
import { EVERYTHING, validCalls } from '../robustness/valid-calls'
import { certifier, payment } from '../support/samples'
import { PASSWORD, ROOT_KEY } from '../support/world'
import { CHAIN, SHOP } from './internet'
import { blankSnapshot } from './snapshot'

export const LOCAL = { name: 'local', address: CHAIN }
export const NEW_PASSWORD = 'a new password, and longer'

export async function blankWallet(stage) {
  await stage.open(blankSnapshot())
  return { snapshot: await stage.snapshot(), known: {}, calls: [] }
}

/**
 * A wallet with one of everything. The shop holds grants, a fact, an unsigned action and a payment
 * that it has not sent. `known` has what names them, and `calls` are valid calls on it.
 */
export async function usedWallet(stage) {
  const world = await stage.open(blankSnapshot())
  const { user } = world
  await world.command('setUp', {
    secret: ROOT_KEY,
    password: PASSWORD,
    network: LOCAL,
    isNew: true,
  })
  await world.command('refresh')
  for (let coins = 0; coins < 3; coins++) await world.command('getTestCoins')
  const factId = await saveFact(world, 'email', EMAIL)
  await world.command('addCertifier', { certifier: anchor(), trust: 3 })

  const page = world.openAgain({ app: SHOP })
  await sharing(user, page.keyward.requestFacts({ required: ['email'] }))
  await user.allowing(page.wallet.requestGroupPermission(EVERYTHING))
  const calls = await validCalls(page)
  const { txid } = await page.wallet.createAction(payment(700, { noSend: true }))
  await world.alarm('upkeep')
  world.chain.mine()
  await world.alarm('upkeep')

  const argsOf = (method) => calls.find(([name]) => name === method)[1]
  const known = {
    ...argsOf('abortAction'),
    ...argsOf('relinquishCertificate'),
    ...SHOP,
    app: SHOP,
    txid,
    factId,
    claim: 'email',
    value: 'me@work.example',
    password: PASSWORD,
    publicKey: certifier.publicKey,
    network: LOCAL,
    secret: ROOT_KEY,
    tabId: 1,
    domain: SHOP.origin,
    site: 'shop.example',
  }
  return { snapshot: await stage.snapshot(), known, calls }
}

/** The file that a command has made. */
export async function fileFrom(world, command) {
  const { ticket } = await world.command(command, { password: PASSWORD })
  return collect(ticket)
}
