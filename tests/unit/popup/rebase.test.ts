import fc from 'fast-check'
import { expect, test } from 'vitest'
import { withEdit } from '../../../popup/rebase'
import { runs } from '../robustness/runs'

const text = fc.constantFrom('', 'a', 'b')
const service = fc.record({ address: text, apiKey: text }, { requiredKeys: [] })
const settings = fc.record({ name: text, arc: service })
const parts = ({ name, arc }) => [name, arc.address, arc.apiKey]

test('a part that the user changed stays, and every other part follows what is stored', () => {
  const property = fc.property(settings, settings, settings, (stored, base, value) => {
    const expected = parts(value).map((part, place) =>
      part === parts(base)[place] ? parts(stored)[place] : part,
    )
    expect(parts(withEdit(stored, { base, value }))).toEqual(expected)
  })
  fc.assert(property, runs(500))
})

test('two pages can each begin the same group of settings', () => {
  const edit = { base: {}, value: { arc: { address: 'a' } } }
  expect(withEdit({ arc: { apiKey: 'b' } }, edit)).toEqual({ arc: { address: 'a', apiKey: 'b' } })
})
