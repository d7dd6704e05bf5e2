/** Amounts as people type them. Whatever could mean two things is refused, never guessed. */
import { mistyped } from '../messages/errors'
import { MAX_SATOSHIS } from '../messages/limits'
import type { Unit } from '../messages/money-views'

const DECIMALS = 8

function refuse(message: string): never {
  throw mistyped('amount', message)
}

function inSatoshis(text: string): bigint {
  if (/^\d+$/.test(text) || /^[1-9]\d{0,2}(?:(?:,\d{3})+|(?:\.\d{3}){2,})$/.test(text)) {
    return BigInt(text.replace(/[.,]/g, ''))
  }
  if (/^[1-9]\d{0,2}\.\d{3}$/.test(text)) {
    refuse(`“${text}” is ambiguous. Write ${text.replace('.', '')} for satoshis, or choose BSV.`)
  }
  return refuse('Satoshis are whole numbers. For a fraction of a coin, choose BSV.')
}

function inBsv(text: string): bigint {
  if (/^[1-9]\d{0,2},\d{3}$/.test(text)) {
    const readings = `${text.replace(',', '')} or ${text.replace(',', '.')}`
    refuse(`“${text}” is ambiguous: write ${readings}, without the comma.`)
  }
  const ungrouped = /^[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?$/.test(text)
    ? text.replaceAll(',', '')
    : text
  const [, whole, fraction = ''] = /^(\d*)(?:[.,](\d*))?$/.exec(ungrouped) ?? []
  if (whole === undefined) refuse('Write the amount with one decimal point, such as 0.25.')
  if (/[1-9]/.test(fraction.slice(DECIMALS))) refuse(`BSV has ${DECIMALS} decimal places at most.`)
  return BigInt(whole + fraction.slice(0, DECIMALS).padEnd(DECIMALS, '0'))
}

/** Without full-width and invisible characters. All of NFKC would read “10²” as 102. */
export function narrowed(typed: string): string {
  return typed.replace(/[！-～]/g, (wide) => wide.normalize('NFKC')).replace(/\p{Cf}/gu, '')
}

/** In satoshis, above zero. */
export function readAmount(typed: string, unit: Unit): number {
  const text = narrowed(typed)
    .trim()
    .replace(/(?<=\d)[\s'’_](?=\d{3}(?!\d))/g, '')
  if (text === '') refuse('Enter an amount.')
  if (!/^[\d.,]{1,40}$/.test(text) || !/\d/.test(text)) refuse('Write the amount in digits only.')
  const amount = unit === 'bsv' ? inBsv(text) : inSatoshis(text)
  if (amount === 0n) refuse('The amount must be above zero.')
  if (amount >= MAX_SATOSHIS - 1) refuse('That is more than all the coins there are.')
  return Number(amount)
}
