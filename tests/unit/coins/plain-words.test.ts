/** Whatever a service says, the user reads what happened and what to do, while it is true. */
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { toErrorData } from '../../../src/messages/errors'
import { explainDelay, explainOutage, inPlainWords } from '../../../src/messages/trouble'
import { runs } from '../robustness/runs'
import { entryOf, history, refresh, send, startWallet } from './support'

const JARGON = /ARC|WhatsOnChain|HTTP|\b[45]\d\d\b|[A-Z]{3,}_[A-Z]|REJECTED|[0-9a-f]{64}|fetch/

function expectPlain(text, meaning) {
  expect(text).toMatch(meaning)
  expect(text).not.toMatch(JARGON)
}

const answering =
  (status, body = '') =>
  async () =>
    new Response(body, { status, headers: { 'Retry-After': '0' } })

test.each([
  ['503', answering(503), /out of order/],
  ['429', answering(429), /busy/],
  ['401', answering(401), /API key.*Settings/],
  ['418', answering(418), /cannot use.*Settings/],
  ['a web page', answering(200, '<html>'), /cannot use.*Settings/],
  ['nothing', () => Promise.reject(new TypeError('fetch failed')), /Start the local chain/],
])(
  'services that answer %s are explained everywhere, until they recover',
  async (_, fault, meaning) => {
    const world = await startWallet()
    const healthy = world.intercept
    world.intercept = fault
    const { txid } = await send(world, 1000)
    expectPlain((await refresh(world)).networkProblem.words, meaning)
    const { reason, reference } = await entryOf(world, txid)
    expectPlain(reason, meaning)
    for (const command of ['getTestCoins', 'exchangeRate', 'cancelAction']) {
      const error = await world.command(command, { reference }).catch((caught) => caught)
      expectPlain(error.message, meaning)
      expect(error.message.startsWith('It was not stopped')).toBe(command === 'cancelAction')
    }
    expect(await world.command('refresh')).toEqual({ isUpToDate: false })

    world.intercept = healthy
    expect(await world.command('refresh')).toEqual({ isUpToDate: true })
    expect((await world.command('home')).networkProblem).toBeUndefined()
    const { entry } = await world.command('payment', { persona: 0, txid })
    expect(entry).toMatchObject({ status: 'unconfirmed', reason: undefined, detail: undefined })
  },
)

test('each refusal and each delay of ARC is explained', async () => {
  const world = await startWallet()
  const { arc } = world.chain.faults
  world.intercept = (url, _, proceed) => (url.endsWith('/tx/raw') ? answering(502)() : proceed())
  for (const [forced, meaning] of [
    [{ txStatus: 'REJECTED' }, /refused it. You can try again/],
    [{ status: 461 }, /not valid/],
    [{ status: 465 }, /higher fee/],
    [{ status: 466 }, /Another payment spent its coins/],
    [{ status: 471 }, /frozen/],
    [{ status: 474 }, /too large/],
  ]) {
    arc.forced = forced
    expectPlain((await send(world, 1000).catch((error) => error)).message, meaning)
    expectPlain((await history(world))[0].reason, meaning)
  }
  for (const [txStatus, meaning] of [
    ['QUEUED', /has it, and has not confirmed/],
    ['DOUBLE_SPEND_ATTEMPTED', /next block decides/],
    ['SEEN_IN_ORPHAN_MEMPOOL', /does not have the payment that its coins come from/],
  ]) {
    arc.forced = { txStatus }
    expectPlain((await entryOf(world, (await send(world, 1000)).txid)).reason, meaning)
    arc.forced = undefined
    await refresh(world)
  }
})

test('the engine’s own words reach no screen, and a full disk is not blamed on the network', () => {
  const message = `The txid ${'ab'.repeat(32)} parameter must be known to storage.`
  const engines = Object.assign(new Error(message), { name: 'WERR_INVALID_PARAMETER' })
  expectPlain(toErrorData(inPlainWords(engines)).message, /Search for coins again/)
  expectPlain(explainOutage(engines).words, /Search for coins again/)
  const full = new DOMException('Quota exceeded', 'QuotaExceededError')
  expectPlain(toErrorData(inPlainWords(full)).message, /no room left/)
  expect(explainOutage(full).words).not.toMatch(/network/)
})

test('no text of a service becomes part of the words', () => {
  fc.assert(
    fc.property(fc.string(), (text) => {
      expectPlain(explainDelay(`ARC reports NEW_STATUS (${text})`).words, /keeps trying/)
    }),
    runs(200),
  )
})
