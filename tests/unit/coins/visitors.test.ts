import { expect, onTestFinished, test, vi } from 'vitest'
import { startChain } from '../../../kit/chain/server'
import { Blocks } from '../../../src/network/blocks'
import { connectChain } from '../../../src/network/connect'
import { whatsOnChainEndpoint } from '../../../src/network/endpoints'
import { EASIEST_BITS } from '../../../src/network/header'
import { Service } from '../../../src/network/service'
import { Visitors } from '../../../src/network/visitors'

/** A paced connection on a clock of the test's own, answered with the local chain's real replies. */
async function pacedChain() {
  const local = await startChain({ port: 0, autoMine: false })
  onTestFinished(() => local.close())
  const paths = [
    '/chain/info',
    ...Array.from({ length: 30 }, (_, height) => `/block/${height}/header`),
  ]
  const replies = new Map([['/exchangerate', '{"currency":"USD","rate":50}']])
  for (const path of paths) {
    replies.set(path, await (await fetch(`${local.address}/v1/bsv/test${path}`)).text())
  }
  vi.useFakeTimers({ toFake: ['setTimeout', 'performance'] })
  onTestFinished(() => void vi.useRealTimers())
  const asked = []
  const whatsOnChain = { address: 'https://service.invalid' }
  const chain = connectChain({ name: 'testnet', whatsOnChain }, async (url) => {
    const { pathname } = new URL(url)
    asked.push(pathname)
    return { status: 200, headers: new Headers(), text: async () => replies.get(pathname) }
  })
  return { chain, asked, height: local.height() }
}

test('sites that keep asking for the height cost one request in ten seconds', async () => {
  const { chain, asked, height } = await pacedChain()
  for (let second = 0; second < 15; second++) {
    const answers = Promise.all(Array.from({ length: 20 }, () => chain.forVisitors.currentHeight()))
    await vi.advanceTimersByTimeAsync(1000)
    expect(new Set(await answers)).toEqual(new Set([height]))
  }
  expect(asked).toEqual(['/chain/info', '/chain/info'])
})

test('a flood of questions for headers takes one slot in four, and is refused past a limit', async () => {
  const { chain, asked } = await pacedChain()
  const flood = Promise.allSettled(
    Array.from({ length: 200 }, (_, height) => chain.forVisitors.header(height)),
  )
  await vi.advanceTimersByTimeAsync(7000)
  expect(asked.length).toBeLessThanOrEqual(1 + 7000 / (4 * 350))

  const own = vi.fn()
  void chain.exchangeRate().then(own)
  await vi.advanceTimersByTimeAsync(350)
  expect(own).toHaveBeenCalledWith(50)

  await vi.runAllTimersAsync()
  const refused = (await flood).filter(({ reason }) => reason?.code === 'ERR_LIMIT_EXCEEDED')
  expect(refused).toHaveLength(170)
})

test('a site waits as long for a header that the wallet has fetched as for any other', async () => {
  const local = await startChain({ port: 0 })
  onTestFinished(() => local.close())
  const asked = []
  const endpoint = whatsOnChainEndpoint({ name: 'local', address: local.address })
  const service = new Service(endpoint, (url) => {
    asked.push(url)
    return fetch(url)
  })
  const blocks = new Blocks(service, EASIEST_BITS.local, () => {})
  const visitors = new Visitors(blocks, 1)
  await visitors.currentHeight()
  await blocks.at(3)
  asked.length = 0
  await visitors.at(3)
  await visitors.at(3)
  expect(asked).toEqual([expect.stringMatching(/block\/3\/header$/)])
})
