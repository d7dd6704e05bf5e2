import { MasterCertificate, PushDrop, Utils } from '@bsv/sdk'
import { CERTIFICATE_TYPE, certifier } from '../support/samples'

export function anchor(party = certifier, origin = 'https://town.example') {
  return { origin, publicKey: party.publicKey, name: 'Town hall', note: 'Knows who lives here' }
}

/** A certificate as its subject publishes it, with every field readable by anyone. */
export async function identity(
  party,
  fields,
  issuer = certifier,
  outpoint = `${'00'.repeat(32)}.0`,
) {
  const { masterKeyring, ...certificate } = await MasterCertificate.issueCertificateForSubject(
    issuer.wallet,
    party.publicKey,
    fields,
    CERTIFICATE_TYPE,
    async () => outpoint,
  )
  const keyring = await MasterCertificate.createKeyringForVerifier(
    party.wallet,
    issuer.publicKey,
    'anyone',
    certificate.fields,
    Object.keys(fields),
    masterKeyring,
    certificate.serialNumber,
  )
  return { ...certificate, keyring }
}

export function tokenScript(published, signer) {
  const fields = [Utils.toArray(JSON.stringify(published), 'utf8')]
  return new PushDrop(signer.wallet).lock(fields, [1, 'identity'], '1', 'anyone', true)
}
