import { openDB } from 'idb'
import { expect, test, vi } from 'vitest'
import { CHOICE_QUERY } from '../../../src/desktop/json-api'
import { NOW, withApp } from '../methods/support'
import { backUp, restore } from '../recovery/support'
import { atEveryStep } from '../robustness/stops'
import { DENIED, payment } from '../support/samples'
import { PASSWORD, startWorld } from '../support/world'

const choiceOf = (page) => page.post(CHOICE_QUERY)

async function allowed(world) {
  const page = await world.open()
  await world.user.allowing(page.post('waitForAuthentication'))
  return page
}

async function keptElsewhere(world) {
  const page = await world.open()
  const call = page.post('waitForAuthentication')
  await world.user.decide(await world.user.prompt(), { answer: 'keep other wallet' })
  await expect(call).rejects.toMatchObject(DENIED)
  return page
}

async function withBothAnswers() {
  const world = await startWorld({ funded: false })
  return { world, ours: await allowed(world), theirs: await keptElsewhere(world) }
}

test('both answers hold while locked, and for no other app or frame', async () => {
  const { world, ours, theirs } = await withBothAnswers()
  await world.command('lock')
  await world.stopWorker()
  const pages = [ours, theirs, await world.open(), world.openAgain(ours, theirs.origin)]
  expect(await Promise.all(pages.map(choiceOf))).toEqual([
    'keyward',
    'desktop',
    undefined,
    undefined,
  ])
})

test('the origin of an app that chose Keyward is not in the preferences', async () => {
  const { ours, theirs } = await withBothAnswers()
  const database = await openDB('keyward')
  const stored = JSON.stringify(await database.getAll('preferences'))
  database.close()
  expect(stored).toContain(`${theirs.origin}"`)
  expect(stored).not.toContain(`${ours.origin}"`)
})

test('erasing removes the answers and the setting, and a backup brings them back', async () => {
  const { world, ours, theirs } = await withBothAnswers()
  await world.command('setAnswersForDesktop', { on: false })
  const file = await backUp(world)
  await world.command('erase')
  expect(world.answersForDesktop).toBe(true)
  expect([await choiceOf(ours), await choiceOf(theirs)]).toEqual([undefined, undefined])

  await restore(world, file)
  expect(world.answersForDesktop).toBe(false)
  await world.command('setAnswersForDesktop', { on: true })
  expect([await choiceOf(ours), await choiceOf(theirs)]).toEqual(['keyward', 'desktop'])
})

test('the other wallet can be kept before set-up, and stays kept after it', async () => {
  const world = await startWorld({ setUp: false })
  const { app } = await keptElsewhere(world)
  const network = { name: 'local', address: world.chain.address }
  await world.command('setUp', {
    secret: '22'.repeat(32),
    password: PASSWORD,
    network,
    isNew: true,
  })
  await world.command('refresh')
  expect(await world.command('desktop')).toEqual({ on: true, keepingOtherWallet: [app] })
})

test('a denial is no choice, and the prompt offers one again after the worker stops', async () => {
  const world = await startWorld({ funded: false })
  const page = await world.open()
  await expect(world.user.denying(page.post('waitForAuthentication'))).rejects.toMatchObject(DENIED)
  void page.post('waitForAuthentication')
  await world.user.prompt()
  await world.stopWorker()
  expect(await world.user.prompt()).toMatchObject({ choosesWallet: true })
})

test('the choice of Keyward holds on every network, and goes with the last connection', async () => {
  const world = await startWorld({ funded: false })
  const { network } = await world.command('state')
  const page = await allowed(world)
  await world.command('setNetwork', { network: { name: 'testnet' } })
  expect(await choiceOf(page)).toBe('keyward')
  await world.user.allowing(page.post('waitForAuthentication'))
  await world.command('disconnect', { app: page.app })
  expect(await choiceOf(page)).toBe('keyward')

  await world.command('setNetwork', { network })
  await world.command('disconnect', { app: page.app })
  void page.post('waitForAuthentication')
  expect(await world.user.prompt()).toMatchObject({ choosesWallet: true })
})

test('an app that keeps the other wallet can still use window.CWI, which changes nothing', async () => {
  const world = await startWorld({ funded: false })
  const page = await keptElsewhere(world)
  await world.user.allowing(page.wallet.waitForAuthentication({}))
  await expect(page.post('waitForAuthentication')).rejects.toMatchObject(DENIED)
  await world.command('disconnect', { app: page.app })
  expect(await choiceOf(page)).toBe('desktop')
})

test('a blocked app is refused, and is not handed to the other wallet', async () => {
  const world = await startWorld({ funded: false })
  const page = await allowed(world)
  await world.command('block', { origin: page.origin })
  expect(await choiceOf(page)).toBe('keyward')
  await expect(page.post('waitForAuthentication')).rejects.toThrow('blocked')
})

test('turning the setting off refuses new calls, but not a payment that has happened', async () => {
  const { world, page, chain } = await withApp({ amount: 1000 })
  const broadcast = vi.fn()
  world.intercept = (_url, init, send) =>
    init?.method === 'POST' ? new Promise(() => broadcast()) : send()
  const paying = page.post('createAction', payment(100, NOW))
  await vi.waitUntil(() => broadcast.mock.calls.length > 0, { timeout: 15_000 })
  await world.command('setAnswersForDesktop', { on: false })
  world.intercept = (_url, _init, send) => send()
  await world.stopWorker()
  expect(chain.transaction((await paying).txid)).toBeDefined()
  await expect(page.post('createAction', payment(100, NOW))).rejects.toMatchObject(DENIED)
  expect(await choiceOf(page)).toBe('desktop')
})

test('“Keep my other wallet” refuses the call and is remembered, wherever the worker stops', async () => {
  const world = await startWorld({ funded: false })
  await atEveryStep(world, async (cutShort) => {
    const page = await world.open()
    const call = page.post('waitForAuthentication')
    const prompt = await world.user.prompt()
    const answer = await cutShort(() => {
      void world.user.decide(prompt, { answer: 'keep other wallet' })
      return call.catch((error) => error)
    })
    expect(answer).toMatchObject(DENIED)
    expect(await choiceOf(page)).toBe('desktop')
  })
})
