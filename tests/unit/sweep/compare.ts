/** Compares two observations, apart from what differs between any two runs. */
import { canonical } from '../../../src/messages/canonical'
import { byText } from '../robustness/books'

const RANDOM_FIELD = /^(id|txid|reference|factId|serialNumber)s?$/
/** A stop may lose the last use of a key, and a retry may count an attempt twice. */
const COUNTERS = ['usedAt', 'attempts']
const isTime = (value) => typeof value === 'number' && value > 1e12

function normalised(value, earlier) {
  const text = JSON.stringify(value, (name, field) => {
    if (COUNTERS.includes(name)) return undefined
    // A row of History has a key that sums up its other fields, IDs included.
    if (name === 'key') return undefined
    if (isTime(field)) return 'a time'
    if (!RANDOM_FIELD.test(name) || field === undefined) return field
    const ids = [field].flat().map((id) => (earlier.includes(id) ? id : 'new'))
    return ids.toSorted(byText).join()
  })
  return JSON.parse(canonical(JSON.parse(text)))
}

function linesOf(value, path = '') {
  if (Array.isArray(value)) {
    // An item that holds lists is split up, so that a difference in it can be read.
    return value.flatMap((item) =>
      item?.grants ? linesOf(item, item.app.origin) : `${path}: ${JSON.stringify(item)}`,
    )
  }
  if (typeof value !== 'object' || value === null) return [`${path}: ${value}`]
  return Object.entries(value).flatMap(([name, field]) =>
    linesOf(field, path ? `${path}.${name}` : name),
  )
}

function without(lines, others) {
  const left = [...others]
  return lines.filter((line) => !(left.includes(line) && left.splice(left.indexOf(line), 1)))
}

/** An ID that `before` has must stay as it is. Any other is made up in the run. */
export function differences(expected, seen, before) {
  const earlier = JSON.stringify(before)
  const [wanted, found] = [expected, seen].map((one) => linesOf(normalised(one, earlier)))
  return [
    ...without(wanted, found).map((line) => `lacks ${line}`),
    ...without(found, wanted).map((line) => `has   ${line}`),
  ]
}
