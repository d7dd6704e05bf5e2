import { z } from 'zod'
import { base64, text } from '../../messages/schemas'
import {
  canonicalCounterparty,
  counterpartyName,
  keyProtocolName,
  labelName,
  securityLevel,
} from '../names'
import type { GroupKind } from './kind'
import * as names from './protocol-names'
import { protocolWords } from './protocol-words'

export type SecurityLevel = z.output<typeof securityLevel>

export interface ProtocolScope {
  kind: 'protocol'
  level: SecurityLevel
  name: string
  /** At level 2, and only there. */
  counterparty?: string
}

export function protocolNeed(
  [level, name]: [SecurityLevel, string],
  counterparty?: string,
  identityKey?: string,
): ProtocolScope {
  if (level < 2 || counterparty === undefined) return { kind: 'protocol', level, name }
  return {
    kind: 'protocol',
    level,
    name,
    counterparty: canonicalCounterparty(counterparty, identityKey),
  }
}

/** A protocol name and then a key ID. The key ID keeps its case: the last word, or any base64. */
const linkedKey = text(1, 1300).transform((rest) => {
  const words = rest.split(' ')
  const isKeyId = (word: string, index: number): boolean =>
    index === words.length - 1 || (index > 0 && word.length >= 12 && base64.safeParse(word).success)
  return words.map((word, index) => (isKeyId(word, index) ? word : word.toLowerCase())).join(' ')
})

/** Names whose rest follows other rules than a key's protocol name. */
const PREFIXED: [SecurityLevel, string, z.ZodType<string>][] = [
  [1, names.LABEL_PREFIX, labelName],
  [1, names.ACQUISITION_PREFIX, base64],
  [1, names.RELINQUISHMENT_PREFIX, base64],
  [2, names.SPECIFIC_LINKAGE_PREFIX, linkedKey],
]

/** Above any name with its prefix. Changing the case of megabytes would hold up the worker. */
const MAX_DECLARED_NAME_LENGTH = 2000

export const declaredProtocolId = z
  .tuple([securityLevel, z.string().trim()], 'must be a list of a security level and a name')
  .transform(([level, name], context): [SecurityLevel, string] => {
    if (name.length > MAX_DECLARED_NAME_LENGTH) {
      context.addIssue({ code: 'custom', path: [1], message: 'must have at most 400 characters' })
      return z.NEVER
    }
    const lower = name.toLowerCase()
    if (level === 2 && [names.IDENTITY_KEY, names.IDENTITY_RESOLUTION].includes(lower)) {
      return [1, lower]
    }
    const [, prefix = '', rest = keyProtocolName] =
      PREFIXED.find(([at, prefix]) => at === level && lower.startsWith(prefix)) ?? []
    const { data, error } = rest.safeParse(name.slice(prefix.length))
    if (error) context.addIssue({ code: 'custom', path: [1], message: error.issues[0]?.message })
    return [level, `${prefix}${data}`]
  })
  .describe(
    'A security level (0, 1 or 2) and a name, such as [1, "todo list"]. The name has 5 to 400 letters, digits and single spaces, does not start with "admin" or "p ", and does not end in " protocol".',
  )

const declaredCounterparty = z
  .unknown()
  .optional()
  .describe('"self", "anyone" or a compressed public key in hex. Only level 2 has one.')

export const protocol: GroupKind<ProtocolScope> = {
  section: 'protocolPermissions',
  entry: (identityKey) =>
    z
      .object({ protocolID: declaredProtocolId, counterparty: declaredCounterparty })
      .transform(({ protocolID, counterparty }, context) => {
        if (protocolID[0] < 2) return protocolNeed(protocolID)
        const { data, error } = counterpartyName.safeParse(counterparty)
        const message = error?.issues[0]?.message
        if (error) context.addIssue({ code: 'custom', path: ['counterparty'], message })
        return protocolNeed(protocolID, data, identityKey)
      })
      .describe('A protocol whose keys the app may use.'),
  toEntry: ({ level, name, counterparty }) => ({ protocolID: [level, name], counterparty }),
  covers: (held, wanted) =>
    held.level === wanted.level &&
    held.name === wanted.name &&
    held.counterparty === wanted.counterparty,
  words: protocolWords,
}
