/** The reserved labels that tie an action in the engine to the connection that made it. */
import type { Engine } from './engine'
import { ORIGIN_LABEL_PREFIX, ownerLabel } from './rows'
import type { TableTransaction } from './toolbox'

const EPOCH_PREFIX = 'admin epoch '

export function epochLabel(epoch: string): string {
  return `${EPOCH_PREFIX}${epoch}`
}

export function isEpochLabel(label: string): boolean {
  return label.startsWith(EPOCH_PREFIX)
}

interface Owner {
  /** The ID of the app. The user's own actions have none. */
  id?: string
  origin?: string
  labels: string[]
}

export async function ownerOfAction(
  { storage }: Engine,
  { transactionId }: TableTransaction,
): Promise<Owner> {
  const labels = (await storage.getLabelsForTransactionId(transactionId)).map(({ label }) => label)
  const after = (prefix: string): string | undefined =>
    labels.find((label) => label.startsWith(prefix))?.slice(prefix.length)
  return { id: after(ownerLabel('')), origin: after(ORIGIN_LABEL_PREFIX), labels }
}
