/** To whom each certificate was shown. Whoever changes it must hold the account's lock. */
import { type App, isSameApp } from '../permissions/app'
import type { RecordKey } from '../store/database'
import type { Write } from '../store/records'
import type { Account } from '../wallet/account'
import type { CertificateName, Disclosure } from './views'

interface Stored {
  version: 1
  /** Latest first. */
  disclosures: Disclosure[]
}

/** Not the engine's row ID, which changes when an app acquires the same certificate again. */
function keyOf({ persona, network }: Account, name: CertificateName): RecordKey {
  return ['disclosures', persona, network.name, name.certifier, name.type, name.serialNumber]
}

export async function disclosuresOf(
  account: Account,
  certificate: CertificateName,
): Promise<Disclosure[]> {
  return (await account.records.get<Stored>(keyOf(account, certificate)))?.disclosures ?? []
}

/**
 * A repeat only moves the time. Any new entry took the user's approval, so the record cannot be
 * inflated, and nothing is ever dropped from it that an app might want forgotten.
 */
export async function disclosureWrite(
  account: Account,
  certificate: CertificateName,
  { fields, ...showing }: { fields: string[]; verifier: string; app: App; at: number },
): Promise<Write> {
  const isRepeated = ({ field, verifier, app }: Disclosure): boolean =>
    fields.includes(field) && verifier === showing.verifier && isSameApp(app, showing.app)
  const others = (await disclosuresOf(account, certificate)).filter((old) => !isRepeated(old))
  const latest = fields.map((field) => ({ field, ...showing }))
  const value: Stored = { version: 1, disclosures: [...latest, ...others] }
  return { key: keyOf(account, certificate), value }
}

export function disclosuresRemoval(account: Account, certificate: CertificateName): Write {
  return { key: keyOf(account, certificate) }
}
