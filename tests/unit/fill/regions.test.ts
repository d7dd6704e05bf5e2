import { expect, test } from 'vitest'
import { entriesFor, slotsOf } from '../../../src/fill/plan'
import { regionsOf } from '../../../src/fill/regions'

function shownFor(address, labels, others = []) {
  const options = labels.map((label, place) => ({ value: `${place}`, label }))
  const fields = [{ autocomplete: 'address-level1', type: 'select-one', options }, ...others]
  const [slot] = slotsOf(fields.map((field, id) => ({ ...field, id, form: 0 })))
  return entriesFor(slot, address).map(({ shown }) => shown)
}

test.each([
  ['US', 52],
  ['CA', 13],
  ['AU', 8],
])('each region of %s is found by its code or its name, whichever was saved', (country, count) => {
  const regions = regionsOf(country)
  expect(new Set(regions.map(({ code }) => code)).size).toBe(count)
  const [codes, names] = ['code', 'name'].map((part) => regions.map((region) => region[part]))
  for (const { code, name } of regions) {
    expect(shownFor({ country, region: name }, codes)).toEqual([code])
    expect(shownFor({ country, region: code.toLowerCase() }, names)).toEqual([name])
  }
})

test('a list that lacks the region is offered only when the country is filled too', () => {
  const address = { country: 'Australia', region: 'WA' }
  const country = { autocomplete: 'country', type: 'text' }
  expect(shownFor(address, ['Washington'])).toEqual([])
  expect(shownFor(address, ['Washington'], [country])).toEqual(['WA', 'AU'])
  expect(shownFor({ region: 'WA' }, ['Ohio'], [country])).toEqual([])
})
