import type { CommandArgs } from '../../src/messages/commands'
import type { HistoryPage } from '../../src/messages/money-views'

export const PAGE_SIZE = 10

type Row = HistoryPage['entries'][number]

export interface Rows {
  entries: Row[]
  more: boolean
}

/** Whether the row stays as it is for as long as its key does. */
function isSettled({ status, voiding, txid }: Row): boolean {
  if (status === 'failed') return voiding === undefined || voiding.state === 'done'
  return status === 'confirmed' && txid !== undefined
}

/**
 * Reads the newest rows of History. Below the first page, it does not ask again for one that has
 * settled, and a row that is as it was stays the same object.
 */
export function historyReader(
  ask: (args: CommandArgs<'history'>) => Promise<HistoryPage>,
): (limit: number) => Promise<Rows> {
  let shown: Row[] = []
  return async (limit) => {
    const before = new Map(shown.map((row) => [row.key, row]))
    const known = shown
      .slice(PAGE_SIZE)
      .filter(isSettled)
      .map(({ key }) => key)
    const { keys, entries, more } = await ask({ offset: 0, limit, known })
    const changed = entries.filter(
      (row) => JSON.stringify(row) !== JSON.stringify(before.get(row.key)),
    )
    const rows = new Map([...before, ...changed.map((row) => [row.key, row] as const)])
    shown = keys.flatMap((key) => rows.get(key) ?? [])
    return { entries: shown, more }
  }
}
