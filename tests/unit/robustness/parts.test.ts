import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Joiner, split } from '../../../src/messages/parts'
import { runs } from './runs'

function carry(text, joiner) {
  const { parts, rest } = split(text)
  for (const part of parts) joiner.add(part)
  return { pieces: [...parts.map((part) => part.text), rest], joined: joiner.finish(rest) }
}

test('a text arrives whole, in pieces that are short and split no character', () => {
  const joiner = new Joiner(Infinity)
  const length = fc.oneof(fc.nat(200_000), fc.integer({ min: 59_995, max: 60_001 }))
  const property = fc.property(length, fc.nat(70_000), (letters, emoji) => {
    const text = 'a'.repeat(letters) + '😀'.repeat(emoji)
    const { pieces, joined } = carry(text, joiner)
    expect(joined === text).toBe(true)
    expect(pieces.some((piece) => piece.length > 60_000 || !piece.isWellFormed())).toBe(false)
  })
  fc.assert(property, runs(100))
})

test('parts past the limit are not kept, and what is left is still past the limit', () => {
  const joiner = new Joiner(120_000)
  expect(carry('a'.repeat(1_200_000), joiner).joined).toHaveLength(240_000)
  expect(carry('next', joiner).joined).toBe('next')
})
