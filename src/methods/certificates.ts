import { Validation } from '@bsv/sdk'
import { z } from 'zod'
import { disclosureWrite } from '../holdings/disclosures'
import { invalid } from '../messages/errors'
import { plainName } from '../messages/plain-text'
import { base64, hex, list, outpoint, publicKey } from '../messages/schemas'
import { liveScopes } from '../permissions/connection'
import { certificateNeed } from '../permissions/kinds/certificate'
import { protocolNeed } from '../permissions/kinds/protocol'
import { CERTIFICATE_LIST } from '../permissions/kinds/protocol-names'
import { fieldNames } from '../permissions/names'
import type { Need } from '../permissions/scope'
import type { Engine } from '../wallet/engine'
import { engineSide } from '../wallet/engine-side'
import type { TableCertificateX } from '../wallet/toolbox'
import { needWith, paging, privilege } from './arguments'
import { type Context, method } from './method'

function findCertificates(
  { storage }: Engine,
  partial: Partial<TableCertificateX>,
): Promise<TableCertificateX[]> {
  return storage.findCertificates({
    partial: { ...partial, isDeleted: false },
    includeFields: true,
  })
}

export const listCertificates = method({
  args: z.object({
    ...paging,
    ...privilege,
    certifiers: list(publicKey).default([]),
    types: list(base64).default([]),
  }),
  needs: (args) => [needWith(args, protocolNeed([1, CERTIFICATE_LIST]))],
  perform({ certifiers, types, limit, offset, privileged }, { account, withEngine }) {
    const query = Validation.validateListCertificatesArgs({ certifiers, types, limit, offset })
    // A certificate names its subject, so the everyday list would give the privileged key away.
    const partial = { subject: engineSide(account).keys(privileged).identityKey }
    return withEngine(({ storage, auth }) => storage.listCertificates(auth, { ...query, partial }))
  },
})

const certificateName = z
  .object({
    type: base64,
    serialNumber: base64,
    certifier: publicKey,
    subject: publicKey,
    revocationOutpoint: outpoint,
    signature: hex,
  })
  .partial()
  .refine((given) => given.type ?? given.serialNumber, 'must have a type or a serialNumber')

const proveArgs = z.object({
  ...privilege,
  certificate: certificateName,
  fieldsToReveal: fieldNames,
  verifier: publicKey,
})

type ProveArgs = z.output<typeof proveArgs>

function needToProve(type: string | undefined, args: ProveArgs): Need {
  const { verifier, fieldsToReveal } = args
  const scope =
    type === undefined || fieldsToReveal.length === 0
      ? protocolNeed([1, CERTIFICATE_LIST])
      : certificateNeed(type, verifier, fieldsToReveal)
  return needWith(args, scope)
}

/**
 * A call that no stored certificate could let through is decided before any is read, so that the
 * time of its refusal tells nothing of what the wallet holds.
 */
async function admitProof(args: ProveArgs, context: Context): Promise<void> {
  const { type } = args.certificate
  const mayHoldOne = liveScopes(await context.connection(), context.now()).some(
    (held) => held.kind === 'certificate' && held.verifier === args.verifier,
  )
  if (type !== undefined || (!context.mayAsk && !mayHoldOne)) {
    await context.require([needToProve(type, args)])
  }
}

export const proveCertificate = method({
  args: proveArgs,
  async perform(args, context) {
    await admitProof(args, context)
    return context.withEngine(async (engine) => {
      const { fieldsToReveal, verifier } = args
      const keys = engineSide(context.account).keys(args.privileged)
      const matches = await findCertificates(engine, args.certificate)
      const [stored, another] = matches.filter(({ subject }) => subject === keys.identityKey)

      // The grant comes before any word on what the wallet holds.
      const type = stored?.type ?? args.certificate.type
      await context.require([needToProve(type, args)])

      if (stored === undefined) throw invalid('certificate', 'matches none that the wallet holds')
      if (another !== undefined)
        throw invalid('certificate', 'matches several; give its serialNumber')
      const absent = fieldsToReveal.find(
        (name) => !stored.fields?.some((field) => field.fieldName === name),
      )
      if (absent !== undefined)
        throw invalid('fieldsToReveal', `the certificate has no field “${absent}”`)
      const certificate = { type, serialNumber: stored.serialNumber, certifier: stored.certifier }
      const proof = await keys.proveCertificate({ certificate, fieldsToReveal, verifier })
      if (fieldsToReveal.length === 0) return proof
      // Stored before the keyring leaves: a stop may overstate what was shown, but never hide it.
      const { account, app } = context
      const showing = { fields: fieldsToReveal, verifier, app, at: context.now() }
      const shown = await disclosureWrite(account, stored, showing)
      const noted = account.activity.disclosureWrites(
        { app, ...account.place },
        {
          type: 'certificate shown',
          certificateType: stored.type,
          serialNumber: stored.serialNumber,
          verifier,
          fields: fieldsToReveal.map((name) => plainName(name)),
        },
      )
      await account.records.write(shown, ...noted)
      return proof
    })
  },
})
