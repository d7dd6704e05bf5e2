import { MasterCertificate, PrivateKey, ProtoWallet } from '@bsv/sdk'

export const CERTIFICATE_TYPE = btoa('a membership card of the library')

/** Arguments of `acquireCertificate`, for one that a certifier has just signed. */
export async function certificateFor(
  identityKey: string,
  fields: Record<string, string>,
  outpoint = `${'00'.repeat(32)}.0`,
) {
  const {
    masterKeyring,
    subject: _,
    ...certificate
  } = await MasterCertificate.issueCertificateForSubject(
    new ProtoWallet(new PrivateKey(44)),
    identityKey,
    fields,
    CERTIFICATE_TYPE,
    async () => outpoint,
  )
  const keyring = { keyringRevealer: 'certifier', keyringForSubject: masterKeyring }
  return { ...certificate, ...keyring, acquisitionProtocol: 'direct' }
}
