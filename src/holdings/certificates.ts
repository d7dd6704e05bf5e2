import { MasterCertificate } from '@bsv/sdk'
import { plainName, plainText } from '../messages/plain-text'
import type { Account } from '../wallet/account'
import type { Engine } from '../wallet/engine'
import { engineSide } from '../wallet/engine-side'
import { postpone } from '../wallet/postpone'
import type { TableCertificateX } from '../wallet/toolbox'
import { disclosuresOf, disclosuresRemoval } from './disclosures'
import { pageOf } from './paging'
import { certifierWith, trustOf } from './trust'
import type { CertificateName, CertificateView, FieldView, Paged, Trust } from './views'

const PAGE_SIZE = 10

type Field = NonNullable<TableCertificateX['fields']>[number]

/** Newest first. An app cannot hide that it showed a certificate by removing it. */
async function listed(
  account: Account,
  { storage }: Engine,
  wanted: number,
): Promise<Paged<TableCertificateX>> {
  const rows: TableCertificateX[] = []
  for (const row of await storage.findCertificates({ partial: {} })) {
    if (!row.isDeleted || (await disclosuresOf(account, row)).length > 0) rows.push(row)
  }
  const page = pageOf(rows.toReversed(), wanted, PAGE_SIZE)
  for (const row of page.items) {
    const { certificateId } = row
    row.fields = await storage.findCertificateFields({ partial: { certificateId } })
  }
  return page
}

/** One damaged field must not take the page down with it. */
function decrypt(account: Account, certifier: string, field: Field): Promise<string | undefined> {
  const { fieldName, fieldValue, masterKey } = field
  const keyring = { [fieldName]: masterKey }
  return MasterCertificate.decryptField(
    engineSide(account).wallet,
    keyring,
    fieldName,
    fieldValue,
    certifier,
  )
    .then(({ decryptedFieldValue }) => plainText(decryptedFieldValue, Infinity))
    .catch(() => undefined)
}

async function certificateView(
  account: Account,
  trust: Trust,
  row: TableCertificateX,
): Promise<CertificateView> {
  const { certifier, type, serialNumber, subject, fields = [] } = row
  // The privileged key is used only when the user approves that one use, and opening a page is none.
  const state = row.isDeleted ? 'removed' : subject === account.identityKey ? 'open' : 'closed'
  const disclosures = await disclosuresOf(account, row)
  const fieldView = async (field: Field): Promise<FieldView> => ({
    name: plainName(field.fieldName),
    value: state === 'open' ? await decrypt(account, certifier, field) : undefined,
    shown: disclosures
      .filter((disclosure) => disclosure.field === field.fieldName)
      .map(({ verifier, app, at }) => {
        return { verifier, app, at, verifierName: certifierWith(trust, verifier)?.name }
      }),
  })
  const trusted = certifierWith(trust, certifier)
  const views = await Promise.all(fields.map(fieldView))
  return {
    certifier,
    type,
    serialNumber,
    revocationOutpoint: row.revocationOutpoint,
    state,
    trusted: trusted && { name: trusted.name, origin: trusted.origin },
    fields: views.toSorted((one, other) => one.name.localeCompare(other.name)),
  }
}

export async function certificatePage(
  account: Account,
  wanted: number,
): Promise<Paged<CertificateView>> {
  const page = await account.withEngine((engine) => listed(account, engine, wanted))
  const trust = await trustOf(account)
  const items = await Promise.all(page.items.map((row) => certificateView(account, trust, row)))
  return { ...page, items }
}

/** Safe to repeat. One write decides it, and the journal then takes it out of the engine. */
export function removeCertificate(account: Account, name: CertificateName): Promise<void> {
  return account.withEngine(async (engine) => {
    const side = engineSide(account)
    const tasks = (await engine.storage.findCertificates({ partial: name })).map(
      ({ certificateId }) =>
        side.journal.write(crypto.randomUUID(), { type: 'relinquish certificate', certificateId }),
    )
    await account.records.write(disclosuresRemoval(account, name), ...tasks)
    await side.recover(engine).catch(postpone)
  })
}
