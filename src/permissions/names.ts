/** Names and counterparties, normalised before anything is checked. */
import { z } from 'zod'
import { MAX_CERTIFICATE_FIELDS } from '../messages/limits'
import { isPlain } from '../messages/plain-text'
import { folded, list, publicKey, text } from '../messages/schemas'
import { SPECIAL_OPERATIONS } from '../wallet/special-operations'
import { ANYONE_KEY } from './anyone'

/** BRC-112: `listOutputs` of "balance X" adds up basket X. */
export const BALANCE_PREFIX = 'balance '

const RESERVED = {
  message: 'is reserved for the wallet',
  params: { refusal: 'reserved' },
  abort: true,
}

export function isReserved(name: string): boolean {
  return name.startsWith('admin') || name.startsWith('p ') || SPECIAL_OPERATIONS.includes(name)
}

const unreservedName = folded().refine((name) => !isReserved(name), RESERVED)

/** A label or a tag. */
export const labelName = unreservedName.pipe(text(1, 300))

export const basketName = labelName.refine(
  (name) => name !== 'default' && !name.startsWith(BALANCE_PREFIX),
  RESERVED,
)

/** BRC-100's rules for the protocol that a key is derived under. */
export const keyProtocolName = unreservedName
  .min(5, 'must have at least 5 characters')
  .regex(/^[a-z0-9 ]*$/, 'may only hold letters, digits and spaces')
  .refine((name) => !name.includes('  '), 'must not hold two spaces in a row')
  .refine((name) => !name.endsWith(' protocol'), 'must not end in “protocol”')
  .refine(
    (name) => name.length <= (name.startsWith('specific linkage revelation ') ? 430 : 400),
    'must have at most 400 characters',
  )

export const securityLevel = z.literal([0, 1, 2], 'must be the security level 0, 1 or 2')

export const counterpartyName = folded('must be self, anyone or a public key').transform(
  (name, context) => {
    if (name === 'self' || name === 'anyone') return name
    const key = publicKey.safeParse(name)
    if (!key.success) context.addIssue('must be self, anyone or a public key on the curve')
    return name
  },
)

/** One spelling for each counterparty, so that it has one grant. */
export function canonicalCounterparty(counterparty: string, identityKey?: string): string {
  const key = counterparty === 'anyone' ? ANYONE_KEY : counterparty
  if (key === identityKey) return 'self'
  return key === ANYONE_KEY ? 'anyone' : key
}

export function isOtherParty(counterparty: string | undefined): counterparty is string {
  return counterparty !== undefined && counterparty !== 'self' && counterparty !== 'anyone'
}

/** Keeps its case. Shown to the user as it is, so it may hide nothing. */
export const fieldName = text(1, 50).refine(
  (name) => isPlain(name) && name !== '__proto__',
  'is not usable as a field name',
)

export const fieldNames = list(fieldName, MAX_CERTIFICATE_FIELDS).transform((names) => [
  ...new Set(names),
])
