import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { Pacer } from '../../../src/calls/pacer'
import { CallReader } from '../../../src/messages/call-reader'
import { decode, encode } from '../../../src/messages/encoding'
import {
  MAX_CALL_VALUES,
  MAX_KEY_LENGTH,
  MAX_LIST_LENGTH,
  MAX_PENDING_CALLS,
  MAX_PENDING_CALLS_OF_FRAMES,
} from '../../../src/messages/limits'
import { findMethod } from '../../../src/methods'
import { DENIED, INVALID, owner, payment } from '../support/samples'
import { PASSWORD, startWorld } from '../support/world'
import { runs } from './runs'

const LIMIT = { code: 'ERR_LIMIT_EXCEEDED' }
const MEGABYTE = 1024 * 1024
const note = { protocolID: [1, 'notes'], keyID: '1' }
const grants = { protocolPermissions: [{ protocolID: note.protocolID }] }

const listOf = (item, count) => `[${`${item},`.repeat(count - 1)}${item}]`
const keys = (count, prefix = '') =>
  JSON.stringify(Object.fromEntries(Array.from({ length: count }, (_, at) => [prefix + at, 1])))
const plaintext = (length) => ({ ...note, plaintext: new Uint8Array(length).fill(7) })

function readInPieces(text, length) {
  const reader = new CallReader(text.length)
  for (let start = 0; start < text.length; start += length)
    reader.add(text.slice(start, start + length))
  return reader.finish()
}

/** The length of the longest text that `JSON.parse` is given from now on. */
function watchParsing() {
  const parse = vi.spyOn(JSON, 'parse')
  onTestFinished(() => parse.mockRestore())
  return () => Math.max(0, ...parse.mock.calls.map(([text]) => text.length))
}

/** Counts the plaintexts that `encrypt` parses from now on, and that cannot be collected. */
async function watchPlaintexts() {
  const { args } = await findMethod('encrypt')
  const parsed = []
  const watched = args.transform((value) => {
    parsed.push(new WeakRef(value.plaintext))
    return value
  })
  const method = Object.assign(await findMethod('encrypt'), { args: watched })
  onTestFinished(() => void Object.assign(method, { args }))
  setFlagsFromString('--expose-gc')
  return () => {
    runInNewContext('gc')()
    return { parsed: parsed.length, held: parsed.filter((one) => one.deref()).length }
  }
}

test.for([
  ['{}', 5_000_000],
  ['[]', 5_000_000],
  ['""', 5_000_000],
  ['null', 3_000_000],
  ['0.5', 3_000_000],
  ['256', 3_000_000],
  ['[1]', 3_000_000],
  ['{"\\u0000bytes":""}', 800_000],
])('a huge list of %s is refused before it is built', async ([item, count]) => {
  const world = await startWorld({ funded: false })
  const page = await world.open()
  const longestParsed = watchParsing()
  const call = page.callWithText('getPublicKey', `{"list":${listOf(item, count)}}`)
  await expect(call).rejects.toMatchObject(LIMIT)
  expect(longestParsed()).toBeLessThan(MEGABYTE)
})

test('a call is refused past the limits on values, properties and names, and not at them', async () => {
  const world = await startWorld({ setUp: false })
  const page = await world.open()
  const texts = [
    (more) => listOf('true', MAX_CALL_VALUES + more),
    (more) => keys(MAX_LIST_LENGTH + more),
    (more) => keys(1, 'k'.repeat(MAX_KEY_LENGTH - 1 + more)),
  ]
  for (const text of texts) {
    expect(await page.callWithText('getNetwork', text(0))).toHaveProperty('network')
    await expect(page.callWithText('getNetwork', text(1))).rejects.toMatchObject(LIMIT)
  }
  const deep = '['.repeat(5_000_000)
  await expect(page.callWithText('getNetwork', deep)).rejects.toMatchObject(LIMIT)
})

test('a call reads as JSON does, however it is written, spaced, cut into pieces or damaged', () => {
  const text = fc.string({ unit: fc.constantFrom('"', '\\', '[', '{', ',', ':', '1', ']') })
  const numbers = fc
    .tuple(fc.nat(4000), fc.constantFrom([], [0], [256], [0.5], [-1, 7], ['1'], [[]]))
    .map(([length, last]) => [...Array.from({ length }, (_, at) => at % 256), ...last])
  const value = fc.dictionary(text, fc.oneof(text, numbers, fc.jsonValue({ maxDepth: 2 })), {
    size: 'small',
  })
  const writer = fc.constantFrom(encode, JSON.stringify, (given) => JSON.stringify(given, null, 1))
  const damage = fc.option(fc.tuple(fc.nat(), fc.constantFrom('"', ',', ']', '\\', '')), {
    freq: 2,
  })
  const pieceLength = fc.integer({ min: 300, max: 9000 })
  const outcome = (read) => {
    try {
      return encode(read())
    } catch {
      return 'refused'
    }
  }
  const property = fc.property(value, writer, pieceLength, damage, (given, write, length, harm) => {
    let json = write({ given, padding: '\\"'.repeat(MAX_KEY_LENGTH / 4) })
    if (harm) {
      const at = harm[0] % json.length
      json = json.slice(0, at) + harm[1] + (harm[1] && json.slice(at))
    }
    expect(outcome(() => readInPieces(json, length))).toBe(outcome(() => decode(json)))
  })
  fc.assert(property, { ...runs(200), unbiased: true })
})

test.for(['[1,,2,', '[01,', '[1 2,', '[,'])(
  'a long list that starts %s is not JSON',
  async (start) => {
    const world = await startWorld({ setUp: false })
    const text = start + listOf('1', 20_000).slice(1)
    await expect((await world.open()).callWithText('getNetwork', text)).rejects.toMatchObject(
      INVALID,
    )
  },
)

test.for([encode, JSON.stringify])('long bytes are never held as text', async (write) => {
  const world = await startWorld({ setUp: false })
  const page = await world.open()
  const text = write({ data: Array(2 * MEGABYTE).fill(7) })
  const longestParsed = watchParsing()
  expect(await page.callWithText('getNetwork', text)).toHaveProperty('network')
  expect(longestParsed()).toBeLessThan(MEGABYTE / 2)
})

test('a site rests between its steps only while another has a call at work', async () => {
  const pacer = new Pacer()
  const timers = vi.spyOn(globalThis, 'setTimeout')
  onTestFinished(() => timers.mockRestore())
  const rests = async (site) => {
    timers.mockClear()
    const step = pacer.run(site, () => {})
    await Promise.resolve().then(() => {})
    const { length } = timers.mock.calls
    await step
    return length > 0
  }
  pacer.begin('busy')
  pacer.add('busy', 200)
  expect(await rests('busy')).toBe(false)
  pacer.begin('other')
  pacer.add('busy', 200)
  expect([await rests('other'), await rests('busy')]).toEqual([false, true])
})

test('bytes that are spelt out mean the same as bytes in base64, in any number', async () => {
  const world = await startWorld({ funded: false })
  const page = await world.connect(grants)
  const args = { ...note, data: Array.from({ length: 300_000 }, (_, at) => at % 256) }
  const spelt = await page.callWithText('createHmac', JSON.stringify(args))
  expect(spelt).toEqual(await page.wallet.createHmac(args))
  expect(spelt).toEqual(await owner.wallet.createHmac(args))
})

test('no long text is folded to lower case before it is refused', async () => {
  const world = await startWorld({ setUp: false })
  const page = await world.open()
  const long = 'İ'.repeat(100_000)
  const [output] = payment(1).outputs
  const calls = [
    ['getPublicKey', { ...note, protocolID: [1, long] }],
    ['getPublicKey', { ...note, counterparty: long }],
    ['listOutputs', { basket: long, tags: [long] }],
    ['relinquishOutput', { basket: long, output: long }],
    ['listCertificates', { certifiers: [long], types: [] }],
    ['createAction', payment(1, {}, { outputs: [{ ...output, lockingScript: long }] })],
  ]
  const fold = vi.spyOn(String.prototype, 'toLowerCase')
  onTestFinished(() => fold.mockRestore())
  for (const [method, args] of calls)
    await expect(page.call(method, args)).rejects.toMatchObject(INVALID)
  expect(fold.mock.contexts.filter((text) => text.length >= long.length).length).toBe(0)
})

test('lists inside lists share one limit', async () => {
  const world = await startWorld({ setUp: false })
  const { wallet } = await world.open()
  const output = { ...payment(1).outputs[0], tags: Array(MAX_LIST_LENGTH).fill('red') }
  const args = payment(1, {}, { outputs: Array(90).fill(output), seekPermission: false })
  await expect(wallet.createAction(args)).rejects.toMatchObject({
    ...LIMIT,
    message: expect.stringContaining('outputs[9].tags'),
  })
})

test('a blocked app’s long call is refused unread', async () => {
  const world = await startWorld({ funded: false })
  const page = await world.open()
  const first = page.wallet.getPublicKey(note)
  await world.user.block()
  await expect(first).rejects.toMatchObject(DENIED)
  for (const method of ['encrypt', 'getNetwork']) {
    await expect(page.call(method, plaintext(MEGABYTE))).rejects.toMatchObject(DENIED)
  }
  expect(page.textsSent).toBe(0)
})

test.for(['the password', 'a grant'])(
  'large calls hold no memory while they wait for %s, and all succeed afterwards',
  async (awaited) => {
    const world = await startWorld({ funded: false })
    const page = await (awaited === 'a grant' ? world.open() : world.connect(grants))
    if (awaited === 'the password') await world.command('lock')
    const plaintexts = await watchPlaintexts()
    const calls = Array.from({ length: 8 }, () => page.wallet.encrypt(plaintext(MEGABYTE)))
    await world.user.prompt()
    await expect.poll(() => plaintexts().parsed, { interval: 200 }).toBeGreaterThanOrEqual(8)
    await expect.poll(() => plaintexts().held, { interval: 200 }).toBe(0)

    if (awaited === 'a grant') await world.user.allow()
    else await world.command('unlock', { password: PASSWORD })
    const lengths = (await Promise.all(calls)).map(({ ciphertext }) => ciphertext.length)
    expect(lengths).toEqual(Array(8).fill(MEGABYTE + 48))
  },
)

/** Its first call stays at work, and so keeps its room, until `finish` is called. */
async function slowApp(world) {
  const page = await world.open()
  const responses = []
  page.site.handle = (_, response) => responses.push(response)
  const finish = () => {
    page.site.handle = undefined
    for (const response of responses) response.writeHead(404).end()
  }
  return { page, isAtWork: () => responses.length > 0, finish }
}

test('the frames of a site send one large call at a time, and keep no other site waiting', async () => {
  const world = await startWorld({ funded: false })
  const [other, slow] = [await world.connect(grants), await slowApp(world)]
  const frames = [slow.page, await world.open(), await world.open()].map((page) =>
    world.openAgain(page, 'https://site.example'),
  )
  for (const frame of frames) void frame.wallet.waitForAuthentication(plaintext(MEGABYTE))
  await vi.waitUntil(slow.isAtWork)
  expect(await other.wallet.createHmac({ ...note, data: new Uint8Array(MEGABYTE) })).toHaveProperty(
    'hmac',
  )
  expect(frames.map(({ textsSent }) => textsSent)).toEqual([1, 0, 0])
  slow.finish()
  await expect.poll(() => frames.map(({ textsSent }) => textsSent)).toEqual([1, 1, 1])
})

test('pages that never send their large calls lose their turn, and get another', async () => {
  const world = await startWorld({ funded: false })
  const frozen = [await world.connect(grants), await world.connect(grants)]
  const other = await world.connect(grants)
  const args = { ...note, data: new Uint8Array(MEGABYTE) }
  let thaw
  const busy = new Promise((resolve) => (thaw = resolve))
  const late = frozen.map((page) => Object.assign(page, { busy }).wallet.createHmac(args))
  const result = await other.wallet.createHmac(args)
  thaw()
  expect(await Promise.all(late)).toEqual([result, result])
})

test('frames of many origins share one limit on waiting calls, which spares their site', async () => {
  const world = await startWorld({ setUp: false })
  const site = await world.open()
  const frame = (index) =>
    world.openAgain({ app: { origin: `https://${index}.example` } }, site.origin)
  for (let index = 0; index < MAX_PENDING_CALLS_OF_FRAMES / MAX_PENDING_CALLS; index++) {
    const { wallet } = frame(index)
    for (let count = 0; count < MAX_PENDING_CALLS; count++) void wallet.getPublicKey(note)
  }
  const { wallet } = frame('last')
  const [first, second] = [wallet.getNetwork(), wallet.getNetwork()]
  expect(await first).toHaveProperty('network')
  await expect(second).rejects.toMatchObject(LIMIT)
  expect(await Promise.all([site.wallet.getNetwork(), site.wallet.getNetwork()])).toHaveLength(2)
})
