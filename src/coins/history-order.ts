/** Which rows History has, and in what order. It reads the lists, and hardly any rows. */
import type { Engine } from '../wallet/engine'
import {
  MINED,
  type Position,
  SPENT_ELSEWHERE,
  type TracedOutput,
  UNMINED,
} from '../wallet/history-lists'
import type { ListEntry } from '../wallet/lists'
import { newestIn } from '../wallet/rows'

export interface Line {
  actionId?: number
  /** The coins that one transaction spent without this wallet. With an action, that found its change. */
  spent: ListEntry[]
  /** Absent while the time of its block is not known. */
  at?: number
  /** Its block's height, or why it has none. */
  place: number | 'failed' | 'pending'
}

type Mined = Line & { position: Position }
type Unmined = Line & { at: number }

function isPosition(at: ListEntry['at']): at is Position {
  return Array.isArray(at)
}

/** The chain's order, which blocks' times do not give: several may share a second. */
function minedLines(actions: ListEntry[], spent: ListEntry[]): Mined[] {
  const lines = new Map<string, Mined>()
  for (const entry of [...actions, ...spent]) {
    if (!isPosition(entry.at)) continue
    const [height, index, time] = entry.at
    const slot = `${height} ${index}`
    const line = { position: entry.at, spent: [], at: time || undefined, place: height }
    if (entry.list === MINED) {
      // Proofs from two forks can name one place, until the next round has looked at them.
      lines.set(lines.has(slot) ? entry.row : slot, { ...line, actionId: entry.id })
    } else {
      if (!lines.has(slot)) lines.set(slot, line)
      lines.get(slot)?.spent.push(entry)
    }
  }
  return [...lines.values()].toSorted(
    ({ position: one }, { position: other }) => other[0] - one[0] || other[1] - one[1],
  )
}

async function unminedLines(
  { storage }: Engine,
  actions: ListEntry[],
  spent: ListEntry[],
): Promise<Unmined[]> {
  const lines = actions.map(({ id, at }): Unmined => {
    const [createdAt = 0, failed] = [at].flat()
    return { actionId: id, spent: [], at: createdAt, place: failed ? 'failed' : 'pending' }
  })
  const entries = spent.filter(({ at }) => !isPosition(at))
  const coins = await storage.rows<TracedOutput>(
    'outputs',
    entries.map(({ id }) => id),
  )
  const bySpender = new Map<string | undefined, Unmined>()
  for (const [index, { spender, updated_at }] of coins.entries()) {
    const first: Unmined = { spent: [], at: updated_at.getTime(), place: 'pending' }
    const line = bySpender.get(spender?.txid) ?? first
    line.spent.push(...entries.slice(index, index + 1))
    bySpender.set(spender?.txid, line)
  }
  return [...bySpender.values(), ...lines].toSorted((one, other) => other.at - one.at)
}

/** Newest first. A line without a block is dated by the wallet's clock, kept between its neighbours. */
export async function newestLines(engine: Engine, count: number): Promise<Line[]> {
  const { storage } = engine
  const [proved, others, spent] = await Promise.all([
    newestIn(engine, MINED, count),
    newestIn(engine, UNMINED, count),
    storage.lists.entries(SPENT_ELSEWHERE),
  ])
  const mined = minedLines(proved, spent).toReversed()
  const unmined = (await unminedLines(engine, others, spent)).toReversed()
  const lines: Line[] = []
  while (lines.length < count) {
    const [block, loose] = [mined.at(-1), unmined.at(-1)]
    if (loose !== undefined && (block === undefined || loose.at >= block.position[3])) {
      const at = Math.min(Math.max(loose.at, block?.at ?? 0), lines.at(-1)?.at ?? Infinity)
      lines.push({ ...loose, at })
      unmined.pop()
    } else if (block !== undefined) lines.push(...mined.splice(-1))
    else break
  }
  return lines
}
