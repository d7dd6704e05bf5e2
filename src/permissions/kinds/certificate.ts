import { z } from 'zod'
import { invalid } from '../../messages/errors'
import { MAX_CERTIFICATE_FIELDS } from '../../messages/limits'
import { base64, publicKey } from '../../messages/schemas'
import { ANYONE_KEY } from '../anyone'
import { fieldNames } from '../names'
import { describeType, partyName } from '../naming'
import type { Words } from '../words'
import type { GroupKind } from './kind'

export interface CertificateScope {
  kind: 'certificate'
  type: string
  verifier: string
  fields: string[]
}

export function certificateNeed(
  type: string,
  verifier: string,
  fields: string[],
): CertificateScope {
  return { kind: 'certificate', type, verifier, fields }
}

function sameAudience(one: CertificateScope, other: CertificateScope): boolean {
  return one.type === other.type && one.verifier === other.verifier
}

/** BRC-116 §4.4: a grant covers any subset of its fields, for the same type and verifier only. */
function covers(held: CertificateScope, wanted: CertificateScope): boolean {
  return sameAudience(held, wanted) && wanted.fields.every((field) => held.fields.includes(field))
}

/** The scope with only the fields that pass, or nothing if none does. */
function keeping(scope: CertificateScope, keep: (field: string) => boolean): CertificateScope[] {
  const fields = scope.fields.filter(keep)
  return fields.length === 0 ? [] : [{ ...scope, fields }]
}

/** Everyone has the private key of `anyone`, so what is shown to that key is public. */
function words({ type, verifier }: CertificateScope): Words {
  const isPublic = verifier === ANYONE_KEY
  const { name, detail } = describeType(type)
  const source = name && `From your “${name}” certificate.`
  const audience = !isPublic && `Only ${partyName(verifier)} can read them.`
  return {
    meaning: isPublic ? 'publicDetails' : 'shownDetails',
    title: isPublic
      ? 'Make these details public, for anyone and for good'
      : 'Show details from one of your certificates',
    note: [source, audience].filter(Boolean).join(' ') || undefined,
    detail: `This cannot be undone. ${detail ?? ''}`.trim(),
    keys: [
      { label: 'Shown to', value: verifier },
      { label: 'Certificate', value: type },
    ],
  }
}

export const certificate: GroupKind<CertificateScope> = {
  section: 'certificateAccess',
  entry: () =>
    z
      .object({
        type: base64.describe('The type of the certificate, in base64.'),
        verifierPublicKey: publicKey.describe(
          'The compressed public key of the party that may read the fields: 66 hexadecimal digits.',
        ),
        fields: fieldNames
          .refine((fields) => fields.length > 0, 'must name at least one field')
          .meta({
            description: `A list of 1 to ${MAX_CERTIFICATE_FIELDS} field names, such as ["over18"].`,
            // zod cannot see these through `list`.
            type: 'array',
            items: { type: 'string' },
            minItems: 1,
          }),
      })
      .transform((entry) => certificateNeed(entry.type, entry.verifierPublicKey, entry.fields))
      .describe('Fields of a certificate that the app may show to one verifier.'),
  toEntry: ({ type, verifier, fields }) => ({ type, fields, verifierPublicKey: verifier }),
  covers,
  narrow(scope, { fields = scope.fields }) {
    if (!covers(scope, { ...scope, fields })) throw invalid('fields', 'must be among those shown')
    return keeping(scope, (field) => fields.includes(field))[0]
  },
  split(asked, held) {
    const granted = held
      .filter((grant) => sameAudience(grant, asked))
      .flatMap((grant) => keeping(asked, (field) => grant.fields.includes(field)))
    const denied = keeping(asked, (field) => !granted.some(({ fields }) => fields.includes(field)))
    return { granted, denied }
  },
  words,
}
