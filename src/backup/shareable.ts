import type { Row, Tables } from './document'

/** Unsigned, or signed and never handed to the network: only its own wallet could go on with it. */
function isDraft({ txid, status }: Row<'transactions'>): boolean {
  return txid === undefined || status === 'unsigned' || status === 'unprocessed'
}

export function freed(output: Row<'outputs'>): Row<'outputs'> {
  return { ...output, spendable: true, spentBy: undefined, spendingDescription: undefined }
}

/** The columns that Keyward adds for History. Each wallet learns them from the network itself. */
function withoutOwnColumns<Stored extends object>(row: Stored): Stored {
  const copy = { ...row }
  for (const column of ['blockTime', 'spender']) Reflect.deleteProperty(copy, column)
  return copy
}

/**
 * What passes between wallets, either way. Drafts stay behind, and so do `admin` labels, which say
 * which app an action belongs to. The order is that of BRC-38 §8.
 */
export function shareable(tables: Tables): Tables {
  const drafts = new Set(tables.transactions.filter(isDraft).map((row) => row.transactionId))
  const isKept = ({ transactionId }: { transactionId: number }): boolean =>
    !drafts.has(transactionId)
  const transactions = tables.transactions.filter(isKept)
  const txids = new Set(transactions.map(({ txid }) => txid))
  const provenTxReqs = tables.provenTxReqs.filter(({ txid }) => txids.has(txid))
  const proofs = new Set([...transactions, ...provenTxReqs].map(({ provenTxId }) => provenTxId))
  const dropped = new Set(tables.outputs.filter((row) => !isKept(row)).map((row) => row.outputId))
  const isAdmin = ({ label }: Row<'txLabels'>): boolean => label.startsWith('admin')
  const adminLabels = new Set(tables.txLabels.filter(isAdmin).map(({ txLabelId }) => txLabelId))
  return {
    ...tables,
    transactions,
    provenTxReqs,
    provenTxs: tables.provenTxs
      .filter(({ provenTxId }) => proofs.has(provenTxId))
      .map(withoutOwnColumns),
    commissions: tables.commissions.filter(isKept),
    outputs: tables.outputs
      .filter(isKept)
      .map(withoutOwnColumns)
      .map((row) => (row.spentBy !== undefined && drafts.has(row.spentBy) ? freed(row) : row)),
    outputTagMaps: tables.outputTagMaps
      .filter(({ outputId }) => !dropped.has(outputId))
      .toSorted((one, other) => one.outputId - other.outputId),
    txLabels: tables.txLabels.filter((row) => !isAdmin(row)),
    txLabelMaps: tables.txLabelMaps
      .filter((row) => isKept(row) && !adminLabels.has(row.txLabelId))
      .toSorted((one, other) => one.transactionId - other.transactionId),
    // Stored in the order of their sealed names.
    certificateFields: tables.certificateFields.toSorted(
      (one, other) =>
        one.certificateId - other.certificateId || (one.fieldName < other.fieldName ? -1 : 1),
    ),
    syncStates: [],
  }
}
