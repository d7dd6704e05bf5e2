import { type CodedError, messageOf, mistyped } from '../messages/errors'
import { plainText } from '../messages/plain-text'
import { refuseForeignAddress, refuseForeignScheme } from './other-currencies'
import { narrowed, readAmount } from './typed-amount'

interface Payee {
  address: string
  satoshis?: number
  note?: string
}

/** Every part may be absent, so that it matches any text. */
const LINK = /^(?:(?:web\+)?([a-z][\w+.-]*):\/*)?([^?&#]*)(?:[?&]([^#]*))?/i
const BSV_SCHEME = /^(?:bitcoin(?:[-_]?sv)?|bsv|pay|payto)$/
/** Mail and chat put these round a link. */
const WRAPPED = /^[<("'`‘“](.*)[>)"'`’”]$/

function refuse(message: string): CodedError {
  return mistyped('to', message)
}

/** Without what comes along when text is copied from a page, a mail or a chat. */
function tidy(typed: string): string {
  return narrowed(typed)
    .replace(/[\r\n\u2028\u2029]/g, '')
    .trim()
    .replace(WRAPPED, '$1')
}

function readQuery(text: string): URLSearchParams {
  // An amount that was appended to a link which ended in `?sv` has a second question mark.
  const joined = text.replace(/&amp;/gi, '&').replace(/^(sv=?)\?/i, '$1&')
  const entries = [...new URLSearchParams(joined)]
  return new URLSearchParams(entries.map(([key, value]) => [key.toLowerCase(), value]))
}

/** JavaScript and Python print a small number as `1.2e-7`. Moving the point loses no digit. */
function withoutExponent(amount: string): string {
  const [, first, rest = '', places] = /^(\d)(?:\.(\d+))?e-(0?[1-9])$/i.exec(amount) ?? []
  return first === undefined ? amount : `0.${'0'.repeat(Number(places) - 1)}${first}${rest}`
}

/** BIP-21 counts in whole coins, with a decimal point. An empty or zero amount asks for none. */
function linkAmount(scheme: string, query: URLSearchParams): number | undefined {
  const [amount = '', another] = query.getAll('amount').map((text) => withoutExponent(text.trim()))
  if (another !== undefined || !/^\d*(?:\.\d*)?$/.test(amount)) {
    throw refuse('The amount in this link is not one plain number of BSV.')
  }
  if (!/[1-9]/.test(amount)) return undefined
  const currency = query.get('currency')
  if (currency && currency.toUpperCase() !== 'BSV') {
    throw refuse(`This link’s amount is in “${plainText(currency, 10)}”, not in BSV.`)
  }
  // `payto:` is no BIP-21 scheme, so nothing says that it counts in whole coins.
  if (scheme === 'payto' && !amount.includes('.')) {
    throw refuse('This link’s amount could be satoshis or BSV. Enter the address and the amount.')
  }
  try {
    return readAmount(amount, 'bsv')
  } catch (error) {
    throw refuse(`The amount in this link cannot be paid. ${messageOf(error)}`)
  }
}

/** Reads an address or a BIP-21 link. Whether the address is a valid one is not checked yet. */
export function readPayee(typed: string): Payee {
  const [, written = '', path = '', search = ''] = LINK.exec(tidy(typed)) ?? []
  const scheme = written.toLowerCase()
  const address = path.replace(/\s/g, '').replace(/\/$/, '')
  const query = readQuery(search)

  if (/^https?$/.test(scheme)) throw refuse('This is a web address. Ask for a BSV address.')
  if (scheme === 'bitcoin-script') throw refuse('Keyward cannot pay a script. Ask for an address.')
  refuseForeignAddress(address)
  if (scheme !== '' && !BSV_SCHEME.test(scheme)) refuseForeignScheme(scheme)
  // BTC shares the scheme `bitcoin:` and the form of its oldest addresses, but Lightning is its own.
  if (query.has('lightning') && !query.has('sv')) refuseForeignScheme('lightning')
  if (address.includes('@')) throw refuse('Keyward cannot pay a paymail. Ask for an address.')

  const required = [...query.keys()].find((key) => key.startsWith('req-'))
  if (required !== undefined) {
    throw refuse(`This link requires “${plainText(required, 30)}”, which Keyward lacks.`)
  }
  if (address === '' && query.has('r')) {
    throw refuse('This link holds no address, only a payment request that Keyward cannot fetch.')
  }
  if (address === '' && scheme !== '') throw refuse('This link holds no address.')
  const note = plainText([query.get('label'), query.get('message')].filter(Boolean).join(': '), 150)
  return { address, satoshis: linkAmount(scheme, query), note: note || undefined }
}
