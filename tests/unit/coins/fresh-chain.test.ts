/** Another chain at the same name is a reorganisation of every block. */
import { Beef, LockingScript, P2PKH, Transaction } from '@bsv/sdk'
import { expect, onTestFinished, test } from 'vitest'
import { startChain } from '../../../kit/chain/server'
import { connectChain } from '../../../src/network/connect'
import { connect } from '../methods/support'
import { incomingPayment } from '../robustness/books'
import { friend, payment } from '../support/samples'
import {
  broadcast,
  connectSpender,
  FUNDS,
  history,
  mine,
  NOTHING,
  NOW,
  refresh,
  scriptAt,
  send,
  startWallet,
} from './support'

/** Another wallet, which makes each payment from the change of the one before. */
async function otherWallet(chain) {
  const { txid, vout } = await chain.faucet(friend.script, FUNDS)
  let coin = { sourceTransaction: chain.transaction(txid), sourceOutputIndex: vout }
  async function pay(script, satoshis) {
    const left = coin.sourceTransaction.outputs[coin.sourceOutputIndex].satoshis - satoshis - 100
    const unlockingScriptTemplate = new P2PKH().unlock(friend.key)
    const transaction = new Transaction(
      1,
      [{ ...coin, unlockingScriptTemplate, sequence: 0xffffffff }],
      [
        { lockingScript: LockingScript.fromHex(script), satoshis },
        { lockingScript: LockingScript.fromHex(friend.script), satoshis: left },
      ],
    )
    await transaction.sign()
    await broadcast(chain, transaction)
    coin = { sourceTransaction: transaction, sourceOutputIndex: 1 }
    return transaction
  }
  return { source: txid, pay }
}

async function pointAt(world, { address }) {
  await world.command('setNetwork', { network: { name: 'local', address } })
  return refresh(world)
}

async function expectNothingOnFreshChain(world) {
  const fresh = await startChain({ autoMine: false })
  onTestFinished(() => fresh.close())
  expect(await pointAt(world, fresh)).toMatchObject({
    balance: 0,
    spendable: 0,
    unsent: NOTHING,
    unconfirmed: NOTHING,
    arrived: NOTHING,
    doubtful: NOTHING,
    networkProblem: undefined,
  })
  expect((await history(world)).filter(({ status }) => status !== 'failed')).toEqual([])
  await expect(send(world, 'all')).rejects.toThrow('You can spend 0 satoshis')
  await world.command('getTestCoins')
  expect(await send(world, 'all')).toMatchObject({ total: FUNDS, status: 'sent' })
}

/** A payment on a key that its sender named, delivered before its block. */
async function deliverUnmined(world, satoshis) {
  const { chain } = world
  const args = await incomingPayment(chain, satoshis)
  const [{ outputIndex }] = args.outputs
  const script = Transaction.fromAtomicBEEF(args.tx).outputs[outputIndex].lockingScript.toHex()
  const transaction = await (await otherWallet(chain)).pay(script, satoshis)
  const outputs = [{ ...args.outputs[0], outputIndex: 0 }]
  const { wallet } = await connect(world)
  await wallet.internalizeAction({ ...args, tx: transaction.toAtomicBEEF(), outputs })
}

test('payments from another wallet’s change are gone on a fresh chain, and back on their own', async () => {
  const world = await startWallet({ funded: false })
  const other = await otherWallet(world.chain)
  for (const [index, satoshis] of [5000, 2000, 778].entries()) {
    await other.pay(scriptAt('receive', index), satoshis)
    await mine(world)
  }
  await expectNothingOnFreshChain(world)
  expect((await pointAt(world, world.chain)).balance).toBe(7778)
  expect(await send(world, 'all')).toMatchObject({ total: 7778, status: 'sent' })
})

test('so are payments that lie hundreds of blocks apart', async () => {
  const world = await startWallet()
  for (let more = 0; more < 3; more++) {
    world.chain.mine(110)
    await world.command('getTestCoins')
  }
  await refresh(world)
  await expectNothingOnFreshChain(world)
})

test.each([
  ['still waits for a block', async () => {}],
  ['was mined since', mine],
])('and one that an app delivered, which %s, with its sweep', async (_, settle) => {
  const world = await startWallet({ funded: false })
  await deliverUnmined(world, 5000)
  await refresh(world)
  await settle(world)
  await expectNothingOnFreshChain(world)
})

test('a reorganisation that drops their common source takes all such payments along', async () => {
  const world = await startWallet({ funded: false })
  const other = await otherWallet(world.chain)
  await other.pay(scriptAt('receive', 0), 5000)
  await other.pay(scriptAt('receive', 1), 2778)
  await mine(world)
  world.chain.reorganise(2, { drop: [other.source] })
  expect(await refresh(world)).toMatchObject({ balance: 0, networkProblem: undefined })
})

test('one that drops only the payments has them sent again', async () => {
  const world = await startWallet({ funded: false })
  const other = await otherWallet(world.chain)
  const first = await other.pay(scriptAt('receive', 0), 2778)
  await other.pay(scriptAt('receive', 1), 5000)
  await mine(world)
  world.chain.reorganise(1, { drop: [first.id('hex')] })
  await refresh(world)
  await mine(world)
  expect(await send(world, 'all')).toMatchObject({ total: 7778, status: 'sent' })
})

test('an unmined payment whose source moves to another block is handed on with the new proof', async () => {
  const world = await startWallet({ funded: false })
  await deliverUnmined(world, 5000)
  await refresh(world)
  const unmined = world.chain.transactions().at(-1)
  world.chain.reorganise(1, { drop: [unmined.id('hex')] })
  await refresh(world)
  await refresh(world)
  const { tx } = await (await connectSpender(world)).wallet.createAction(payment(50, NOW))
  const network = connectChain({ name: 'local', address: world.chain.address }, fetch)
  expect(await Beef.fromBinary(tx).verify(network)).toBe(true)
})
