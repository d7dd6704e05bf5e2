import { toList } from '../messages/bytes'
import type { EntityTimeStamp } from './toolbox'

/** Of bytes, or of sealed text. */
export const LONG_COLUMN = 4096

function isLong(value: unknown): boolean {
  return (typeof value === 'string' || value instanceof Uint8Array) && value.length > LONG_COLUMN
}

/** Whether a row has a value in this column, without converting a long one. */
export function holds<Row extends object>(row: Row, column: keyof Row): boolean {
  const property = Object.getOwnPropertyDescriptor(row, column)
  return property !== undefined && (!('value' in property) || property.value !== undefined)
}

/**
 * Converts a stored row, but each long value only when it is first read. Most readers want a row's
 * status or amount, and opening megabytes that one app stored would hold up every other.
 */
export function withLongColumnsDeferred<Row extends EntityTimeStamp>(
  row: Row,
  convert: (row: Row) => Row,
): Row {
  const long = Object.entries(row).filter(([, value]) => isLong(value))
  if (long.length === 0) return convert(row)
  const short = { ...row, ...Object.fromEntries(long.map(([column]) => [column, undefined])) }
  const converted = convert({ ...short })
  for (const [column, stored] of long) {
    const settle = (value: unknown): unknown => {
      Object.defineProperty(converted, column, { value, writable: true })
      return value
    }
    const read = (): unknown =>
      stored instanceof Uint8Array
        ? toList(stored)
        : Reflect.get(convert({ ...short, [column]: stored }), column)
    Object.defineProperty(converted, column, { get: () => settle(read()), set: settle })
  }
  return converted
}
