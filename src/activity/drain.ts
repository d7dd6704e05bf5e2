import type { DataKey } from '../keys/data-key'
import type { Records, Write } from '../store/records'
import type { ActivityChain } from './chain'
import { type Day, Days } from './days'
import type { ActivityEvent } from './events'
import { INBOX, type Note } from './inbox'

const DAYS = 'activity days'

interface Storage {
  records: Records
  dataKey: DataKey
  chain: ActivityChain
}

/**
 * Moves the inbox into the chain and the counts into their days, in one transaction. A damaged
 * record gives way to an entry which says that one was lost. Gives the days that are still open.
 */
export async function drain(
  { records, dataKey, chain }: Storage,
  counted: Days,
  now: number,
): Promise<{ days: Day[]; hasGrown: boolean }> {
  const [inbox, stored, summary] = await Promise.all([
    records.salvage<Note>([INBOX]),
    records.salvage<Day>([DAYS]),
    chain.summary(),
  ])
  const days = new Days(stored.flatMap(({ value }) => value ?? []))
  days.add(counted)
  const notes = inbox.flatMap(({ value }) => value ?? [])
  const noted = notes.toSorted((one, other) => one.order - other.order)
  const damagedDays = stored.filter(({ value }) => value === undefined)
  const hasLost = summary.isDamaged || damagedDays.length > 0 || notes.length < inbox.length
  const lost: ActivityEvent[] = hasLost ? [{ type: 'note lost', at: now }] : []
  const events = days.fold([...lost.map((event) => ({ event })), ...noted], now)

  const writes: Write[] = [
    ...[...inbox, ...damagedDays].map(({ key }) => ({ key })),
    ...[...days.changed].map(
      ([name, value]): Write => ({ key: [DAYS, dataKey.blind(name)], value }),
    ),
  ]
  if (events.length > 0) await chain.append(events, writes, now)
  else if (writes.length > 0) await records.write(...writes)
  return { days: days.open, hasGrown: events.length > 0 }
}
