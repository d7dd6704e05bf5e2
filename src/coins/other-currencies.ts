/** Links and addresses of other currencies, which are refused by name. */
import { mistyped } from '../messages/errors'
import { plainText } from '../messages/plain-text'

const SCHEMES = new Map([
  ['bitcoincash', 'Bitcoin Cash'],
  ['bch', 'Bitcoin Cash'],
  ['bchtest', 'Bitcoin Cash'],
  ['ecash', 'eCash'],
  ['btc', 'BTC'],
  ['lightning', 'BTC'],
  ['litecoin', 'Litecoin'],
  ['dogecoin', 'Dogecoin'],
  ['ethereum', 'Ethereum'],
])

/** No BSV address starts like these: it starts with 1, m or n. */
const ADDRESS_STARTS: [RegExp, string][] = [
  [/^(?:bc1|tb1|bcrt1|lnbc|lnurl)/i, 'BTC'],
  [/^ltc1/i, 'Litecoin'],
  [/^0x/i, 'Ethereum'],
]
const CASH_ADDRESS = /^[qp][02-9ac-hj-np-z]{41,}$/i

function refuse(message: string): never {
  throw mistyped('to', `${message} Ask for a BSV address.`)
}

export function refuseForeignScheme(scheme: string): never {
  const currency = SCHEMES.get(scheme)
  return refuse(
    currency === undefined
      ? `A “${plainText(scheme, 30)}:” link is for another currency or program.`
      : `This link is for ${currency}, another currency.`,
  )
}

export function refuseForeignAddress(address: string): void {
  if (CASH_ADDRESS.test(address)) {
    refuse('This is a CashAddr address, a form made for Bitcoin Cash, another currency.')
  }
  const currency = ADDRESS_STARTS.find(([start]) => start.test(address))?.[1]
  if (currency !== undefined) refuse(`This address is for ${currency}, another currency.`)
}
