/** The wallet's own reading and writing of BEEF, held to the SDK's. */
import { LockingScript, MerklePath, Beef as SdkBeef, Transaction, UnlockingScript } from '@bsv/sdk'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { toHex } from '../../../src/beef/bytes'
import { parseBeef } from '../../../src/beef/parse'
import { readBeef, verifyBeef } from '../../../src/beef/read'
import { toSend } from '../../../src/beef/to-send'
import { parentOf, toMerklePath } from '../../../src/network/merkle'
import { runs } from '../robustness/runs'
import { beef, SHAPES } from '../support/heavy'
import { INVALID } from '../support/samples'

function made(number, parents) {
  const inputs = parents.map((parent) => ({
    sourceTransaction: parent,
    sourceTXID: parent.id('hex'),
    sourceOutputIndex: 0,
    unlockingScript: UnlockingScript.fromHex('51'.repeat(number % 3)),
    sequence: number,
  }))
  const lockingScript = LockingScript.fromHex('51'.repeat(1 + ((number * 97) % 300)))
  return new Transaction(1, inputs, [{ satoshis: 2 ** 33 + number, lockingScript }], number)
}

function branchOf(leaves, index) {
  const nodes = []
  for (let [level, at] = [leaves, index]; level.length > 1; at >>= 1) {
    nodes.push(level[at ^ 1] ?? '*')
    const below = level
    level = below.flatMap((left, n) => (n % 2 ? [] : parentOf(left, below[n + 1] ?? left)))
  }
  return { index, nodes }
}

/** A subject on unproved ancestors, which rest on some transactions of a few blocks of any size. */
const scenes = fc
  .record({
    blocks: fc.array(fc.integer({ min: 1, max: 13 }), { minLength: 1, maxLength: 3 }),
    isFlat: fc.boolean(),
    parents: fc.array(fc.array(fc.nat(), { minLength: 1, maxLength: 4 }), {
      minLength: 1,
      maxLength: 5,
    }),
  })
  .map(({ blocks, isFlat, parents }) => {
    const all = []
    const roots = {}
    for (const [height, size] of blocks.entries()) {
      const mined = Array.from({ length: size }, (_, at) => made(all.length + at, []))
      const txids = mined.map((one) => one.id('hex'))
      const flat = () => [txids.map((hash, offset) => ({ hash, offset, txid: true }))]
      for (const [at, one] of mined.entries()) {
        one.merklePath = isFlat
          ? new MerklePath(height, flat())
          : toMerklePath(txids[at], branchOf(txids, at), height)
        roots[height] = one.merklePath.computeRoot()
      }
      all.push(...mined)
    }
    for (const picks of parents) {
      all.push(
        made(all.length, [...new Set(picks.map((pick) => all.at(-1 - (pick % all.length))))]),
      )
    }
    const chain = { isValidRootForHeight: async (root, height) => roots[height] === root }
    return { subject: all.at(-1), chain }
  })

test('what the SDK writes is read and verified, and what is written again the SDK verifies', async () => {
  await fc.assert(
    fc.asyncProperty(scenes, fc.boolean(), async ({ subject, chain }, isAtomic) => {
      const txid = subject.id('hex')
      const given = isAtomic ? subject.toAtomicBEEF() : subject.toBEEF()
      const read = await readBeef(given, 'tx')
      await verifyBeef(read, chain, 'tx')

      const written = SdkBeef.fromBinary(await read.toBytes([txid], { atomic: txid }))
      expect(await written.verify(chain)).toBe(true)
      const txidsOf = ({ txs }) => new Set(txs.map((one) => one.txid))
      expect(txidsOf(written)).toEqual(txidsOf(SdkBeef.fromBinary(given)))
      expect(toSend(read, read.transactions.get(txid)).toHexEF()).toBe(subject.toHexEF())
      const { satoshis, script } = read.output({ txid, vout: 0 })
      expect([satoshis, toHex(script)]).toEqual([
        subject.outputs[0].satoshis,
        subject.outputs[0].lockingScript.toHex(),
      ])
    }),
    runs(60),
  )
})

test('changed or cut bytes are refused as an invalid parameter, or hold only what was there', async () => {
  await fc.assert(
    fc.asyncProperty(
      scenes,
      fc.nat(),
      fc.option(fc.nat(255)),
      async ({ subject, chain }, place, byte) => {
        const given = subject.toAtomicBEEF()
        const at = place % given.length
        const changed = byte === null ? given.slice(0, at) : given.with(at, byte)
        const check = async () => {
          const read = await readBeef(changed, 'tx')
          await verifyBeef(read, chain, 'tx')
          return read
        }
        const read = await check().catch((error) => {
          expect(error).toMatchObject(INVALID)
        })
        const original = await readBeef(given, 'tx')
        for (const txid of read?.transactions.keys() ?? []) {
          expect(original.transactions.has(txid)).toBe(true)
          expect(read.proofs.get(txid)?.tree.root).toBe(original.proofs.get(txid)?.tree.root)
        }
      },
    ),
    runs(150),
  )
})

test.each([
  ['paths', '0200beefffffffffffffffff7f'],
  ['leaves', '0200beef010101ffffffffffffffff7f'],
  ['transactions', '0200beef00ffffffffffffffffff'],
  ['inputs', '0200beef00010001000000ffffffffffffffff7f'],
  ['bytes of a script', `0200beef000100010000000001${'00'.repeat(8)}${'ff'.repeat(9)}`],
])('a huge count of %s in a few bytes is refused', async (_, hex) => {
  await expect(readBeef(Buffer.from(hex, 'hex'), 'tx')).rejects.toMatchObject(INVALID)
})

test.each(Object.keys(SHAPES))('four times the %s take about four times the steps', (name) => {
  const stepsFor = (count) => {
    const reading = parseBeef(beef(SHAPES[name](count)))
    let steps = 0
    while (!reading.next().done) steps++
    return steps
  }
  expect(stepsFor(1024)).toBeLessThanOrEqual(4.2 * stepsFor(256))
})
