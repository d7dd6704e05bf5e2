import { startChain } from '../../kit/chain/server'
import { MoneyScreens } from '../../scripts/driver/money-screens'
import { advanceClock } from './support/clock'
import { test as base, expect } from './support/fixtures'
import { expectBalance, paidOut, RECIPIENT, spentOnChain } from './support/money'

const FUNDS = 1_000_000

/** Blocks come only when the test says so, so that what is pending stays on screen. */
const test = base.extend({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern.
  chain: async ({}, use) => {
    const chain = await startChain({ autoMine: false })
    await use(chain)
    await chain.close()
  },
})

test('whatever the services do, no coin is lost or counted twice, and Home says what is pending', {
  tag: '@long',
}, async ({ wallet, chain }) => {
  const money = new MoneyScreens(wallet)
  const { arc, whatsOnChain } = chain.faults
  const everywhere = (fault) => [arc, whatsOnChain].map((service) => Object.assign(service, fault))
  const newest = () => chain.transactions().at(-1).id('hex')
  let spent = 0

  const send = async (satoshis) => {
    const { total, outcome } = await money.send(RECIPIENT, satoshis)
    spent += total
    await expectBalance(wallet, FUNDS - spent)
    return outcome
  }
  const expectPending = (words) => expect(money.pending).toHaveText([words])
  const expectPaid = async (amounts) => {
    expect([paidOut(chain), spentOnChain(chain)]).toEqual([amounts, spent])
    await expectBalance(wallet, FUNDS - spent)
  }

  await test.step('down: the payment waits, and goes by itself afterwards', async () => {
    everywhere({ down: true })
    expect(await send(1000)).toBe('Waiting for the network')
    await expectPending(/^Not sent yet 1,0\d\d satoshis/)
    await expect(money.networkProblem).toContainText('out of order')
    await wallet.open('Settings')
    await wallet.button('Search for coins again').click()
    await expect(wallet.page.getByRole('progressbar')).toBeVisible()
    await expectBalance(wallet, FUNDS - spent)
    expect(paidOut(chain)).toEqual([])
    chain.faults.clear()
    await expect(wallet.page.getByRole('progressbar')).toBeHidden()
    await expectPending(/^Waiting for a block 1,0\d\d satoshis/)
    await expect(money.networkProblem).toBeHidden()
    await expectPaid([1000])
  })

  await test.step('rate-limiting: likewise', async () => {
    everywhere({ rateLimited: Infinity })
    expect(await send(2000)).toBe('Waiting for the network')
    await expect(money.pending).toHaveText([/^Not sent yet 2,0/, /^Waiting for a block 1,0/])
    await expect(money.networkProblem).toContainText('busy')
    chain.faults.clear()
    await expectPending(/^Waiting for a block.*2 payments/)
    await expectPaid([1000, 2000])
  })

  await test.step('timing out after accepting: it is paid once', async () => {
    everywhere({ acceptThenTimeOut: 'gateway' })
    await send(3000)
    await expectPending(/^Waiting for a block.*3 payments/)
    chain.faults.clear()
    await expectPaid([1000, 2000, 3000])
  })

  await test.step('a reported double spend: the coins stay put until a block settles it', async () => {
    arc.forced = { txStatus: 'DOUBLE_SPEND_ATTEMPTED', competingTxs: ['ab'.repeat(32)] }
    expect(await send(4000)).toBe('Waiting for the network')
    await expect(money.pending.first()).toHaveText(/^Not sent yet 4,0/)
    chain.faults.clear()
    await expectPending(/^Waiting for a block.*4 payments/)
    chain.mine()
    await expect(money.pending).toHaveCount(0)
    await expectPaid([1000, 2000, 3000, 4000])
  })

  await test.step('a reorganisation that loses a payment: it is sent again, and waits again', async () => {
    const lost = newest()
    chain.reorganise(1, { drop: [lost], leaveUnmined: true })
    await expectPending(/^Waiting for a block.*4 payments/)
    await expect.poll(() => chain.status(lost)).toBe('known')
    await expectPaid([1000, 2000, 3000, 4000])
  })

  await test.step('a refusal frees the coins, and history gives the reason', async () => {
    arc.forced = { txStatus: 'REJECTED', extraInfo: 'against the miner’s policy' }
    await expect(money.send(RECIPIENT, 5000)).rejects.toThrow(/Nothing was paid.*refused/)
    chain.faults.clear()
    await wallet.open('Home')
    await wallet.button('Technical reason').click()
    await expect(money.history.first()).toContainText(/Not paid.*miner’s policy/)
    await expectPaid([1000, 2000, 3000, 4000])
  })

  await test.step('it can be made again, and what is left can be spent to the satoshi', async () => {
    expect(await send(5000)).toBe('Sent')
    expect(await send('all')).toBe('Sent')
    expect(spentOnChain(chain)).toBe(FUNDS)
  })

  await test.step('watching Home does not put off the auto-lock', async () => {
    await advanceClock(wallet, 10 * 60)
    chain.mine()
    await expect(money.pending).toHaveCount(0)
    await advanceClock(wallet, 6 * 60)
    await expect(wallet.button('Unlock')).toBeVisible()
  })
})
