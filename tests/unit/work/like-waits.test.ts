import { expect, test } from 'vitest'
import { NOW, withApp } from '../methods/support'
import { payment } from '../support/samples'

const TABS = 30

test('tabs that wait for their broadcasts get a first reply about as soon as those that do not', async () => {
  const { world, page } = await withApp({ amount: 500_000 }, { autoMine: false })
  await page.wallet.createAction(payment(1, NOW))
  // Time is counted in payments, which other work on the machine slows along with all else.
  let replies = 0
  const waits = { delayed: [], undelayed: [] }
  const keepPaying = async (kind) => {
    const { wallet } = world.openAgain(page)
    const pay = () => wallet.createAction(payment(10, kind === 'delayed' ? {} : NOW))
    await pay()
    waits[kind].push(++replies)
    while (waits.delayed.length + waits.undelayed.length < TABS) await pay().then(() => replies++)
  }
  await Promise.all(
    Array.from({ length: TABS }, (_, tab) => keepPaying(tab % 2 ? 'delayed' : 'undelayed')),
  )

  const mean = (all) => all.reduce((sum, one) => sum + one, 0) / all.length
  expect(mean(waits.undelayed)).toBeLessThan(1.5 * mean(waits.delayed))
})
