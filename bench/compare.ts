/** Keyward beside the reference stack. */
import { printLine, rounded, summarise, verdict, withSpread } from './figures'
import { listActions, listOutputs, pay } from './rows/history'
import { cold, decryptList, encryptMegabyte, floor, grant, sign } from './rows/keys'
import { measure, type Row } from './rows/row'
import { type Contender, onStages } from './stage'

export interface Comparison {
  id: string
  ours: number
  reference: number
}

/** The reference keeps its grants among its outputs, so a long history would slow all its rows. */
const STAGES = [
  { actions: 10, rows: [floor, sign, decryptList, encryptMegabyte, cold, grant] },
  { actions: 1000, rows: [listOutputs, listActions, pay] },
]

export const ROW_IDS = STAGES.flatMap(({ rows }) => rows.map(({ id }) => id))

const METHOD = `
Both wallets run in one Chromium and take turns, each with a local chain of its own. Times are taken
in the app's page, and every result is checked. They are medians in ms, with the quartiles.
"floor" is an empty round trip. The lists and "pay" run on a history of 1,000 actions, the rest on 10.
The history is signed and mined once, outside the wallets. Keyward restores its rows from a backup
file, and the reference with the toolbox's BRC-38 import. Grants are given in each wallet's prompt.
`

async function compareRow(row: Row, contenders: Contender[]): Promise<Comparison> {
  const times = await measure(row, contenders)
  const [ours, reference] = [summarise(times[0]), summarise(times[1])]
  const ratio = reference.median / ours.median
  const target = row.target === undefined ? '' : verdict(`${row.target}×`, ratio >= row.target)
  printLine(
    row.id,
    withSpread(ours),
    withSpread(reference),
    ours.count,
    `${rounded(ratio)}×`,
    target,
  )
  return { id: row.id, ours: rounded(ours.median), reference: rounded(reference.median) }
}

export async function compare(isChosen: (id: string) => boolean): Promise<Comparison[]> {
  if (!ROW_IDS.some(isChosen)) return []
  console.log(METHOD)
  printLine('', 'Keyward', 'Reference', 'Samples', 'Faster', 'Target')
  const comparisons: Comparison[] = []
  for (const { actions, rows } of STAGES) {
    const chosen = rows.filter(({ id }) => isChosen(id))
    if (chosen.length === 0) continue
    await onStages([{ actions, sides: ['ours', 'reference'] }], async (contenders) => {
      for (const row of chosen) comparisons.push(await compareRow(row, contenders))
    })
  }
  return comparisons
}
