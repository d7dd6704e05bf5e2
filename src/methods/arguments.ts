/** Pieces that several methods' arguments and needs share. */
import { z } from 'zod'
import { MAX_TAGS } from '../messages/limits'
import { plainText } from '../messages/plain-text'
import { list, text, uint32 } from '../messages/schemas'
import type { CertificateScope } from '../permissions/kinds/certificate'
import type { ProtocolScope } from '../permissions/kinds/protocol'
import { labelName } from '../permissions/names'
import type { Need } from '../permissions/scope'

export const anything = z.unknown()
export const flag = z.boolean().optional()
export const description = text(5, 2000)
export const queryMode = z.enum(['any', 'all']).optional()
export const pageSize = z.int().min(1).max(10_000).default(10)
export const paging = { limit: pageSize, offset: uint32.default(0) }

/** Labels or tags, each once. */
export const labelNames = list(labelName)
  .transform((names) => [...new Set(names)])
  .default([])

export const FEW_TAGS = {
  message: `have more than ${MAX_TAGS} tags together`,
  params: { refusal: 'limit' },
}

export function hasFewTags(holders: ({ tags: string[] } | undefined)[]): boolean {
  return holders.reduce((sum, holder) => sum + (holder?.tags.length ?? 0), 0) <= MAX_TAGS
}

export const privilege = {
  privileged: z.boolean().default(false),
  privilegedReason: z.string().optional(),
}

export interface Privilege {
  privileged: boolean
  privilegedReason?: string | undefined
}

/** No grant reaches the privileged key: each use is a question of its own. */
export function needWith(
  { privileged, privilegedReason }: Privilege,
  scope: ProtocolScope | CertificateScope,
): Need {
  if (!privileged) return scope
  return {
    kind: 'sensitive',
    key: 'privileged',
    scope,
    reason: privilegedReason && plainText(privilegedReason),
  }
}

/** For the engine, whose key has already been chosen with `EngineSide.keys`. */
export function withoutPrivilege<Args extends Privilege>(args: Args): Args {
  return { ...args, privileged: false, privilegedReason: undefined }
}
