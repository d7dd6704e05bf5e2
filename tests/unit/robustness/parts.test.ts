import fc from 'fast-check'
import { expect, test } from 'vitest'
import { LongTexts } from '../../../background/long-texts'
import { PARTS_AT_ONCE, split } from '../../../src/messages/parts'
import { runs } from './runs'

test('a text arrives whole, in parts that are short and split no character', async () => {
  const texts = new LongTexts(new AbortController().signal)
  const length = fc.oneof(fc.nat(600_000), fc.integer({ min: 239_995, max: 240_001 }))
  const property = fc.asyncProperty(length, fc.nat(70_000), async (letters, emoji) => {
    const text = 'a'.repeat(letters) + '😀'.repeat(emoji)
    let joined = ''
    do {
      const { parts, rest } = split(text.slice(joined.length), PARTS_AT_ONCE)
      const sent = [...parts.map((part) => part.text), rest]
      expect(sent.some((one) => one.length > 60_000 || !one.isWellFormed())).toBe(false)
      const piece = texts.expect()
      for (const part of parts) texts.add(part)
      texts.finish(rest)
      joined += await piece
    } while (joined.length < text.length)
    expect(joined === text).toBe(true)
  })
  await fc.assert(property, runs(100))
})

test('parts that were not asked for, or that never end, are not kept', async () => {
  const texts = new LongTexts(new AbortController().signal)
  texts.add({ type: 'part', text: 'unasked' })
  const piece = texts.expect()
  for (let count = 0; count < 100; count++) texts.add({ type: 'part', text: 'a' })
  texts.finish('')
  expect(await piece).toBe('a'.repeat(PARTS_AT_ONCE))
})

test('a piece is not waited for once its page has gone', async () => {
  const page = new AbortController()
  const texts = new LongTexts(page.signal)
  const piece = texts.expect()
  page.abort('gone')
  await expect(piece).rejects.toBe('gone')
  await expect(texts.expect()).rejects.toBe('gone')
})
