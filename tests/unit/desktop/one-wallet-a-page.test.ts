import { expect, test, vi } from 'vitest'
import { PageChoice } from '../../../content/desktop/page-choice'

/** Each probe stays silent until the test ends it through `probes`. */
function pageWith(remembered?) {
  const probes = new Map()
  const probe = vi.fn((address) => new Promise((resolve) => probes.set(address, resolve)))
  const choice = new PageChoice({ remembered: async () => remembered, probe })
  const end = async (address, replied) => (await vi.waitUntil(() => probes.get(address)))(replied)
  return { choice, probe, end }
}

test.each(['keyward', 'desktop'])('a remembered choice of %s needs no probe', async (wallet) => {
  const { choice, probe } = pageWith(wallet)
  expect(await choice.decide('plain')).toBe(wallet)
  expect(probe).not.toHaveBeenCalled()
})

test('calls share one probe, and its outcome holds for the other address too', async () => {
  const { choice, probe, end } = pageWith()
  const calls = [choice.decide('plain'), choice.decide('plain')]
  await end('plain', false)
  expect(await Promise.all(calls)).toEqual(['keyward', 'keyward'])
  expect(await choice.decide('secure')).toBe('keyward')
  expect(probe.mock.calls).toEqual([['plain']])
})

test.each([
  [true, 'desktop'],
  [false, 'keyward'],
])('after one of two probes fails, the other decides (it replied: %s)', async (replied, wallet) => {
  const { choice, end } = pageWith()
  const calls = [choice.decide('secure'), choice.decide('plain')]
  await end('secure', false)
  await end('plain', replied)
  expect(await Promise.all(calls)).toEqual([wallet, wallet])
})

test('silence at one address does not hold up a desktop wallet at the other', async () => {
  const { choice, end } = pageWith()
  const first = choice.decide('secure')
  void choice.decide('plain')
  await end('plain', true)
  expect(await first).toBe('desktop')
})
